// Heat and waves as they play in Chromium.
import { choose, idle, memoryOf, type, withoutRasterizing, withPage } from './page.mjs';
import { printRow, rounded } from './table.mjs';

/** A bump on 2,048 triangles at k = 2, set playing. */
async function startRun(page, kind, steps) {
  await choose(page, 'Cells', 'triangles');
  await type(page, 'Cells along a unit length', 32);
  await choose(page, 'Problem', 'own');
  await page.getByLabel('Source', { exact: true }).fill('');
  await page.keyboard.press('Enter');
  await idle(page);
  await choose(page, 'Problem', kind);
  await page.getByLabel('Initial value').fill('exp(-100*((x - 0.4)^2 + (y - 0.5)^2))');
  await page.keyboard.press('Enter');
  await type(page, 'Time steps', steps);
  await type(page, 'End time', steps * (kind === 'heat' ? 1e-5 : 2e-3));
  await page.getByRole('slider', { name: 'Time', exact: true }).fill('0');
  await page.locator('.stage[data-status=solved]').waitFor({ state: 'attached' });
  await page.getByRole('button', { name: 'Play' }).click();
}

function stepNow(page) {
  return page.evaluate(() => [Number(document.querySelector('.transport input').value), performance.now()]);
}

export async function play() {
  for (const kind of ['heat', 'wave']) {
    await withPage(async (page) => {
      await startRun(page, kind, 5000);
      await page.waitForTimeout(3000);
      const [first, start] = await stepNow(page);
      await page.waitForTimeout(10_000);
      const [last, end] = await stepNow(page);
      const detail = `${rounded((1000 * (last - first)) / (end - start))} a second; the player asks for 60`;
      const value = (end - start) / (last - first);
      printRow(`A step with its buffers: ${kind}, 2,048 triangles, k = 2`, { value, unit: ' ms', must: 17, detail });
    }, withoutRasterizing);
  }
}

export async function longPlay() {
  await withPage(async (page, browser) => {
    await startRun(page, 'wave', 100_000);
    const samples = [];
    for (let minute = 1; minute <= 10; minute++) {
      await page.waitForTimeout(60_000);
      const { heap, buffers } = await memoryOf(page, browser);
      samples.push((heap + buffers) / 1e6);
    }
    const [early, late] = [samples.slice(0, 5), samples.slice(5)].map((half) => Math.max(...half));
    const detail = `${samples.map((sample) => rounded(sample)).join(', ')} MB; ${(await stepNow(page))[0]} steps`;
    printRow('Ten minutes of a wave: most memory in the second half, over the first', {
      value: late / early,
      unit: ' ×',
      must: 1.1,
      detail,
    });
  }, withoutRasterizing);
}
