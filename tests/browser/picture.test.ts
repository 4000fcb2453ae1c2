import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { browserSuite, centreOf, choose, colourfulness, photograph, press, settled, type } from './harness';
import { linkTo } from './page-checks';

const open = browserSuite();
/** Software rendering pays for every pixel. */
const SMALL = { width: 1000, height: 600 };
const canvases = (page: Page) => page.locator('.picture-canvases');

async function expectPicture(page: Page, least = 0.03) {
  await expect.poll(async () => (await colourfulness(canvases(page))).share).toBeGreaterThan(least);
}

async function expectChange(page: Page, act: () => Promise<unknown>) {
  const before = await photograph(canvases(page));
  await act();
  await expect.poll(async () => before.data.equals((await photograph(canvases(page))).data)).toBe(false);
}

async function drag(page: Page, dx: number, dy: number) {
  const [x, y] = await centreOf(canvases(page));
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, { steps: 3 });
  await page.mouse.up();
}

test('the surface orbits, each field and layer draws, and the pointer reads values', async () => {
  const page = await open.shared(linkTo({ problem: { exact: '7 + 2x' }, method: { name: 'lifted', k: 1 } }), SMALL);
  await settled(page);
  await page.mouse.move(...(await centreOf(canvases(page))));
  await press(page, 'Flat');
  await expectPicture(page, 0.3);
  await page.mouse.move(...(await centreOf(canvases(page))), { steps: 2 });
  const readoutError = async () => {
    const [, x, value] = /at \(([\d.]+),.*\nu0\s+([\d.]+)/.exec(await page.locator('.picture').innerText()) ?? [];
    return Math.abs(Number(value) - (7 + 2 * Number(x)));
  };
  // The point is printed to three decimals.
  await expect.poll(readoutError).toBeLessThan(0.002);

  await type(page, 'Exact solution', 'sin(pi x)sin(pi y)');
  await settled(page);
  await expectChange(page, () => page.getByLabel('Weak gradient arrows').check());
  await expectChange(page, () => press(page, 'Surface'));
  await expectChange(page, () => drag(page, 90, 20));
  const fields = await page.getByRole('group', { name: 'Field' }).getByRole('button').all();
  expect(fields.length).toBeGreaterThanOrEqual(4);
  for (const field of fields.slice(1)) await expectChange(page, () => field.click());
});

test('in 3D the plane moves, and cells and an isosurface draw', async () => {
  const page = await open.shared(linkTo({ method: { name: 'stabilized', k: 1 } }), SMALL);
  await press(page, '3D');
  await settled(page);
  await expectPicture(page);
  const plane = page.getByRole('slider', { name: 'Cutting plane' });
  await expectChange(page, () => plane.press('PageDown'));
  const position = await plane.inputValue();
  await expectChange(page, () => drag(page, 50, -50));
  expect(await plane.inputValue()).not.toBe(position);
  for (const form of ['Cells', 'Isosurface']) {
    await expectChange(page, () => press(page, form));
    await expectPicture(page);
  }
  await expectChange(page, () => page.getByRole('slider', { name: 'Level' }).press('PageUp'));
});

test('a formula is drawn and read, with isolines, a typed range and grey', async () => {
  const page = await open.shared(linkTo({}, { explore: { tool: 'measure' } }), SMALL);
  await settled(page);
  const described = () => canvases(page).getAttribute('aria-label');
  await type(page, 'Formula to draw', '2y');
  await expect.poll(described).toMatch(/of 2y .* to 2/);
  await page.mouse.move(...(await centreOf(canvases(page))), { steps: 2 });
  await expect.poll(() => page.locator('.picture-readout').innerText()).toMatch(/2y\s+[01]\.\d/);
  await page.mouse.move(0, 0);
  await expectChange(page, () => choose(page, 'Isolines', '10'));
  await type(page, 'High end of the range', '1');
  await expect.poll(described).toMatch(/to 1\. Values beyond the scale are cut off/);
  await choose(page, 'Colours', 'grey');
  await expect.poll(async () => (await colourfulness(canvases(page))).share).toBeLessThan(0.01);
  await type(page, 'Formula to draw', 'sqrt(u - 9)');
  await expect.poll(() => page.locator('.field-options').innerText()).toMatch(/not finite/);
  expect(await described()).toMatch(/of 2y /);
});

test('a lost context recovers', async () => {
  const page = await open.shared(linkTo({ method: { name: 'stabilized', k: 1 } }), SMALL);
  await settled(page);
  await expectPicture(page);
  await canvases(page).evaluate(async (host) => {
    const canvas = [...host.querySelectorAll('canvas')].find((candidate) => candidate.getContext('webgl2'));
    const loss = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
    const event = (name) => new Promise((resolve) => canvas.addEventListener(name, () => setTimeout(resolve, 50)));
    loss.loseContext();
    await event('webglcontextlost');
    loss.restoreContext();
    await event('webglcontextrestored');
  });
  await expect.poll(() => canvases(page).getAttribute('data-renderer')).toBe('webgl');
  await expectPicture(page);
  await expectChange(page, () => drag(page, 90, 0));
});
