#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { faultOf } from '../engine/fault';
import { version } from '../package.json';
import { HELP, parseCall, type Call } from './arguments';
import { codeOf, reasonOf } from './system-errors';
import { describeNotice } from './terminal';

const [BUG, REFUSED] = [1, 2];

// Node 20 has no middle compiler, so hot loops wait for the optimizer. With less to compile, a short run ends sooner.
if (process.versions.node.startsWith('20.')) {
  setFlagsFromString('--max-inlined-bytecode-size=40');
  setFlagsFromString('--no-turbo-loop-peeling');
}

/** Returns what to print. Each command loads its own code, so that the others start at once. */
async function run(call: Call): Promise<string> {
  switch (call.command) {
    case 'help':
      return HELP;
    case 'version':
      return `${version}\n`;
    case 'solve':
      return (await import('./solve')).runSolve(call);
    case 'converge':
      return (await import('./converge')).runConverge(call);
    case 'serve': {
      const { serve } = await import('./serve');
      const address = await serve(fileURLToPath(new URL('page', import.meta.url)), call.host, call.port);
      return `The playground is at ${address}\nPress Ctrl+C to stop.\n`;
    }
  }
}

process.stderr.on('error', () => {});
process.stdout.on('error', (error) => {
  // A reader such as `head` may leave before the end.
  if (codeOf(error) === 'EPIPE') return;
  process.stderr.write(`Error: Cannot write the output: ${reasonOf(error)}.\n`);
  process.exitCode = REFUSED;
});

try {
  process.stdout.write(await run(parseCall(process.argv.slice(2))));
} catch (error) {
  const fault = faultOf(error);
  process.stderr.write(describeNotice(fault.kind === 'internal' ? 'Internal error' : 'Error', fault));
  process.exitCode = fault.kind === 'internal' ? BUG : REFUSED;
}
