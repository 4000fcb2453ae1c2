import jsQR from 'jsqr';
import { expect, test } from 'vitest';
import { toInline } from '../../engine/mesh/build';
import { meshFromSpec } from '../../engine/mesh/from-spec';
import { browserSuite, choose, photograph, press, settled, type } from './harness';
import { drop, expectAccessible, expectAddress, expectMessage, linkTo, saved } from './page-checks';

const open = browserSuite();
const K = 'Degree in the cells';
const voronoi = (n) => toInline(meshFromSpec({ family: 'voronoi', n }).mesh);

test('the copied link and the QR code open the same page, fault and all', async () => {
  const page = await open.shared(linkTo(), { width: 1366, height: 768 });
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await choose(page, 'Cells', 'squares');
  await type(page, K, 99);
  await press(page, 'unknowns');
  await press(page, 'Share');
  await press(page, 'Copy link');
  await page.getByText('Copied.').waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(() => page.url()).toBe(link);
  const { data, width, height } = await photograph(page.getByRole('img', { name: 'QR code' }));
  expect(height).toBeGreaterThan(0.85 * 768);
  expect(jsQR(new Uint8ClampedArray(data), width, height).data).toBe(link);
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await expect.poll(() => page.evaluate(() => document.activeElement.textContent)).toBe('Share');

  const other = await open({ suffix: new URL(link).hash });
  await other.getByText('k = 99 is out of range').waitFor();
  expect(await other.getByRole('combobox', { name: 'Cells' }).inputValue()).toBe('squares');
  expect(await other.getByRole('button', { name: 'unknowns' }).getAttribute('aria-pressed')).toBe('true');
});

test('a drag and a spell of typing are one step back each', async () => {
  const page = await open.shared(linkTo({ mesh: { family: 'squares', n: 2 }, problem: { exact: 'x' } }));
  const entries = () => page.evaluate(() => history.length);
  const before = await entries();
  const slider = page.getByRole('slider', { name: K });
  await slider.hover();
  await page.mouse.down();
  const box = await slider.boundingBox();
  for (const share of [0.3, 0.15, 0]) {
    await page.mouse.move(box.x + share * box.width, box.y + box.height / 2);
    await page.waitForTimeout(350);
  }
  await page.mouse.up();
  await expectAddress(page).toMatchObject({ method: { k: 1 } });
  const exact = page.getByRole('textbox', { name: 'Exact solution' });
  await exact.click();
  await page.keyboard.type('+y');
  await expectAddress(page).toMatchObject({ problem: { exact: 'x+y' } });
  await page.keyboard.type('+2\n');
  await expectAddress(page).toMatchObject({ problem: { exact: 'x+y+2' } });
  expect(await entries()).toBe(before + 2);

  const shown = async () => [await page.getByLabel(`${K}, typed`).inputValue(), await exact.inputValue()];
  for (const [go, expected] of [
    ['goBack', ['1', 'x']],
    ['goBack', ['2', 'x']],
    ['goForward', ['1', 'x']],
    ['goForward', ['1', 'x+y+2']],
  ]) {
    await page[go]();
    await expect.poll(shown).toEqual(expected);
  }
});

test('a damaged or too new link and unreadable storage are reported, and kept', async () => {
  const suffix = linkTo({ method: { name: 'lifted', k: 1 } }).slice(0, -4);
  const page = await open({
    suffix,
    prepare: (page) => page.addInitScript(() => localStorage.setItem('wg-playground.theme', 'sepia')),
  });
  await page.getByText('This link is damaged').waitFor();
  await expectMessage(page).toMatch(/theme stored in this browser cannot be read/);
  await press(page, 'Dark theme');
  await expectAccessible(page);
  expect(await page.evaluate(() => localStorage.getItem('wg-playground.theme'))).toBe('sepia');
  expect(new URL(page.url()).hash).toBe(suffix);
  await page.evaluate(() => (location.hash = 'v2.AAAA'));
  await page.getByText('needs a newer wg-playground').waitFor();
  await press(page, 'Open the default scenario');
  await settled(page);
  await expect.poll(() => page.url()).toMatch(/#v1\./);
  await page.goBack();
  await page.getByText('needs a newer wg-playground').waitFor();
});

test('a mesh too large for a QR code or for a link is announced, and not lost by going back', async () => {
  const method = { name: 'simplified' };
  const page = await open.shared(linkTo({ mesh: voronoi(10), method }));
  await press(page, 'Share');
  await page.getByText('a QR code holds').waitFor();
  await press(page, 'Close');

  const mesh = toInline(meshFromSpec({ family: 'voronoi', n: 36 }).mesh);
  await drop(page, { 'large.json': JSON.stringify({ version: 1, mesh, problem: {}, method }) });
  await expectMessage(page).toMatch(/too large for a link/);
  await page.goBack();
  await expectMessage(page).not.toMatch(/too large for a link/);
  await page.goForward();
  expect(JSON.parse(await saved(page, 'Save the scenario')).mesh).toEqual(mesh);
  await page.reload();
  await expectMessage(page).toMatch(/This link lacks its mesh/);
});
