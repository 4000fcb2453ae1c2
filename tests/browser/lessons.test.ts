import { expect, test } from 'vitest';
import { readLink } from '../../app/links/link';
import { browserSuite, press, settled } from './harness';
import { expectAccessible, expectAddress, linkTo } from './page-checks';

const open = browserSuite();
const mine = { mesh: { family: 'squares', n: 2 }, method: { name: 'stabilized', k: 1, rho: 7 } };

test('a student takes a lesson, shares a step, and gets their own scenario back', async () => {
  const page = await open({ suffix: linkTo(mine, { place: 'lessons' }), viewport: { width: 1024, height: 768 } });
  const heading = (name) => page.getByRole('heading', { name, exact: true }).waitFor();
  const linked = () => readLink(new URL(page.url()).hash.slice(1)).page;
  const follow = (hash) => page.evaluate((next) => (location.hash = next), hash);
  const reply = () => expect.poll(() => page.locator('.exercise [role=status]').textContent());
  const answer = async (text) => {
    await page.getByLabel('Your answer').fill(text);
    await page.keyboard.press('Enter');
  };
  await heading('A short course in weak Galerkin');
  expect(await page.locator('.top-bar nav button').allInnerTexts()).toEqual([
    'Playground',
    'Element',
    'Lessons',
    'Papers',
  ]);

  // The top bar leads to the step that was open last, and sets its figure.
  const lesson = { id: 'two-triangles', step: 6 };
  await follow(linkTo(mine, { place: 'playground', lesson }));
  await settled(page);
  await press(page, 'Lessons');
  await expectAddress(page).toMatchObject({ mesh: { family: 'triangles-backslash', n: 1 } });
  await expect.poll(() => page.locator('.lesson-text tr').last().textContent()).toContain('0.0417');

  // Words change the figure, by keyboard too, and the address holds step and change.
  const words = page.locator('.change').first();
  await words.press('Enter');
  await expectAddress(page).toMatchObject({ mesh: { n: 2 } });
  expect(linked()).toMatchObject({ place: 'lessons', lesson });
  const shared = new URL(page.url()).hash;

  await press(page, 'Step 5');
  await answer('alert(1)');
  await reply().toContain('alert');
  await answer('1.5/sqrt(2)');
  await reply().toContain('The diagonal has length');
  await answer('(5 + sqrt(2))/sqrt(32)');
  await reply().toContain('Right.');
  await press(page, 'See it in the matrix');
  await page.locator('.matrix td[aria-current=true]').getByText('1.1339').waitFor();
  await expectAccessible(page);

  await press(page, 'Playground');
  await expectAddress(page).toMatchObject(mine);
  await page.goBack();
  await heading('Your turn');
  await page.goForward();
  await expectAddress(page).toMatchObject(mine);

  await follow(shared);
  await heading('What to expect');
  expect(await words.getAttribute('aria-pressed')).toBe('true');
  await press(page, 'Reset the figure');
  expect(await words.getAttribute('aria-pressed')).toBe('false');

  await press(page, 'Open in Playground');
  await expect.poll(linked).toMatchObject({ place: 'playground', scenario: { problem: { source: '1' } } });
  await press(page, 'Bring mine back');
  await expectAddress(page).toMatchObject(mine);

  // A presenter's keys run on into the next lesson.
  await press(page, 'Lessons');
  await press(page, 'Present');
  await page.getByRole('region', { name: 'Main controls' }).waitFor();
  await page.keyboard.press('ArrowRight');
  await heading('Why a stabilizer');
  await page.keyboard.press('Escape');

  await page.setViewportSize({ width: 390, height: 844 });
  await page.getByLabel('Dark theme').click();
  await page.getByText('spurious 4').waitFor();
  expect(await page.locator('main').evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0);
  await follow(linkTo(mine, { place: 'lessons', lesson: { id: 'none', step: 1 } }));
  await page.getByText('There is no lesson “none”').waitFor();
  await expectAccessible(page);
});
