// Compiles the dense kernels into engine/linalg/kernels.generated.ts, unless that file was made from the same sources.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('../engine/linalg/assembly', import.meta.url));
const target = join(folder, '../kernels.generated.ts');
const hash = createHash('sha256').update(readFileSync(new URL(import.meta.url)));
for (const name of readdirSync(folder).sort()) hash.update(readFileSync(join(folder, name)));
const heading = `// Made by npm run build:kernels from sources ${hash.digest('hex')}\n`;

if (!existsSync(target) || !readFileSync(target, 'utf8').startsWith(heading)) {
  const { default: asc } = await import('assemblyscript/asc');
  const options = '-O3 --noAssert --runtime stub --enable simd --use abort= --initialMemory 16 --outFile kernels.wasm';
  let binary;
  // Warning 112 is about passing vectors to JavaScript, which no exported function does.
  const { error } = await asc.main(
    ['index.ts', '--baseDir', folder, '--disableWarning', '112', ...options.split(' ')],
    {
      stderr: process.stderr,
      writeFile: (_name, contents) => void (binary = contents),
    },
  );
  if (error) throw error;
  const draft = join(folder, '../draft.generated.ts');
  writeFileSync(
    draft,
    `${heading}export const KERNELS_BASE64: string = '${Buffer.from(binary).toString('base64')}';\n`,
  );
  renameSync(draft, target);
}
