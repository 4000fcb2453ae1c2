import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { browserSuite, centreOf, choose, idle, photograph, press, readNumber, settled, type } from './harness';
import { expectAccessible, expectAddress, linkTo, saved } from './page-checks';

const open = browserSuite();
const insulated = [{ where: 'r >= 0', type: 'neumann' }];
const squares = { mesh: { family: 'squares', n: 3 }, method: { name: 'lifted', k: 1 } };
const shown = async (page, label) => readNumber((await page.getByLabel(label).innerText()).split('=')[1]);
const fact = async (page, name) =>
  readNumber(await page.locator('.facts tr', { hasText: name }).locator('td').first().innerText());

test('heat plays, is scrubbed and brushed, and keeps its time when the degree changes', async () => {
  const study = { kind: 'heat', end: 1, steps: 200 };
  const measure = [{ name: 'mean', integral: 'u' }];
  const problem = { source: '1', boundary: insulated };
  const page = await open.shared(linkTo({ ...squares, problem, study, measure }, { view: { mode2d: 'flat' } }));
  const time = () => shown(page, 'Time on show');
  await settled(page);
  await press(page, 'Play');
  await expect.poll(time).toBeGreaterThan(0.02);
  await press(page, 'Pause');

  await page.getByRole('slider', { name: 'Time', exact: true }).fill('100');
  await expect.poll(() => fact(page, 'mean')).toBe(0.5);
  await press(page, 'One step back');
  expect(await fact(page, 'Unknowns')).toBe(72);
  await type(page, 'Degree in the cells', 0);
  await expect.poll(() => fact(page, 'Unknowns')).toBe(48);
  await settled(page);
  expect([await time(), await fact(page, 'mean')]).toEqual([0.495, 0.495]);
  await page.locator('.time-curves .plot .scatterlayer .js-line').waitFor();

  await press(page, 'Brush');
  await page.locator('.brush-layer').waitFor();
  await page.mouse.click(...(await centreOf(page.locator('.picture-surface'))));
  await expectAddress(page).toMatchObject({ study: { strokes: [{ time: 0.495 }] } });
  await page.getByRole('slider', { name: 'Time', exact: true }).fill('200');
  await expect.poll(() => fact(page, 'mean')).toBeGreaterThan(1.05);
  await press(page, 'Clear');
  await expect.poll(() => fact(page, 'mean')).toBe(1);
  await expectAccessible(page, '.top-bar');
});

test('a wave is saved as a clip and a series, and a run that fails keeps its frames', async () => {
  const problem = { initial: 'sin(pi x) sin(pi y)' };
  const page = await open.shared(linkTo({ ...squares, problem, study: { kind: 'wave', end: 0.2, steps: 2 } }));
  await settled(page);
  await press(page, 'Files');
  const clip = await saved(page, 'Clip as GIF');
  expect(clip.toString('latin1')).toMatch(/^GIF89a/);
  expect(clip.toString('latin1').split('!\xf9\x04')).toHaveLength(1 + 3);
  await page.getByText('The total keeps its value').waitFor();
  await press(page, 'Files');
  const files = unzipSync(await saved(page, 'Series as PVD'));
  expect(Buffer.from(files['wg-series.pvd']).toString()).toContain('timestep="0.2" part="0" file="wg-series-002.vtu"');
  expect(Object.keys(files)).toHaveLength(4);
  await press(page, 'Close');

  await type(page, 'Source', '1/(t - 0.2)');
  await press(page, 'Play');
  await page.getByText('At t = 0.2, the source is not finite').first().waitFor();
  expect(await shown(page, 'Time on show')).toBe(0.1);
  await press(page, 'One step back');
  await settled(page);
});

test('a mode is picked from the gallery and swings, between its two approaches', async () => {
  const page = await open.shared(linkTo({ mesh: { family: 'squares', n: 3 }, method: { name: 'stabilized', k: 2 } }));
  await choose(page, 'Problem', 'modes');
  await expect.poll(() => page.locator('.gallery canvas').count()).toBe(9);
  await press(page, /^Mode 4,/);
  await expect.poll(async () => (await shown(page, 'Eigenvalue on show')) / (8 * Math.PI ** 2)).toBeCloseTo(1, 1.5);
  const picture = page.locator('.stage-picture');
  const first = await photograph(picture);
  await expect.poll(async () => (await photograph(picture)).data.equals(first.data)).toBe(false);
  await press(page, 'Hold still');
  await page.getByText(/Stabilized lies below.*no proof of a bound.*upper bound, by the min-max principle/).waitFor();
  await idle(page);
  await expectAccessible(page, '.top-bar');

  // Adaptation is compared with uniform refinement for the same mode.
  await page.getByText('Adapt', { exact: true }).click();
  const uniform = page.locator('.adapt-table tr', { hasText: 'Eigenvalue' }).locator('td').last();
  await expect.poll(async () => readNumber(await uniform.innerText()) / (8 * Math.PI ** 2)).toBeCloseTo(1, 1.5);
});
