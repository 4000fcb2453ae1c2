import { expect, test } from 'vitest';
import { browserSuite, idle, press, settled } from './harness';
import { expectAccessible, expectAddress, linkTo } from './page-checks';

const open = browserSuite();
const suffix = linkTo({ mesh: { family: 'triangles', n: 2 }, method: { name: 'stabilizer-free', k: 1, j: 2 } });

test('a presentation has large type, fits a projector, and follows its keys', async () => {
  const page = await open({ suffix, viewport: { width: 1024, height: 768 } });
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

test('the snippet embeds the page, which leaves the history of the notes alone', async () => {
  const page = await open({ suffix });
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

test('the top bar is one line on a phone', async () => {
  const page = await open({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });
  await idle(page);
  const bar = page.getByRole('banner');
  expect((await bar.boundingBox()).height).toBeLessThan(50);
  expect(await bar.evaluate((element) => element.scrollWidth)).toBe(390);
});
