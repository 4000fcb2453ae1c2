// Compiles the dense kernels into engine/linalg/kernels.generated.ts, unless that was made from the same sources.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('../engine/linalg/assembly', import.meta.url));
const target = join(folder, '../kernels.generated.ts');
const hash = createHash('sha256').update(readFileSync(new URL(import.meta.url)));
for (const name of readdirSync(folder).sort()) hash.update(readFileSync(join(folder, name)));
const heading = `// Made by npm run build:kernels from sources ${hash.digest('hex')}\n`;

async function compile(features) {
  const { default: asc } = await import('assemblyscript/asc');
  // Warning 112 is about passing vectors to JavaScript, which no exported function does.
  const options = '-O3 --noAssert --runtime stub --use abort= --initialMemory 16 --disableWarning 112 -o kernels.wasm';
  let binary;
  const { error } = await asc.main(['index.ts', '--baseDir', folder, '--enable', features, ...options.split(' ')], {
    stderr: process.stderr,
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw error;
  return Buffer.from(binary).toString('base64');
}

if (!existsSync(target) || !readFileSync(target, 'utf8').startsWith(heading)) {
  const builds = [await compile('simd,relaxed-simd'), await compile('simd')];
  // Renaming is atomic, so a running dev server never reads half a file.
  const draft = join(folder, '../draft.generated.ts');
  writeFileSync(draft, `${heading}export const KERNEL_BUILDS: string[] = ${JSON.stringify(builds)};\n`);
  renameSync(draft, target);
}
