#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { faultOf, ScenarioError } from '../engine/fault';
import { version } from '../package.json';
import { HELP, parseCall, type Call } from './arguments';
import { codeOf, reasonOf } from './system-errors';
import { describeNotice } from './terminal';

const [BUG, REFUSED] = [1, 2];

/** Returns what to print. Each command loads its own code, so that the others start at once. */
async function run(call: Call): Promise<string> {
  switch (call.command) {
    case 'help':
      return HELP;
    case 'version':
      return `${version}\n`;
    case 'solve':
    case 'converge': {
      const { loadCommands } = await import('./precompiled');
      const outcome = loadCommands(fileURLToPath(new URL('.', import.meta.url))).compute(call);
      if (typeof outcome !== 'string') throw new ScenarioError(outcome);
      return outcome;
    }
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
