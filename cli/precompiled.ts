// A small solve spends a fifth of its time on compiling each function at its first call. So the build stores V8's
// bytecode beside the script. Node 20 can do that for a plain script only, and not for a module.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type * as commands from './commands';
import { tuneOptimizer } from './optimizer';

interface Loaded {
  compute: typeof commands.compute;
  usesBytecode: boolean;
  /** Stores the bytecode of all that has run so far. */
  saveBytecode(): void;
}

export function loadCommands(folder: string): Loaded {
  tuneOptimizer('short');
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
