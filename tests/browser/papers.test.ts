import { expect, test } from 'vitest';
import { browserSuite, PHONE, press, readNumber, settled } from './harness';
import { expectAccessible, expectAddress, linkTo, saved } from './page-checks';

const open = browserSuite();
const linkToTable = (table) => linkTo({}, { place: 'papers', paper: { table } });
const ended = (page, status = 'done') => page.locator(`.paper[data-status=${status}]`).waitFor();

test('a table is recomputed on request, saved, and accessible', async () => {
  const page = await open.shared(linkToTable('lowest-order-6.1'));
  const first = page.locator('td.ours').first();
  expect(await first.innerText()).toBe('');
  await press(page, 'Recompute the table');
  await ended(page);
  expect(readNumber(await first.innerText())).toBe(0.62075);
  expect(String(await saved(page, 'Save CSV'))).toMatch(/energyAndMass,2,0\.62075,,0\.6207\d+/);
  expect(String(await saved(page, 'Save LaTeX'))).toContain('\\begin{tabular}');
  expect(await page.locator('.katex-error').count()).toBe(0);
  await expectAccessible(page);
});

test('a singular row is attempted by keyboard, and opens in the Playground', async () => {
  const page = await open.shared(linkToTable('stabilizer-free-6.1'));
  await page.getByRole('button', { name: 'Run level 6 of k = 1, j = 1' }).press('Enter');
  await ended(page);
  expect(await page.getByText('the solver found a function with no energy').count()).toBe(1);
  await press(page, 'Open level 6 of k = 1, j = 1 in the Playground');
  await settled(page, 'failed');
  await expectAddress(page).toMatchObject({ mesh: { family: 'triangles', n: 32 }, method: { k: 1, j: 1 } });
});

test('the slow table warns first, and a cancelled run keeps its finished rows', async () => {
  const page = await open.shared(linkToTable('lifting-4.4'));
  await page.getByText('a good part of a minute').waitFor();
  await press(page, 'Recompute the table');
  const first = page.locator('td.ours').first();
  await first.getByText(/\d/).waitFor();
  await press(page, 'Cancel');
  await ended(page, 'cancelled');
  expect(await first.innerText()).toMatch(/\d/);
  expect(await page.locator('td.ours').last().innerText()).toBe('');
});

test('a link to an unknown table says so, and a phone can choose another', async () => {
  const page = await open.shared(linkToTable('none'), PHONE);
  await page.getByText('There is no table “none”').waitFor();
  await page.getByRole('combobox', { name: 'Table' }).selectOption('simplified-7.4');
  await page.getByRole('heading', { name: 'Table 7.4' }).waitFor();
  expect(await page.locator('main').evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0);
});
