import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { folder, node, ROOT, SCENARIO, write } from './bin';

const PROGRAM = `
import * as library from 'wg-playground';
import { converge, readMesh, ScenarioError, solve } from 'wg-playground';

const bytes = new TextEncoder().encode('v 0 0\\nv 2 0\\nv 0 1\\nf 1 2 3');
const { mesh, format } = readMesh([{ name: 'a.obj', bytes }]);
const problem = ${JSON.stringify(SCENARIO.problem)};
const area = solve({ version: 1, mesh, problem, method: { name: 'stabilized' } }).mesh.measure;
const { rows } = converge({ version: 1, mesh, problem, method: { name: 'stabilized' } }, [1, 2]);
let field;
try {
  solve({ version: 1, mesh, problem, method: { name: 'stabilized', k: -1 } });
} catch (error) {
  if (error instanceof ScenarioError) field = error.fault.field;
}
console.log(JSON.stringify({ names: Object.keys(library), format, area, cells: rows[1].mesh.cells, field }));
`;

beforeAll(() => {
  for (const name of ['package.json', 'dist']) {
    const filter = (path) => !path.endsWith('page');
    cpSync(join(ROOT, name), join(folder, 'node_modules/wg-playground', name), { recursive: true, filter });
  }
});

test('the package works with no other package beside it', () => {
  const { stdout, stderr } = node(write('program.mjs', PROGRAM));
  expect(stderr).toBe('');
  const names = ['ScenarioError', 'converge', 'readMesh', 'solve'];
  expect(JSON.parse(stdout)).toEqual({ names, format: 'OBJ', area: 1, cells: 4, field: 'method.k' });
});

test('its types stand alone', () => {
  write(
    'program.mts',
    `${PROGRAM}\n// @ts-expect-error\nsolve({ version: 1, mesh });\n// @ts-expect-error\nrows[0].errors.l3;`,
  );
  const options = '--noEmit --strict --module nodenext --target es2022'.split(' ');
  const { status, stdout } = node(join(ROOT, 'node_modules/typescript/bin/tsc'), 'program.mts', ...options);
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});

test('the README’s example prints what it says', () => {
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync(join(ROOT, 'README.md'), 'utf8'));
  const { stdout, stderr } = node(write('example.mjs', example));
  expect(stderr).toBe('');
  expect(Math.abs(Number(stdout.replace(/\p{Cc}\[\d+m/gu, '')) / 16 - 1)).toBeLessThan(0.15);
});
