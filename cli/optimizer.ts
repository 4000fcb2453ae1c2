// Node 20 has no middle compiler, so hot loops wait for the optimizer. With less to compile, a short run ends sooner.
import { setFlagsFromString } from 'node:v8';

const FLAGS = {
  short: ['--max-inlined-bytecode-size=40', '--no-turbo-loop-peeling'],
  // V8's own settings.
  long: ['--max-inlined-bytecode-size=460', '--turbo-loop-peeling'],
};

export function tuneOptimizer(run: keyof typeof FLAGS): void {
  if (process.versions.node.startsWith('20.')) FLAGS[run].forEach((flag) => setFlagsFromString(flag));
}
