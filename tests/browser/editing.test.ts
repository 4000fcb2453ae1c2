import { expect, test } from 'vitest';
import { browserSuite, colourfulness, finger, idle, PHONE, press, readNumber, type } from './harness';
import { expectAccessible, expectAddress, linkTo } from './page-checks';

const open = browserSuite();

async function openTool(tool, scenario, viewport?) {
  const page = await open.shared(linkTo(scenario, { explore: { tool } }), viewport);
  await page.getByRole('heading', { name: /the mesh/ }).waitFor();
  await idle(page);
  return page;
}

const squares = { mesh: { family: 'squares', n: 2 } };

/** From the unit square to the screen, by where the editor draws its vertices. */
async function screenOf(page) {
  const { x, y, width, height } = await page.locator('.vertices').evaluate((dots) => {
    const [box, layer] = [dots.getBBox(), dots.ownerSVGElement.getBoundingClientRect()];
    return { x: layer.x + box.x, y: layer.y + box.y, width: box.width, height: box.height };
  });
  return (s, t): [number, number] => [x + s * width, y + (1 - t) * height];
}

const figure = async (page, name) =>
  readNumber(await page.getByRole('row', { name }).locator('td').first().innerText());
const gradientError = (page) => page.locator('.facts tr').last().locator('td').first().innerText();
const expectCells = (page) => expect.poll(() => figure(page, /^Cells/));
const expectReason = (page) => expect.poll(() => page.getByRole('alert').allInnerTexts().then(String));
const withPoint = (x, y) => ({
  mesh: { points: expect.arrayContaining([[expect.closeTo(x, 1), expect.closeTo(y, 1)]]) },
});

test('the mouse refines, merges and drags; each act is one step to undo, and a reload keeps the mesh', async () => {
  const page = await openTool('edit', squares);
  const at = await screenOf(page);
  await page.mouse.click(...at(0.25, 0.25));
  await expectCells(page).toBe(7);

  await press(page, 'Merge');
  await page.mouse.click(...at(0.1, 0.1));
  await page.mouse.click(...at(0.75, 0.75));
  await expectReason(page).toContain('share an edge');
  await page.mouse.click(...at(0.25, 0.75));
  await expectCells(page).toBe(6);

  await press(page, 'Move');
  const before = await gradientError(page);
  await page.mouse.move(...at(0.5, 0.5));
  await page.mouse.down();
  await page.mouse.move(...at(0.7, 0.8), { steps: 3 });
  await expect.poll(() => gradientError(page)).not.toBe(before);
  await page.mouse.move(...at(1.05, 0.8));
  await expectReason(page).toContain('cross');
  await page.mouse.up();
  await expectAddress(page).toMatchObject(withPoint(0.7, 0.8));
  await expectAccessible(page, '.controls');

  await page.keyboard.press('Control+z');
  await expect.poll(() => gradientError(page)).toBe(before);
  await press(page, 'Undo');
  await press(page, 'Undo');
  await expectAddress(page).toMatchObject(squares);
  await page.keyboard.press('Control+Shift+z');
  await expectAddress(page).toMatchObject({ mesh: { cells: { length: 7 } } });
  await page.reload();
  await expectCells(page).toBe(7);
  await press(page, 'Solution');
  expect(await page.getByRole('button', { name: 'Surface' }).getAttribute('aria-pressed')).toBe('true');
});

test('the keyboard alone moves a vertex, refines, and draws a hole and a domain', async () => {
  const page = await openTool('edit', squares);
  const keys = async (mode, ...list) => {
    await page.getByRole('button', { name: mode, exact: true }).press('Enter');
    await page.getByRole('application', { name: 'Mesh editor' }).focus();
    for (const key of list) await page.keyboard.press(key);
  };
  await keys('Move', 'Enter', ...Array(6).fill('ArrowUp'), 'Enter');
  await expectAddress(page).toMatchObject(withPoint(0.5, 0.6));
  await keys('Refine', 'ArrowLeft', 'Enter');
  await expectCells(page).toBe(7);
  await press(page, 'Mesh anew');
  await expectAddress(page).toMatchObject({ mesh: { family: 'voronoi', domain: { outline: { length: 4 } } } });
  await idle(page);
  await keys('Hole', 'Enter', 'ArrowRight', 'ArrowRight', 'Enter');
  await expectAddress(page).toMatchObject({ mesh: { domain: { holes: [{ radius: 0.1 }] } } });
  await keys('Domain', 'Enter', 'Shift+ArrowRight', 'Enter', 'Shift+ArrowDown', 'Enter', 'Enter');
  await expectAddress(page).toSatisfy(({ mesh: { domain } }) => domain.outline.length === 3 && !domain.holes);
});

test('on a phone a finger drags a vertex, taps out a polygon and drags out a circle', async () => {
  const page = await openTool('edit', squares, PHONE);
  const touch = await finger(page);
  await press(page, 'Move');
  const at = await screenOf(page);
  await touch(...[0.5, 0.6, 0.7, 0.8].map((t) => at(0.5, t)));
  await expectAddress(page).toMatchObject(withPoint(0.5, 0.8));

  await press(page, 'Hole');
  await press(page, 'Polygon');
  for (const [x, y] of [
    [0.2, 0.2],
    [0.6, 0.2],
    [1.1, 0.5],
  ])
    await touch(at(x, y));
  await expectReason(page).toContain('cross');
  for (const [x, y] of [
    [0.6, 0.7],
    [0.2, 0.2],
  ])
    await touch(at(x, y));
  await expectAddress(page).toMatchObject({ mesh: { domain: { holes: [{ length: 3 }] } } });

  // The note that the edited mesh is gone has moved the picture.
  await press(page, 'Dismiss');
  await press(page, 'Circle');
  await touch(...[0.8, 0.6, 0.5].map((x) => at(x, 0.4)));
  await expectReason(page).toMatch(/inside the outline|overlap/);
  await touch(...[0.3, 0.35, 0.4].map((x) => at(x, 0.8)));
  await expectAddress(page).toMatchObject({ mesh: { domain: { holes: { 1: { centre: [0.3, 0.8], radius: 0.1 } } } } });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test('adaptation steps and plays, beats uniform refinement, and comes back from a link', async () => {
  const page = await openTool('adapt', squares);
  await press(page, 'Try the L-shape');
  await expect.poll(() => figure(page, /^Unknowns/)).toBe(32);
  expect((await colourfulness(page.locator('.stage-picture'))).share).toBeGreaterThan(0.1);
  const outlined = async (kind) => (await page.locator(kind).getAttribute('d'))!.split('z').length - 1;
  await press(page, 'Step');
  const marked = await outlined('.adapt-marked');
  await press(page, 'Step');
  expect(await outlined('.adapt-children')).toBe(4 * marked);
  await press(page, 'Step');
  await page.getByText(`Level 1: the solution on ${12 + 3 * marked} cells`).waitFor();

  await press(page, 'Play');
  await expect.poll(() => figure(page, /^Unknowns/)).toBeGreaterThan(100);
  await type(page, 'Refine until the unknowns reach', 1500);
  await expectAddress(page).toMatchObject({ adapt: { unknowns: 1500 } });
  await page.reload();
  const rates = async () =>
    (await page.getByRole('row', { name: /^Rate/ }).locator('td').allInnerTexts()).map(readNumber);
  await expect.poll(rates).toEqual([expect.closeTo(1, 1), expect.closeTo(1 / 3, 1)]);
  expect(await figure(page, /^Effectivity/)).toBeGreaterThan(1);

  const unknowns = await figure(page, /^Unknowns/);
  await press(page, 'Back');
  await expect.poll(() => figure(page, /^Unknowns/)).toBeLessThan(unknowns);
});
