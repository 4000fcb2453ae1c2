import { gzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { browserSuite, choose, colourfulness, idle, photograph, press, readNumber, settled, type } from './harness';
import { linkTo } from './page-checks';

const open = browserSuite();
const K = 'Degree in the cells';
const N = 'Cells along a unit length';

function facts(page: Page) {
  return page.getByRole('table', { name: 'The solution in the picture' });
}

async function unknowns(page: Page) {
  return readNumber(await facts(page).getByRole('row', { name: 'Unknowns' }).getByRole('cell').first().innerText());
}

/** The errors that are printed for the picture, against those of an independent implementation. */
async function expectErrors(page: Page, expected: number[]) {
  await settled(page);
  const cells = await facts(page).getByRole('cell').allInnerTexts();
  const printed = cells.filter((text) => /^\d\.\d\de/.test(text)).map(readNumber);
  expect(printed).toHaveLength(expected.length);
  printed.forEach((value, i) => expect(value / expected[i]).toBeCloseTo(1, 2));
}

async function expectPicture(page: Page) {
  const { share, colours } = await colourfulness(page.locator('.picture'));
  expect(share).toBeGreaterThan(0.08);
  expect(colours).toBeGreaterThan(100);
}

async function schemeSource(page: Page) {
  return (await page.locator('.scheme annotation').allTextContents()).join(' ');
}

async function studyRows(page: Page) {
  const rows = await page.locator('.rates tbody tr').allInnerTexts();
  return rows.map((row) => row.trim().split(/\s+/).map(readNumber));
}

test('the first screen is solved, within its budget of script, and the study finds the promised rates', async () => {
  const scripts = new Map<string, Promise<Buffer>>();
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const page = await open({
    prepare: async (page) => {
      page.context().on('response', (response) => {
        if (response.url().endsWith('.js'))
          scripts.set(
            response.url(),
            fetch(response.url()).then(async (file) => Buffer.from(await file.arrayBuffer())),
          );
      });
      await page.route(/plotly|katex.*\.js/, (route) => held.then(() => route.continue()));
      // The second worker runs the convergence study, which follows the solution. Its scripts would count as the race went.
      let workers = 0;
      await page.route(/\/worker-(?!core)[^/]*\.js$/, async (route) => {
        if (++workers > 1) await held;
        await route.continue();
      });
    },
  });
  await settled(page);
  await expectPicture(page);
  expect([...scripts.keys()].join()).toMatch(/worker/);
  const sizes = (await Promise.all(scripts.values())).map((script) => gzipSync(script).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(450_000);

  release();
  await idle(page);
  const rows = await studyRows(page);
  const [n, , l2Rate, , gradientRate] = rows.at(-1);
  expect(Math.abs(l2Rate - 3)).toBeLessThan(0.2);
  expect(Math.abs(gradientRate - 2)).toBeLessThan(0.2);
  expect(await page.locator('.plot .annotation').allTextContents()).toEqual([
    expect.stringMatching(/h.?3/),
    expect.stringMatching(/h.?2/),
    '◯ mesh in the picture',
  ]);
  await press(page, `Finer: n = ${2 * n}`);
  await expect.poll(async () => (await studyRows(page)).length).toBe(rows.length + 1);
});

test('method, degree, mesh and dimension change the numbers, the scheme and the picture', async () => {
  const page = await open.shared(linkTo());
  await choose(page, 'Cells', 'triangles');
  await type(page, N, 8);
  await expectErrors(page, [0.002111169, 0.02352707]);

  await choose(page, 'Method', 'stabilizer-free');
  await expectErrors(page, [0.0003158697, 0.01835329]);
  // Three unknowns on each of the 3n² − 2n inner edges.
  expect(await unknowns(page)).toBe(3 * 176);
  await expect.poll(() => schemeSource(page)).toContain('[P_{3}(T)]^2');
  expect(await schemeSource(page)).not.toContain('Q_b');

  const before = await photograph(page.locator('.picture'));
  await page.getByRole('slider', { name: K }).press('ArrowLeft');
  await expectErrors(page, [0.008337794, 0.2413154]);
  await expect.poll(() => schemeSource(page)).toContain('[P_{2}(T)]^2');
  await expect.poll(async () => before.data.equals((await photograph(page.locator('.picture'))).data)).toBe(false);

  await choose(page, 'Method', 'lifted');
  await press(page, '3D');
  await type(page, N, 4);
  await expectErrors(page, [0.01727173, 0.01908133, 0.001183048]);
  await expectPicture(page);
});

test('a drag shows pictures on its way, and ends on the last value', async () => {
  const page = await open.shared(linkTo({ mesh: { family: 'triangles', n: 8 } }));
  await settled(page);
  const answered = await page.getByRole('slider', { name: K }).evaluate(async (slider: HTMLInputElement) => {
    const degrees = new Set();
    new PerformanceObserver((list) => {
      for (const entry of list.getEntriesByName('scenario-to-buffers')) degrees.add(entry.detail.method.k);
    }).observe({ type: 'measure' });
    const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set;
    const move = async (stop) => {
      setValue.call(slider, stop);
      slider.dispatchEvent(new Event('input', { bubbles: true }));
      await new Promise((resolve) => setTimeout(resolve));
    };
    for (let step = 0; degrees.size < 3 && step < 5000; step++) await move(3 + (step % 3));
    await move(2);
    return degrees.size;
  });
  expect(answered).toBeGreaterThanOrEqual(3);
  await expectErrors(page, [0.0001158368, 0.00131996]);
});

test('bad input is named beside its control, the picture stays, and a remedy cures it', async () => {
  const page = await open.shared(linkTo());
  const alertAt = (field: string) => page.locator(`[data-field="${field}"]`).getByRole('alert');
  await settled(page);

  await type(page, 'Exact solution', 'x + <y>');
  await settled(page, 'failed');
  expect(await alertAt('problem.exact').innerText()).toContain('column 5');
  expect(await page.locator('mark').innerText()).toBe('<');
  expect(await page.locator('.picture[data-stale][data-drawn]').count()).toBe(1);

  await type(page, 'Exact solution', 'slope*x + y');
  await press(alertAt('problem.exact'), 'Make “slope” a parameter');
  await page.getByRole('slider', { name: 'Parameter slope' }).waitFor();
  await page.getByText('reproduces this solution exactly').waitFor();

  await type(page, K, 12);
  await press(alertAt('method.k'), 'Use k = 8');
  await type(page, K, 1);
  await type(page, N, 100000);
  expect(await alertAt('mesh.n').innerText()).toMatch(/largest n that fits is \d+/);
  await type(page, N, 3);

  await page.getByText('Coefficients and point sources', { exact: true }).click();
  await type(page, 'Diffusion', 'x - slope/2');
  expect(await alertAt('problem.diffusion').innerText()).toMatch(/positive/);
  await type(page, 'Diffusion', 'slope');
  await settled(page);
  await page.getByText('Coefficients and point sources', { exact: true }).click();
  await type(page, 'Parameter slope', -1);
  // Waits for it to be visible, which it is only once its section has unfolded.
  await alertAt('problem.diffusion').waitFor();
  await type(page, 'Parameter slope', 2);

  await page.getByText('Type a mesh').click();
  await page.getByLabel('Mesh as JSON').fill('{"points": [[0,0],[1,0],[0,1]], "cells": [[0,1,7]]}');
  await press(page, 'Use this mesh');
  expect(await alertAt('mesh').innerText()).toMatch(/cell 0/i);
  await page.getByLabel('Mesh as JSON').fill('{"points": [[0,0],[1,0],[0,1]], "cells": [[0,1,2]]}');
  await press(page, 'Use this mesh');
  await type(page, 'Refinements of every cell', 1);
  await settled(page);
  expect(await unknowns(page)).toBe(3);
});

test('on a phone, a singular scheme is noticed, shows a mode as such, and offers its cure', async () => {
  const page = await open.shared(linkTo(), { width: 390, height: 600 });
  await choose(page, 'Cells', 'triangles');
  await choose(page, 'Method', 'stabilizer-free');
  await type(page, 'Degree of the weak gradient', 2);
  await page.getByText('This is a zero-energy mode').waitFor();
  expect(await page.locator('[data-field="method.j"]').innerText()).toMatch(/singular.*j = 2 is too low/s);
  await page.getByText('Regions', { exact: true }).click();
  await page.getByRole('heading', { name: 'Convergence' }).evaluate((heading) => heading.scrollIntoView());
  await press(page.locator('.fault-bar'), 'Use j = 3');
  await type(page, N, 8);
  await expectErrors(page, [0.0003158697, 0.01835329]);
  expect(await page.getByText('zero-energy').count()).toBe(0);
  expect(await page.getByRole('main').evaluate((main) => main.scrollWidth)).toBe(390);
});

test('long work can be cancelled, and a worker that dies or sticks is replaced', async () => {
  const page = await open.shared(
    linkTo({ mesh: { family: 'voronoi', n: 3 }, method: { name: 'stabilizer-free', k: 4 } }),
  );
  const underWay = async () => {
    await page
      .locator('.stage')
      .getByRole('progressbar', { name: /local operators/ })
      .waitFor();
  };
  const pictureWorker = async () => {
    for (const worker of page.workers().toReversed())
      if ((await worker.evaluate(() => self.name)) === 'picture') return worker;
    throw new Error('No picture worker');
  };
  await settled(page);

  await type(page, N, 64);
  await underWay();
  await press(page.locator('.stage'), 'Cancel');
  await settled(page, 'cancelled');
  expect(await page.locator('.picture[data-stale][data-drawn]').count()).toBe(1);

  await press(page, 'Solve again');
  await underWay();
  await (await pictureWorker()).evaluate(() => void setTimeout(() => self.close()));
  expect(await page.getByRole('alert').innerText()).toMatch(/has died/);
  expect(await page.getByLabel(`${N}, typed`).inputValue()).toBe('64');

  await press(page, 'Solve again');
  await underWay();
  await (
    await pictureWorker()
  ).evaluate(
    () =>
      void setTimeout(() => {
        for (;;);
      }),
  );
  await type(page, N, 8);
  await page.getByText('did not stop').waitFor();
  await choose(page, 'Cells', 'triangles');
  await type(page, K, 3);
  await expectErrors(page, [1.369465e-5, 0.0009950754]);
});

test('a source that u does not fit is pointed out, and can be taken back', async () => {
  const page = await open.shared(linkTo({ mesh: { family: 'squares', n: 2 } }));
  await type(page, 'Source', '1');
  await press(page, 'Derive f from u');
  await page.getByText('contradicts the source').waitFor({ state: 'detached' });
  expect(await page.getByRole('textbox', { name: 'Source', exact: true }).inputValue()).toBe('');
});

test('a finding stands by the picture, and its remedy takes it away', async () => {
  const problem = { source: '400', diffusion: '400' };
  const page = await open.shared(linkTo({ problem, method: { name: 'stabilized', k: 2 } }));
  const findings = page.getByRole('status', { name: 'Findings' });
  await findings.getByText('The diffusion reaches 400').waitFor();
  await press(findings, 'Weight the stabilizer');
  await findings.locator('details').waitFor({ state: 'detached' });
  expect(await page.getByRole('checkbox', { name: 'Weight the stabilizer by the diffusion' }).isChecked()).toBe(true);
});
