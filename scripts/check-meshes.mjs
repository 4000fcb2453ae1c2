// Checks every row of FOLDER/EXPECTED.tsv with the built command line: npm run check:meshes -- FOLDER
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const BIN = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const COLUMNS = {
  dimension: 'dimension',
  cells: 'cells',
  faces: 'facets',
  boundaryFaces: 'boundary facets',
  measure: 'area or volume',
  boundaryMeasure: 'boundary length or area',
};
/** A table may take the decimals of a single-precision file as rounded to 24 bits; we read them as written. */
const MEASURE_TOLERANCE = 2 ** -23;
const ERROR_TOLERANCE = 1e-8;

function readRows(table) {
  const [names, ...rows] = readFileSync(table, 'utf8')
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => line.split('\t'));
  return rows.map((row) => Object.fromEntries(names.map((name, i) => [name, row[i] ?? ''])));
}

function solveLinear(mesh, dimension, scenarioFile) {
  const exact = dimension === '3' ? '1 + 2*x - 3*y + z' : '1 + 2*x - 3*y';
  const scenario = { version: 1, mesh: { file: mesh }, problem: { exact }, method: { name: 'stabilized', k: 1 } };
  writeFileSync(scenarioFile, JSON.stringify(scenario));
  return spawnSync(process.execPath, [BIN, 'solve', scenarioFile, '--json'], { encoding: 'utf8' });
}

/** Returns what is wrong, and what was seen. */
function check(row, folder, scenarioFile) {
  const flags = row.flags.split(' ');
  const path = resolve(folder, row.file);
  if (!existsSync(path)) return { faults: ['the file is missing'] };
  const { status, stdout, stderr } = solveLinear(path, row.dimension, scenarioFile);
  const refusal = stderr.trim().replace(`${path}: `, '');
  if (status === 2 && (flags.includes('refuse') || flags.includes('may_refuse'))) return { faults: [], seen: refusal };
  if (status !== 0) return { faults: [refusal] };
  if (flags.includes('refuse')) return { faults: ['it was read, and must be refused'] };

  const { mesh, errors } = JSON.parse(stdout);
  const faults = Object.entries(COLUMNS)
    .filter(([key, name]) => row[name] !== '' && !(Math.abs(mesh[key] - row[name]) <= MEASURE_TOLERANCE * row[name]))
    .map(([key, name]) => `${name} is ${mesh[key]}, not ${row[name]}`);
  const error = errors.h1 / Math.sqrt((mesh.dimension === 3 ? 14 : 13) * mesh.measure);
  const seen = `relative error ${error.toExponential(1)} in the gradient of a linear solution`;
  // A face is taken as flat, so a warped one reproduces a linear function only to about its warp.
  const warp = Number(/max_face_warp=(\S+)/.exec(row.flags)?.[1] ?? 0);
  if (!(error <= ERROR_TOLERANCE + 10 * warp)) faults.push(seen);
  return { faults, seen: `${mesh.cells} cells, ${seen}` };
}

const [argument] = process.argv.slice(2);
// npm runs scripts in the package's folder, and says where it was called from.
const folder = argument && resolve(process.env.INIT_CWD ?? '.', argument);
if (!folder || !existsSync(join(folder, 'EXPECTED.tsv')) || !existsSync(BIN)) {
  console.error('Usage: npm run check:meshes -- FOLDER, where FOLDER holds EXPECTED.tsv and the meshes that it lists.');
  process.exit(2);
}

const rows = readRows(join(folder, 'EXPECTED.tsv'));
const scratch = mkdtempSync(join(tmpdir(), 'wg-meshes-'));
let passed = 0;
for (const row of rows) {
  const { faults, seen } = check(row, folder, join(scratch, 'scenario.json'));
  console.log(faults.length === 0 ? `ok    ${row.file}: ${seen}` : `FAIL  ${row.file}: ${faults.join('; ')}`);
  if (faults.length === 0) passed++;
}
rmSync(scratch, { recursive: true });
console.log(`${passed} of ${rows.length} meshes are as expected.`);
process.exitCode = passed === rows.length && passed > 0 ? 0 : 1;
