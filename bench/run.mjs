// npm run bench [-- PART ...]: prints the figures of docs/performance.md. It needs an otherwise idle machine.
import { cpus, totalmem } from 'node:os';
import * as browser from './browser.mjs';
import * as node from './node.mjs';
import { longPlay, play } from './play.mjs';
import { printHeading } from './table.mjs';

const parts = {
  solvers: node.solvers,
  'start-to-end': node.startToEnd,
  growth: node.growth,
  'first-picture': browser.firstPicture,
  sliders: browser.sliders,
  endurance: browser.endurance,
  studies: node.studies,
  play,
  'long-play': longPlay,
  tables: browser.tables,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
const unknown = chosen.find((name) => !Object.hasOwn(parts, name));
if (unknown) {
  console.error(`There is no part “${unknown}”. The parts are ${Object.keys(parts).join(', ')}.`);
  process.exit(2);
}

console.log(
  `${cpus().length} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}\n`,
);
printHeading();
for (const name of chosen) await parts[name]();
