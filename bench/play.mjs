// Heat and waves as they play in Chromium.
import { choose, idle, memoryOf, type, withoutRasterizing, withPage } from './page.mjs';
import { printRow, rounded } from './table.mjs';

/** A bump on 2,048 triangles at k = 2. Choosing a study in time sets it playing. */
async function startRun(page, kind, steps) {
  await choose(page, 'Cells', 'triangles');
  await type(page, 'Cells along a unit length', 32);
  await choose(page, 'Problem', 'own');
  await page.getByLabel('Source', { exact: true }).fill('');
  await page.keyboard.press('Enter');
  await idle(page);
  await choose(page, 'Problem', kind);
  for (const [label, value] of [
    ['Initial value', 'exp(-100*((x - 0.4)^2 + (y - 0.5)^2))'],
    ['End time', steps * (kind === 'heat' ? 1e-5 : 2e-3)],
    ['Time steps', steps],
  ]) {
    await page.getByLabel(label).last().fill(String(value));
    await page.keyboard.press('Enter');
  }
  await page.locator('.stage[data-status=playing]').waitFor({ state: 'attached' });
}

function stepNow(page) {
  return page.evaluate(() => [
    Number(document.querySelector('.transport input').value),
    performance.now(),
    Number(document.querySelector('.stage [data-frames]').dataset.frames),
  ]);
}

export async function play() {
  for (const kind of ['heat', 'wave']) {
    await withPage(async (page) => {
      await startRun(page, kind, 5000);
      await page.waitForTimeout(3000);
      const [first, start, before] = await stepNow(page);
      await page.waitForTimeout(10_000);
      const [last, end, after] = await stepNow(page);
      const rate = (count) => rounded((1000 * count) / (end - start));
      const detail = `${rate(last - first)} a second of the 60 asked for, ${rate(after - before)} painted`;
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
      const { heap, wasm } = await memoryOf(browser);
      samples.push((heap + wasm) / 1e6);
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
