import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ScenarioError } from '../../engine/fault';
import { readMesh } from '../../engine/formats/read-mesh';
import { buildMesh } from '../../engine/mesh/build';
import { summarize } from '../../engine/mesh/geometry';
import { fixture, fixtureNames, WRITTEN_BLOCKS, WRITTEN_PLATES } from './files';

const SAMPLES = [
  ...[...fixtureNames('plate'), ...fixtureNames('block')].map((name) => [name, [fixture(name)]]),
  ...Object.entries({ ...WRITTEN_PLATES, ...WRITTEN_BLOCKS }),
];
const WORDS = ['0', '1', '2', '3', '7', '-1', '0.5', '1e-9', '1e300', '1e999', '4294967296', 'NaN', '', '"', '<', '$'];

/** Each takes a file as Latin-1 text, so that bytes survive. */
const DAMAGE = {
  cut: (text, at) => text.slice(0, at % text.length),
  byte: (text, at, choice) => splice(text, at, 1, String.fromCharCode(choice % 256)),
  drop: (text, at, choice) => splice(text, at, choice % 20, ''),
  word: (text, at, choice) => replaceMatch(text, /[\d.]+/g, at, () => WORDS[choice % WORDS.length]),
  line: (text, at, choice) => replaceMatch(text, /.*\n/g, at, (line) => line.repeat(2 * (choice % 2))),
};

function splice(text, at, length, insert) {
  return text.slice(0, at % text.length) + insert + text.slice((at % text.length) + length);
}

function replaceMatch(text, pattern, at, replace) {
  const matches = [...text.matchAll(pattern)];
  const match = matches[at % matches.length];
  return match ? splice(text, match.index, match[0].length, replace(match[0])) : text;
}

function expectMeshOrRefusal(files) {
  let result;
  try {
    result = readMesh(files);
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    expect(error.message).not.toMatch(/undefined|\[object/);
    return;
  }
  const summary = summarize(result.mesh);
  expect(summary.measure).toBeGreaterThan(0);
  expect(summary.measure).toBeLessThan(Infinity);
  expect(summarize(buildMesh(result.spec).mesh)).toMatchObject({ cells: summary.cells, faces: summary.faces });
}

const blow = fc.tuple(fc.constantFrom(...Object.keys(DAMAGE)), fc.noBias(fc.nat(99_999)), fc.noBias(fc.nat(9999)));

test.each(SAMPLES)('damage to %s gives a valid mesh or a clear error', (_, files) => {
  const property = fc.property(
    fc.nat(files.length - 1),
    fc.array(blow, { minLength: 1, maxLength: 2 }),
    (index, blows) => {
      const original = Buffer.from(files[index].bytes).toString('latin1');
      const text = blows.reduce((damaged, [kind, at, choice]) => DAMAGE[kind](damaged, at, choice), original);
      expectMeshOrRefusal(files.with(index, { name: files[index].name, bytes: Buffer.from(text, 'latin1') }));
    },
  );
  fc.assert(property, { seed: 6, numRuns: 120 });
});
