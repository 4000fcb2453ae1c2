import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { BIN, expectRefusal, folder, node, output, ROOT, SCENARIO, scenario, write } from './bin';

const PLATE = join(ROOT, 'tests/formats/fixtures/plate-41.msh');
const EXAMPLES = join(ROOT, 'examples');
const read = (name) => readFileSync(join(folder, name), 'utf8');

test('--help and --version', () => {
  expect(output('solve', '--help')).toContain('wg-playground converge FILE');
  expect(output('--version')).toBe(`${version}\n`);
});

describe('solve', () => {
  test('prints JSON, and writes the solution and the system', () => {
    const result = JSON.parse(
      output('solve', scenario(), '--json', '--vtu', 'u.vtu', '--vtu-faces', 'ub.vtu', '--matrix=a.mtx'),
    );
    expect(result).toMatchObject({
      mesh: { dimension: 2, cells: 128, faces: 208, boundaryFaces: 32 },
      unknowns: 528,
      warnings: [],
    });
    expect(result.errors.l2).toBeCloseTo(0.000316, 6);
    const { total, mesh, assemble, solve, errors } = result.seconds;
    expect(total).toBeGreaterThanOrEqual(mesh + assemble + solve + errors);
    expect(read('u.vtu')).toMatch(/NumberOfCells="128".*<\/VTKFile>\n$/s);
    expect(read('ub.vtu')).toMatch(/NumberOfCells="208".*Name="ub"/s);
    expect(read('a.mtx')).toMatch(/^%%MatrixMarket.*\n528 528 /);
  });

  test('prints plain text for a scenario in UTF-16', () => {
    const name = write('utf16.json', Buffer.from(`\ufeff${JSON.stringify(SCENARIO)}\r\n`, 'utf16le'));
    expect(output('solve', name)).toMatch(/Unknowns +528\n.*Errors +l2 +3\.1\d+e-4/s);
  });

  test("finds a mesh beside its scenario, and uses the file's names", () => {
    mkdirSync(join(folder, 'case'));
    copyFileSync(PLATE, join(folder, 'case/plate.msh'));
    // The flux is 1 throughout, across a jump in the coefficient.
    const problem = {
      exact: 'x',
      regions: [{ where: 'sand', diffusion: '4', exact: '1 + (x - 1)/4' }],
      boundary: [{ where: 'cold inlet', type: 'neumann', value: '-1' }],
    };
    write('case/s.json', JSON.stringify({ ...SCENARIO, problem, mesh: { file: 'plate.msh', refine: 1 } }));
    const { mesh, errors } = JSON.parse(output('solve', 'case/s.json', '--json'));
    expect(mesh.cells).toBe(12);
    expect(errors.l2).toBeLessThan(1e-12);
  });

  test('opens a pair by either file, and says what it mended', () => {
    write('t.1.NODE', '3 2 0 0\n1 0 0\n2 1 0\n3 0 1\n');
    write('t.1.ele', '1 3 0\n1 1 3 2\n');
    for (const file of ['t.1.NODE', 't.1.ele']) {
      const { mesh, warnings } = JSON.parse(output('solve', scenario({ mesh: { file } }), '--json'));
      expect(mesh.measure).toBeCloseTo(0.5, 14);
      expect(warnings.join()).toMatch(/upper case.*orientation/);
    }
  });

  test.each(readdirSync(EXAMPLES).filter((name) => name.endsWith('.json')))('solves the example %s', (name) => {
    const { errors, warnings } = JSON.parse(output('solve', join(EXAMPLES, name), '--json'));
    expect(warnings).toEqual([]);
    expect(errors.l2Lifted ?? errors.l2).toBeLessThan(0.005);
  });

  test('lists the levels of an adaptive solve, which a study leaves out', () => {
    const name = scenario({ mesh: { family: 'triangles', n: 2 }, adapt: { unknowns: 100 } });
    const { levels, unknowns } = JSON.parse(output('solve', name, '--json'));
    const rows = [...output('solve', name).matchAll(/^ +(\d+) +(\d+) +(\S+)/gm)];
    expect(rows.map((row) => row.slice(1))).toEqual(
      levels.map((level) => [`${level.cells}`, `${level.unknowns}`, level.estimate.toExponential(3)]),
    );
    expect([levels.at(-2).unknowns < 100, unknowns >= 100]).toEqual([true, true]);
    const study = JSON.parse(output('converge', name, '--n', '2', '--json'));
    expect([study.rows[0].mesh.cells, study.warnings]).toEqual([8, [expect.stringContaining('"adapt" is ignored')]]);
  });

  test('is quiet when its reader has gone', async () => {
    const child = spawn(process.execPath, [BIN, 'solve', scenario()], { cwd: folder });
    child.stdout.destroy();
    const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
    expect([errors.join(''), status]).toEqual(['', 0]);
  });
});

describe('converge', () => {
  test('gives the same table in each format', () => {
    const call = ['converge', scenario(), '--n', '4,8'];
    const { rows, promisedRates } = JSON.parse(output(...call, '--json'));
    expect(rows[0].rates.l2).toBeNull();
    expect(rows[1].rates.l2).toBeCloseTo(Math.log2(rows[0].errors.l2 / rows[1].errors.l2), 10);
    expect(Math.abs(rows[1].rates.l2 - promisedRates.l2)).toBeLessThan(0.15);
    const { h, errors, rates } = rows[1];
    const csv = output(...call, '--csv').split('\n');
    expect(csv[0]).toMatch(/^n,h,unknowns,l2,l2Rate,h1,/);
    expect(csv[2]).toContain(`8,${h},528,${errors.l2},${rates.l2},`);
    expect(output(...call, '--latex')).toContain(`\\times 10^{-4}$ & $${rates.l2.toFixed(2)}$`);
    expect(output(...call)).toContain(`528  ${errors.l2.toExponential(3)}  ${rates.l2.toFixed(2)}`);
  });

  test('refines a mesh file', () => {
    const name = scenario({ mesh: { file: PLATE }, method: { name: 'stabilized', k: 1 } });
    const { rows } = JSON.parse(output('converge', name, '--n', '1,8,16', '--json'));
    expect(rows.map(({ mesh }) => mesh.cells)).toEqual([3, 192, 768]);
    expect(rows[2].rates.l2).toBeCloseTo(2, 1);
    expectRefusal(['converge', name, '--n', '1,3'], /1, 2, 4, 8/);
  });
});

test.each([
  [['slove'], /no command "slove"/],
  [['solve'], /needs a scenario file/],
  [['solve', scenario(), '--csv'], /no option --csv/],
  [['solve', scenario(), '--vtu', '--json'], /--vtu needs a value/],
  [['--port', '70000'], /0 to 65535/],
  [['converge', scenario()], /--n 4,8,16/],
  [['converge', scenario(), '--n', '4,x'], /whole numbers/],
  [['converge', scenario(), '--n', '8,4'], /increasing/],
  [['converge', scenario(), '--n', '4', '--csv', '--json'], /only one/],
  [['converge', scenario({ problem: {} }), '--n', '4'], /needs the exact solution/],
  [['converge', scenario(), '--n', '4,100000'], /too large/],
  [['solve', 'absent.json'], /Cannot read absent\.json: no such file/],
  [['solve', PLATE], /not a scenario.*"mesh": \{ "file": /],
  [['solve', '.'], /it is a folder/],
  [['solve', write('bad.json', '{\n"version": 1,,')], /line 2, column 14/],
  [['solve', scenario({ mesh: { file: 'absent.msh' } })], /mesh\.file: Cannot read absent\.msh/],
  [['solve', scenario({ mesh: { file: write('cut.off', 'OFF\n3 1 0\n0 0 0\n') } })], /cut\.off, line 3: .*truncated/],
  [['solve', scenario({ version: '1' })], /^Error: version must be the number 1/],
  [['solve', scenario({ problem: { exact: 'sin(' } })], /problem\.exact/],
  [['solve', scenario({ method: { name: 'stabilizer-free', k: 2, j: 1 } })], /\n {2}Use .*"j":/],
  [['solve', scenario(), '--vtu', 'absent/u.vtu'], /Cannot write absent\/u\.vtu/],
  [['solve', write('own.json', JSON.stringify(SCENARIO)), '--matrix', './own.json'], /it is an input/],
])('refuses %j', (args, message) => expectRefusal(args, message));

test('the mesh check fails on a wrong row', () => {
  const check = (cells) => {
    const header = 'file\tdimension\tcells\tfacets\tboundary facets\tarea or volume\tboundary length or area\tflags';
    write('EXPECTED.tsv', `${header}\n${PLATE}\t2\t${cells}\t8\t6\t2\t6\t\n`);
    return node(join(ROOT, 'scripts/check-meshes.mjs'), folder);
  };
  expect(check(3).status).toBe(0);
  expect(check(4)).toMatchObject({ status: 1, stdout: expect.stringContaining('cells is 3, not 4') });
});

test('the built commands start from stored bytecode, and give the same result without it', () => {
  const bare = join(folder, 'bare');
  mkdirSync(bare);
  copyFileSync(join(ROOT, 'dist/commands.cjs'), join(bare, 'commands.cjs'));
  const script = `
    const { loadCommands } = await import(${JSON.stringify(pathToFileURL(join(ROOT, 'dist/precompiled.js')))});
    const { compute, usesBytecode } = loadCommands(process.argv[1]);
    const { errors } = JSON.parse(compute({ command: 'solve', file: '${scenario()}', json: true }));
    console.log(JSON.stringify({ usesBytecode, errors }));`;
  const runIn = (place) => JSON.parse(node('--input-type=module', '-e', script, place).stdout);
  const built = runIn(join(ROOT, 'dist'));
  expect(built.usesBytecode).toBe(true);
  expect(runIn(bare)).toEqual({ usesBytecode: false, errors: built.errors });
});

test('--pvd writes a study as a series, and a run that fails leaves the frames that it had', () => {
  const study = { kind: 'heat', end: 1, steps: 4 };
  output('solve', scenario({ mesh: { family: 'triangles', n: 2 }, study }), '--pvd', 'a&b.pvd');
  const listed = (name) => [...readFileSync(join(folder, name), 'utf8').matchAll(/timestep="(.*?)".*file="(.*?)"/g)];
  expect(listed('a&b.pvd').at(-1).slice(1)).toEqual(['1', 'a&#38;b-004.vtu']);
  expect(readFileSync(join(folder, 'a&b-004.vtu'), 'utf8')).toContain('<VTKFile');
  expectRefusal(
    ['solve', scenario({ problem: { source: '1/(t - 0.75)' }, study }), '--pvd', 'cut.pvd'],
    /At t = 0\.75/,
  );
  expect(listed('cut.pvd').map(([, time]) => time)).toEqual(['0', '0.25', '0.5']);
});
