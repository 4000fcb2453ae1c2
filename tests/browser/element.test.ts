import { expect, test } from 'vitest';
import {
  browserSuite,
  centreOf,
  choose,
  colourfulness,
  finger,
  idle,
  PHONE,
  press,
  readNumber,
  settled,
  type,
} from './harness';
import { expectAccessible, linkTo, stored } from './page-checks';

const open = browserSuite();

async function openElement(method, element, viewport?) {
  const page = await open.shared(linkTo({ method }, { place: 'element', element }), viewport);
  await page.locator('.element').waitFor();
  await idle(page);
  return page;
}

const vertex = (page, number) => page.getByRole('button', { name: `Vertex ${number} at` });
const term = async (page, name) => readNumber(await page.getByLabel(name, { exact: true }).innerText());
// prettier-ignore
const square = { vertices: [[0, 0], [1, 0], [1, 1], [0, 1]] };

test('the slides’ numbers appear, by pointer and by key, and outlive a reload', async () => {
  const page = await openElement({ name: 'stabilized', k: 1 }, { panel: 'matrices' });
  await choose(page, 'Shape', 'The slides’ triangle');
  await press(page.getByRole('group', { name: 'Matrix', exact: true }), 'Stabilizer');
  await press(page, 'As a table');
  const firstRow = page.getByRole('table', { name: 'Entries' }).locator('tbody tr').first().locator('td');
  await expect
    .poll(() => firstRow.allTextContents())
    .toEqual(['2.4142', '0.85355', '0.85355', '−0.70711', '−1', '−0.70711']);
  const entry = () => page.getByLabel('The entry').locator('annotation').textContent();
  await firstRow.nth(1).hover();
  await expect.poll(entry).toContain('\\frac{2+\\sqrt{2}}{4}');
  await page.getByRole('img', { name: 'The column’s function, with values between 0 and 1' }).waitFor();
  await firstRow.nth(3).click();
  await page.keyboard.press('ArrowRight');
  await expect.poll(entry).toBe('s(\\varphi_{1}, \\varphi_{5}) = -1');
  await expectAccessible(page);
  await expect.poll(() => stored(page).element.entry).toEqual([1, 5]);
  await page.reload();
  await expect.poll(entry).toBe('s(\\varphi_{1}, \\varphi_{5}) = -1');
});

test('a function set by hand meets the definition, and follows the vertices', async () => {
  const page = await openElement({ name: 'stabilized', k: 2 }, { cell: square });
  await press(page, 'By hand');
  await type(page, 'v0, inside the cell', 'y');
  await type(page, 'vb on side 2', '3');
  // With q = (x, 0) on the unit square: −∫ y = −1/2, and only the side x = 1 has a flux.
  const terms = () => Promise.all(['Left side', 'Cell term', 'Boundary term'].map((name) => term(page, name)));
  await expect.poll(terms).toEqual([2.5, -0.5, 3]);
  await type(page, 'vb on side 2', '3 +');
  await page.getByRole('alert').waitFor();
  expect(await terms()).toEqual([2.5, -0.5, 3]);
  await expectAccessible(page);

  await vertex(page, 1).press('+');
  await expect.poll(() => stored(page).element.v.vb).toEqual(['1', '1', '3', '', '']);
  await page.keyboard.press('ArrowDown');
  await expect.poll(() => stored(page).element.cell.vertices[1]).toEqual([0.5, -0.05]);
  await page.keyboard.press('Delete');
  await expect.poll(() => stored(page).element.cell).toEqual(square);

  const [from, to] = await Promise.all([1, 2].map((number) => vertex(page, number).boundingBox()));
  await vertex(page, 1).hover();
  await page.mouse.down();
  await page.mouse.move(to.x + 45, from.y - 40, { steps: 6 });
  await page.getByText('Stopped. The boundary would touch or cross itself.').waitFor();
  await page.mouse.up();
  await expect.poll(() => stored(page).element.cell.vertices[0][0]).toBeGreaterThan(0.5);
});

test('the stability map follows the shape, and its squares set the method', async () => {
  const page = await openElement({ name: 'stabilized', k: 1 }, { cell: square, panel: 'stability' });
  const least = async () =>
    (await page.getByRole('row', { name: 'Least j' }).locator('td').allTextContents()).slice(0, 4);
  await expect.poll(least).toEqual(['2', '3', '4', '5']);
  await press(page, 'Add a vertex on edge 2');
  await expect.poll(least).toEqual(['3', '5', '7', '9']);
  // 13 unknowns are mapped onto [P_1]², and one of the seven modes is the constant.
  await press(page, 'k = 1, j = 1: 6 spurious modes');
  await press(page, 'Spectrum');
  await expect.poll(() => page.getByRole('list', { name: 'Modes' }).getByRole('img').count()).toBe(7);
  await idle(page);
  expect((await colourfulness(page.getByRole('img', { name: 'Mode: spurious 6' }))).share).toBeGreaterThan(0.03);
});

test('on a phone, a solid that does not suit the method offers one that does, and the lifting is exact', async () => {
  const page = await openElement({ name: 'conforming', k: 1 }, { cell: { solid: 'cube' } }, PHONE);
  await press(page, 'Use a tetrahedron');
  await page.getByText('4 unknowns, stable').waitFor();
  await choose(page, 'Shape', 'Wedge');
  await press(page, 'Lifting');
  await type(page, 'The function u', 'x*y*z - 2');
  await expect.poll(() => page.locator('.polynomial annotation').textContent()).toMatch(/= -2 \+xyz$/);
  expect(await page.locator('main').evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0);
});

test('a finger drags a vertex', async () => {
  const page = await openElement({ name: 'lifted', k: 0 }, { cell: square }, PHONE);
  const touch = await finger(page);
  const [[x, top], [, bottom]] = await Promise.all([3, 2].map((number) => centreOf(vertex(page, number))));
  await touch(...[0, 1, 2, 3].map((sixths) => [x, top + (sixths * (bottom - top)) / 6]));
  await expect.poll(() => stored(page).element.cell.vertices[2]).toEqual([1, 0.5]);
});

test.each(['click', 'tap'])('a %s on a cell of the Playground opens it, with the same method', async (act) => {
  const scenario = { mesh: { family: 'squares', n: 2 }, problem: { exact: 'x' }, method: { name: 'lifted', k: 1 } };
  const page = await open.shared(linkTo(scenario, { view: { mode2d: 'flat' } }));
  await settled(page);
  const centre = await centreOf(page.locator('.picture[data-drawn]'));
  if (act === 'click') await page.mouse.click(...centre);
  else {
    // A tap also reads the values, so it asks first.
    await (
      await finger(page)
    )(centre);
    await press(page, /^Open cell \d in the Element view$/);
  }
  await page.getByText('15 unknowns, stable').waitFor();
  await expect.poll(() => stored(page).place).toBe('element');
  const [a, , c] = stored(page).element.cell.vertices;
  expect(Math.hypot(a[0] - c[0], a[1] - c[1])).toBeCloseTo(Math.SQRT1_2, 12);
});
