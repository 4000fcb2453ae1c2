import { expect, test } from 'vitest';
import { regularPolygon } from '../../engine/inspect/solids';
import { browserSuite, centreOf, press, settled } from './harness';
import { expectAccessible, expectAddress, linkTo, stored } from './page-checks';

const open = browserSuite();
const suffix = linkTo({ mesh: { family: 'triangles', n: 2 }, method: { name: 'stabilizer-free', k: 1, j: 2 } });

test('a presentation has large type, fits a projector, and follows its keys', async () => {
  const page = await open.shared(suffix);
  await press(page, 'Present');
  await page.getByRole('region', { name: 'Main controls' }).waitFor();
  expect(await page.getByRole('complementary', { name: 'Scenario' }).count()).toBe(0);
  expect(await page.evaluate(() => parseFloat(getComputedStyle(document.body).fontSize))).toBeGreaterThanOrEqual(20);
  for (const key of ['k', 'j', 'j', 'n', 'n', 'Shift+N']) await page.keyboard.press(key);
  await expectAddress(page).toMatchObject({ mesh: { n: 3 }, method: { k: 2, j: 4 } });
  await settled(page);
  expect(
    await page
      .locator('main')
      .evaluate((main) => [main.scrollWidth - main.clientWidth, main.scrollHeight - main.clientHeight]),
  ).toEqual([0, 0]);
  await expectAccessible(page);

  for (let i = 0; i < 3; i++) await page.keyboard.press('Shift+J');
  await page.getByText('Singular scheme.').waitFor();
  await page.getByRole('alert').getByRole('button').first().click();
  await settled(page);

  await page.keyboard.press('q');
  await page.getByRole('img', { name: 'QR code' }).waitFor();
  await page.keyboard.press('Escape');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  expect(await page.getByRole('button', { name: 'Present' }).getAttribute('aria-pressed')).toBe('true');
  await page.keyboard.press('Escape');
  await page.getByRole('complementary', { name: 'Scenario' }).waitFor();
});

test('the keys suit the view: tools and the adaptive loop, or the degrees and panels of one cell', async () => {
  const page = await open.shared(linkTo({ mesh: { family: 'squares', n: 2 } }, { presenting: true }));
  const bar = page.getByRole('region', { name: 'Main controls' });
  await bar.waitFor();
  for (const key of ['t', 't', 't']) await page.keyboard.press(key);
  await page.getByText('How far each cell is').waitFor();
  // Neither the picture, once it has been dragged, nor a list keeps the keys of a clicker.
  const [x, y] = await centreOf(page.locator('.stage-picture'));
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 20, y);
  await page.mouse.up();
  for (const key of ['ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
  await bar.getByRole('combobox').first().press('PageDown');
  await page.getByText('Level 1: the solution on 16 cells').waitFor();
  await page.keyboard.press('ArrowLeft');
  await page.getByText('16 new cells replace').waitFor();

  const method = { name: 'stabilizer-free', k: 1, j: 'auto' };
  const cell = { vertices: regularPolygon(8) };
  await open.shared(linkTo({ method }, { presenting: true, place: 'element', element: { cell } }));
  // The least j of the octagon, not that of the Playground's hexagons; and there is no n.
  await expect.poll(() => bar.locator('output').allInnerTexts()).toEqual(['1', '4']);
  for (const key of ['Shift+J', 'ArrowRight']) await page.keyboard.press(key);
  await page.getByText(/spurious mode/).waitFor();
  await expect
    .poll(() => stored(page))
    .toMatchObject({ element: { panel: 'matrices' }, scenario: { method: { j: 3 } } });
});

test('the snippet embeds the page, which leaves the history of the notes alone', async () => {
  const page = await open.shared(suffix);
  await press(page, 'Share');
  const snippet = await page.getByLabel('The HTML').inputValue();
  const notes = new URL('notes.html', page.url()).href;
  const body = `<!doctype html><html lang="en"><title>Notes</title><link rel="icon" href="icon.svg">${snippet}`;
  await page.route(notes, (route) => route.fulfill({ contentType: 'text/html', body }));
  await page.goto(notes);
  const entries = await page.evaluate(() => history.length);
  const frame = await (await page.waitForSelector('iframe')).contentFrame();
  for (const [name, expected] of [
    ['Raise j', { method: { j: 3 } }],
    ['Raise n', { mesh: { n: 3 } }],
  ]) {
    await press(frame, name);
    await expectAddress(frame).toMatchObject(expected);
  }
  await settled(frame);
  expect(await frame.getByRole('navigation', { name: 'Places' }).count()).toBe(0);
  expect(await page.evaluate(() => history.length)).toBe(entries);
  const full = await frame.getByRole('link', { name: 'Open the full page' }).getAttribute('href');
  expect(full).toBe(frame.url().replace('?embed', ''));
  await expectAccessible(frame);
});
