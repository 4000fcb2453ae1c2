// A small solve spends a fifth of its time on compiling each function at its first call. So the build stores V8's
// bytecode beside the script. Node 20 can do that for a plain script only, and not for a module.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import type * as commands from './commands';

interface Loaded {
  compute: typeof commands.compute;
  usesBytecode: boolean;
  /** Stores the bytecode of all that has run so far. */
  saveBytecode(): void;
}

export function loadCommands(folder: string): Loaded {
  // Node 20 has no middle compiler, so hot loops wait for the optimizer. With less to compile, a short run ends sooner.
  if (process.versions.node.startsWith('20.')) {
    setFlagsFromString('--max-inlined-bytecode-size=40');
    setFlagsFromString('--no-turbo-loop-peeling');
  }
  const filename = join(folder, 'commands.cjs');
  // Any other Node finds no such file, and compiles the script as usual.
  const bytecode = join(folder, `commands-${process.version}-${process.platform}-${process.arch}.bin`);
  const script = new Script(`(function (exports, require) {${readFileSync(filename, 'utf8')}\n})`, {
    filename,
    cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
  });
  const exports = {} as typeof commands;
  script.runInThisContext()(exports, createRequire(filename));
  return {
    compute: exports.compute,
    usesBytecode: script.cachedDataRejected === false,
    saveBytecode: () => writeFileSync(bytecode, script.createCachedData()),
  };
}
