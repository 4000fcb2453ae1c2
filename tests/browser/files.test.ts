import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { PNG } from 'pngjs';
import { expect, onTestFinished, test } from 'vitest';
import { readMesh } from '../../engine/formats/read-mesh';
import { summarize } from '../../engine/mesh/geometry';
import { browserSuite, idle, press, settled } from './harness';
import { drop, expectAccessible, expectAddress, expectMessage, linkTo, saved } from './page-checks';

const open = browserSuite();
const NODE = '5 2 0 0\n1 0 0\n2 1 0\n3 1 1\n4 0 1\n5 9 9\n';
const ELE = '2 3 0\n1 1 2 3\n2 1 3 4\n';

async function pick(page: Page, path: string) {
  await press(page, 'Files');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, 'Open a mesh or a scenario…')]);
  await chooser.setFiles(path);
}

test('meshes are dropped and picked, and a refusal keeps the work', async () => {
  const page = await open.shared(linkTo({ problem: { exact: 'x+2*y' } }));
  await settled(page);
  await drop(page, { 'square.node': NODE });
  await expectMessage(page).toMatch(/Now give square\.ele/);
  await drop(page, { 'square.ele': ELE });
  await expectMessage(page).toMatch(/Opened square\.node and square\.ele.*2 cells.*1 (unused )?point/s);
  await expectAddress(page).toMatchObject({ mesh: { cells: { length: 2 } } });
  await page.getByRole('button', { name: 'Flat', pressed: true }).waitFor();
  await page.getByRole('button', { name: /^left/ }).waitFor();
  const address = page.url();

  await drop(page, { 'a.node': NODE, 'a.ele': ELE.replace('3 4', '3 40') });
  await expectMessage(page).toMatch(/a\.ele.*40.*unchanged/s);
  await drop(page, { 'a.json': '{"mesh": ' });
  await expectMessage(page).toMatch(/a\.json is not valid JSON/);
  const folder = mkdtempSync(join(tmpdir(), 'wg-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'huge.msh'), '');
  truncateSync(join(folder, 'huge.msh'), 2 ** 30);
  await pick(page, join(folder, 'huge.msh'));
  await expectMessage(page).toMatch(/huge\.msh has 1,024 MB, past the limit/);
  expect(page.url()).toBe(address);

  await pick(page, 'tests/formats/fixtures/block-41-binary.msh');
  await expectAddress(page).toMatchObject({ mesh: { points: { 0: { length: 3 } } }, problem: { exact: 'x+2*y' } });
  await settled(page);
  await page.getByRole('complementary', { name: 'Messages' }).getByRole('button', { name: 'Undo' }).click();
  await expect.poll(() => page.url()).toBe(address);

  const scenario = { mesh: { file: 'square.node', refine: 1 }, problem: {}, method: { name: 'lifted', k: 0 } };
  await drop(page, { 'case.json': JSON.stringify(scenario) });
  await expectMessage(page).toMatch(/Now give square\.node/);
  await drop(page, { 'square.node': NODE, 'square.ele': ELE });
  await expectAddress(page).toMatchObject({ mesh: { cells: { length: 2 }, refine: 1 }, method: scenario.method });
});

test('a side’s label sets its condition, in 2D and in 3D', async () => {
  for (const family of ['squares', 'cubes']) {
    const page = await open.shared(linkTo({ mesh: { family, n: 2 }, problem: { exact: 'x' } }));
    await settled(page);
    await page.getByRole('button', { name: /^top/ }).click();
    await page.getByRole('button', { name: /^Exchange/ }).click();
    await expectAddress(page).toMatchObject({ problem: { boundary: [{ where: 'top', type: 'robin' }] } });
    await settled(page);
  }
});

test('every result is saved, and names that look like markup stay text', async () => {
  const [side, region] = ['<img src=x onerror=alert(1)> & \\href{x}{y}', '=1+1</text><script>"$x$'];
  const scenario = {
    version: 1,
    mesh: {
      points: [
        [0, 0],
        [2, 0],
        [2, 1],
        [0, 1],
      ],
      cells: [
        [0, 1, 2],
        [0, 2, 3],
      ],
      boundaries: [{ name: side, faces: [[3, 0]] }],
      regions: [{ name: region, cells: [0] }],
    },
    problem: {
      exact: 'exp(x)*y',
      boundary: [{ where: side, type: 'neumann' }],
      regions: [{ where: region, reaction: '1' }],
    },
    method: { name: 'stabilized', k: 1 },
  };
  const page = await open.shared(linkTo({ problem: { exact: 'x' } }));
  await settled(page);
  await drop(page, { '<b>case.json': JSON.stringify(scenario) });
  await expectMessage(page).toContain('Opened <b>case.json');
  await settled(page);
  await idle(page);
  expect(await page.getByLabel('Place of condition 1').inputValue()).toBe(side);
  await press(page, 'Files');
  const text = async (button) => String(await saved(page, button));
  const count = async (xml, selector) =>
    page.evaluate(
      ([source, query]) => {
        const parsed = new DOMParser().parseFromString(source, 'text/xml');
        return parsed.querySelector('parsererror, script') ? -1 : parsed.querySelectorAll(query).length;
      },
      [xml, selector],
    );

  expect(JSON.parse(await text('Scenario as JSON'))).toEqual(scenario);
  const png = PNG.sync.read(await saved(page, 'Picture as PNG'));
  expect(new Set(new Uint32Array(Uint8Array.from(png.data).buffer)).size).toBeGreaterThan(500);
  expect((await text('Mesh as SVG')).match(/M[\d. ]+L/g)).toHaveLength(5);
  expect(await count(await text('Plot as SVG'), '.point')).toBeGreaterThanOrEqual(6);
  const { mesh } = readMesh([{ name: 'out.vtu', bytes: await saved(page, 'Solution as VTU') }]);
  expect(summarize(mesh).measure).toBeCloseTo(2, 12);
  // One unknown on the diagonal, and one on the Neumann side.
  expect(await text('Global matrix as Matrix Market')).toMatch(/^%%MatrixMarket .* symmetric\n2 2 3\n/);
  const [names, first] = (await text('Convergence table as CSV')).split('\n').map((line) => line.split(','));
  const printed = await page.locator('.rates tbody td').first().innerText();
  expect(Number(first[names.indexOf('l2')]).toExponential(2).replace('e+', 'e').replace('-', '−')).toBe(printed);
  expect(await text('Convergence table as LaTeX')).toMatch(/\\caption.*\\times 10\^.*\\end\{tabular\}/s);
  await expectAccessible(page);
  await press(page, 'Close');

  await drop(page, { 'square.node': NODE, 'square.ele': ELE });
  await expectMessage(page).toContain(`“${side}”`);
  await expectMessage(page).toContain(`“${region}”`);
  expect(await page.locator('img[src=x], body script').count()).toBe(0);
});
