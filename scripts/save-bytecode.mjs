// Runs each method and each example once, so that the bytecode which `cli/precompiled.ts` stores covers the usual work.
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const { loadCommands } = await import('../dist/precompiled.js');
const { compute, saveBytecode } = loadCommands(resolve('dist'));
const folder = mkdtempSync(join(tmpdir(), 'wg-bytecode-'));
try {
  const methods = ['stabilized', 'stabilizer-free', 'superclose', 'lifted', 'conforming'].map((name, i) => {
    const mesh = { family: i === 0 ? 'voronoi' : 'triangles', n: 8 };
    const file = join(folder, `${name}.json`);
    writeFileSync(file, JSON.stringify({ mesh, problem: { exact: 'sin(pi*x)*sin(pi*y)' }, method: { name, k: 2 } }));
    return file;
  });
  const examples = readdirSync('examples').flatMap((name) => (name.endsWith('.json') ? join('examples', name) : []));
  for (const file of [...examples, ...methods]) {
    const outcome = compute({ command: 'solve', file, json: true });
    if (typeof outcome !== 'string') throw new Error(`${file}: ${outcome.message}`);
  }
  saveBytecode();
} finally {
  rmSync(folder, { recursive: true });
}
