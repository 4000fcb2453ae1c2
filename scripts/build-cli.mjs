// Bundles the command line and the library into dist/, beside the page, so that the package needs nothing else.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { build } from 'rolldown';

/** Copies a declaration file and those that it imports, with the extensions that Node's resolution wants. */
function copyDeclarations(from, module, copied = new Set()) {
  if (copied.has(module)) return;
  copied.add(module);
  const text = readFileSync(join(from, `${module}.d.ts`), 'utf8').replace(/from '(.+?)'/g, (_, path) => {
    if (!path.startsWith('.')) throw new Error(`The public types must stand alone, but ${module} imports ${path}.`);
    copyDeclarations(from, join(dirname(module), path), copied);
    return `from '${path}.js'`;
  });
  mkdirSync(join('dist', dirname(module)), { recursive: true });
  writeFileSync(join('dist', `${module}.d.ts`), text);
}

mkdirSync('dist', { recursive: true });
for (const name of readdirSync('dist')) if (name !== 'page') rmSync(join('dist', name), { recursive: true });

const forNode = {
  platform: 'node',
  resolve: { mainFields: ['module', 'main'], conditionNames: ['import', 'default'] },
};
await build({
  ...forNode,
  input: { cli: 'cli/main.ts', index: 'engine/index.ts', precompiled: 'cli/precompiled.ts' },
  output: { dir: 'dist', chunkFileNames: 'chunks/[name].js' },
});
await build({
  ...forNode,
  input: 'cli/commands.ts',
  output: { file: 'dist/commands.cjs', format: 'cjs', strict: true, codeSplitting: false },
});
execFileSync(process.execPath, ['scripts/save-bytecode.mjs'], { stdio: 'inherit' });
chmodSync('dist/cli.js', 0o755);

const declarations = mkdtempSync(join(tmpdir(), 'wg-types-'));
try {
  const options = '--ignoreConfig --declaration --emitDeclarationOnly --noCheck --target es2023 --rootDir engine';
  const tsc = ['node_modules/typescript/bin/tsc', 'engine/index.ts', ...options.split(' '), '--outDir', declarations];
  execFileSync(process.execPath, tsc, { stdio: 'inherit' });
  copyDeclarations(declarations, 'index');
} finally {
  rmSync(declarations, { recursive: true });
}
