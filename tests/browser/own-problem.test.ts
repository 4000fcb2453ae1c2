// A plate with a round hole, hot on the left and insulated on top: how warm is a point, and what leaves on the right?
import { expect, test } from 'vitest';
import { solve } from '../../engine';
import { browserSuite, centreOf, choose, PHONE, press, readNumber, settled } from './harness';
import { expectAccessible, expectAddress, expectMessage, linkTo, stored } from './page-checks';

const open = browserSuite();

test.each([
  ['mouse', {}],
  ['touch', { viewport: PHONE, hasTouch: true, isMobile: true }],
])('the plate job takes at most 15 actions from the first screen, by %s', async (hand, room) => {
  const page = await open(room);
  let actions = 0;
  const act = (action) => action.then(() => actions++);
  const hit = (target, options = {}) => act(hand === 'touch' ? target.tap(options) : target.click(options));
  const button = (name) => page.getByRole('button', { name });

  await act(choose(page, 'Domain', 'plate'));
  await hit(button(/^left/));
  const value = page.getByLabel('Value of the condition on left');
  if (hand === 'touch') await hit(value);
  await act(page.keyboard.type('100\n'));
  await hit(button(/^top/));
  await hit(button(/^Insulated/));
  await button('top: insulated').waitFor();
  await settled(page);
  await hit(button(/^Measure$/));
  await page.getByRole('table', { name: 'Fluxes' }).waitFor();
  const picture = page.locator('.picture-surface');
  const [{ x, y }, [left, middle], [hole]] = await Promise.all([
    picture.boundingBox(),
    centreOf(button('left: u = 100')),
    centreOf(button(/^hole1/)),
  ]);
  await hit(picture, { position: { x: (left + hole) / 2 - x, y: middle + 35 - y } });
  await hit(page.getByLabel('Keep the flux through right'));
  await expectAddress(page).toMatchObject({ measure: [{ name: 'P1' }, { flux: 'right' }] });

  const { scenario } = stored(page);
  expect(scenario.problem).toEqual({
    boundary: [
      { where: 'left', type: 'dirichlet', value: '100' },
      { where: 'top', type: 'neumann', value: '0' },
    ],
  });
  const { measures } = solve(scenario);
  for (const [name, number] of Object.entries(measures)) {
    const shown = async () => readNumber(await page.getByLabel(`Value of ${name}`).innerText());
    await expect.poll(async () => (await shown()) / number).toBeCloseTo(1, 4);
  }
  await hit(button('Share'));
  await page.locator('.qr-code').waitFor();
  expect((await page.getByLabel('The link', { exact: true }).inputValue()).length).toBeLessThan(500);
  expect(actions).toBeLessThanOrEqual(15);
});

test('probes and sources are dragged, a side is clicked, and Ctrl+Z takes back each act', async () => {
  const problem = { pointSources: [{ at: [0.3, 0.3], strength: 1 }], dirichlet: 'x' };
  const measure = [{ name: 'P1', at: [0.7, 0.6] }];
  const first = { mesh: { family: 'squares', n: 4 }, problem, measure };
  const page = await open({ suffix: linkTo(first, { explore: { tool: 'measure' } }) });
  const drag = async (name, right) => {
    const [x, y] = await centreOf(page.getByRole('button', { name, exact: true }));
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + right, y, { steps: 3 });
    await page.mouse.up();
  };
  await drag('Point source 1', 40);
  await expect.poll(() => stored(page).scenario.problem.pointSources[0].at[0]).toBeGreaterThan(0.35);
  await drag('Probe P1', 200);
  await page.getByRole('group', { name: 'P1' }).getByText('lies outside the domain').waitFor();
  await settled(page);

  const label = await page.getByRole('button', { name: 'left: u = x' }).boundingBox();
  await page.mouse.click(label.x - 8, label.y - 80);
  await page.getByRole('dialog', { name: 'Condition on left' }).waitFor();
  await expectAccessible(page, '.side-panel');
  await press(page, /^Insulated/);
  await press(page, 'Add a condition');
  await page.getByLabel('Place of condition 2').fill('x < 0.5');
  await page.keyboard.press('Enter');
  await page.getByText('Has no effect: overridden by condition 2.').waitFor();

  await choose(page, 'Problem', 'sine');
  await expectMessage(page).toContain('This has replaced your formulas.');
  for (let act = 0; act < 6; act++) await page.keyboard.press('Control+z');
  await expect.poll(() => stored(page).scenario.problem).toEqual(problem);
  expect(stored(page).scenario.measure).toEqual(measure);
  expect(await page.getByRole('banner').getByLabel('Undo').isDisabled()).toBe(true);
  await press(page, 'Reset');
  await expectAddress(page).toMatchObject({ mesh: { family: 'hexagons' } });
  await press(page.getByRole('banner'), 'Undo');
  await expectAddress(page).toMatchObject(first);
});
