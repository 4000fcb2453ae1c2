import { expect, test } from 'vitest';
import { browserSuite, choose, colourfulness, idle, press, readNumber, settled, type } from './harness';
import { linkTo, saved } from './page-checks';

const open = browserSuite();

async function openWith(name, family) {
  const page = await open.shared(linkTo({ mesh: { family, n: 3 }, method: { name, k: 2 } }));
  await settled(page);
  return page;
}

test('a pinned result stays beside the current one, with one camera, and outlives a reload', async () => {
  const page = await openWith('stabilized', 'squares');
  await press(page, 'Pin');
  const unchanged = page.url();
  await type(page, 'Degree in the cells', 1);
  const orders = page.getByRole('table', { name: 'Observed orders' }).locator('tbody tr').first().locator('td');
  const rounded = async () => (await orders.allTextContents()).map((text) => Math.round(readNumber(text)));
  await expect.poll(rounded).toEqual([3, 2]);
  await page.getByRole('application', { name: 'Camera' }).first().press('ArrowLeft');
  await expect.poll(() => page.getByRole('button', { name: 'Reset view' }).count()).toBe(2);

  await expect.poll(() => page.url()).not.toBe(unchanged);
  await page.reload();
  await expect.poll(rounded).toEqual([3, 2]);
  const pinned = page.getByRole('figure', { name: 'Pinned' });
  expect(await pinned.textContent()).toMatch(/k\s=\s2/);
  expect((await colourfulness(pinned)).share).toBeGreaterThan(0.03);
});

test('a sweep over j marks the singular degrees, and can be cancelled and resumed', async () => {
  const page = await openWith('stabilizer-free', 'triangles');
  await press(page, 'Sweep');
  await press(page.getByRole('group', { name: 'Sweep over' }), 'j');
  const rows = page.getByRole('table', { name: 'Sweep' }).locator('tbody tr');
  await expect.poll(() => rows.count()).toBe(15);
  const isSingular = (await rows.allTextContents()).map((text) => text.includes('singular'));
  // On triangles the least stable j is k + 1.
  expect(isSingular).toEqual(isSingular.map((_, j) => j <= 2));

  await choose(page, 'Cells', 'voronoi');
  await type(page, 'Cells along a unit length', 16);
  await page.locator('.explore[data-status=solved]').waitFor();
  await press(page.locator('.sweep-tools'), 'Cancel');
  const kept = await rows.count();
  await press(page, `Go on from j = ${kept}`);
  await expect.poll(() => rows.count()).toBeGreaterThan(kept);
});

test('the matrix has its counts, and only weak Galerkin cells balance', async () => {
  const page = await openWith('stabilized', 'triangles');
  await press(page, 'Matrix');
  // 18 cells with six unknowns each, and 21 inner edges with two each.
  const caption = (name) => page.getByRole('figure', { name }).textContent();
  await expect.poll(() => caption('Before condensation')).toContain('150 unknowns');
  expect(await caption('After condensation')).toContain('42 unknowns');

  await press(page, 'Flux');
  await page.getByText('Every cell balances, to round-off.').waitFor();
  await choose(page, 'Method', 'conforming');
  await page.getByText('The cells do not balance.').waitFor();
  await idle(page);
  expect((await colourfulness(page.locator('.explore-picture'))).share).toBeGreaterThan(0.03);
});

test('the study, Compare and Sweep follow measures, and save what they show', async () => {
  const measure = [
    { name: 'out', at: [3, 3] },
    { name: '<b>50%', integral: 'u' },
  ];
  const problem = { source: 'k', parameters: { k: 1 } };
  const method = { name: 'stabilized', k: 2 };
  const page = await open.shared(linkTo({ mesh: { family: 'squares', n: 2 }, problem, method, measure }));
  // The torsion of the unit square.
  const MEAN = 0.0351443;
  const limit = page.getByRole('group', { name: 'Measures and rates' }).locator('tfoot td').first();
  await expect.poll(async () => readNumber((await limit.textContent()).replace(/≈\s/, ''))).toBeCloseTo(MEAN, 5);
  expect(await page.locator('.convergence .notice').textContent()).toContain('outside the domain');

  await press(page, 'Pin');
  await expect.poll(() => page.getByRole('group', { name: 'Measures of both' }).locator('tbody tr').count()).toBe(2);
  await idle(page);
  await press(page, 'Files');
  expect(String(await saved(page, 'Comparison table as LaTeX'))).toMatch(/\\caption.*50\\%.*Pinned.*Current/s);
  expect(String(await saved(page, 'Plot as SVG'))).toMatch(/class="legendtext"[^>]*>Pinned: &(lt|#60);b&(gt|#62);50%/);
  await press(page, 'Close');

  await press(page, 'Sweep');
  await press(page.getByRole('group', { name: 'Sweep over' }), 'k of the problem');
  const means = page.getByRole('table', { name: 'Sweep' }).locator('tbody td:nth-of-type(1)');
  const ratios = async () =>
    (await means.allTextContents()).map(readNumber).map((mean, _, [first]) => Math.round(mean / first));
  await expect.poll(ratios).toEqual([1, 2, 5, 10, 20, 50, 100]);
});
