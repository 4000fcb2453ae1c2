// The page in Chromium: its weight, its sliders, its memory and the papers' largest tables.
import { gzipSync } from 'node:zlib';
import { choose, idle, memoryOf, peakMemoryOf, solved, type, withoutRasterizing, withPage } from './page.mjs';
import { median } from './programs.mjs';
import { printRow, rounded } from './table.mjs';

const K = 'Degree in the cells';
const N = 'Cells along a unit length';

export async function firstPicture() {
  const sizes = new Map();
  const sizeOf = async (url) => gzipSync(await (await fetch(url)).arrayBuffer()).length;
  const prepare = async (page) => {
    page
      .context()
      .on(
        'response',
        (response) => response.url().endsWith('.js') && sizes.set(response.url(), sizeOf(response.url())),
      );
    // These are held back for good: the picture must come without them.
    await page.route(/plotly|katex.*\.js/, () => {});
  };
  await withPage(async () => {
    const value = (await Promise.all(sizes.values())).reduce((sum, size) => sum + size) / 1000;
    printRow('Compressed script for the first picture, worker included', { value, unit: ' kB', must: 450 });
  }, prepare);
}

/** Milliseconds from a change of the scenario until its buffers have reached the page. */
async function timeToBuffers(page, change) {
  await page.evaluate(() => {
    window.nextBuffers = new Promise((resolve) => {
      new PerformanceObserver((list, observer) => {
        observer.disconnect();
        resolve(list.getEntriesByName('scenario-to-buffers')[0].duration);
      }).observe({ type: 'measure' });
    });
  });
  await change();
  const duration = await page.evaluate(() => window.nextBuffers);
  await solved(page);
  // Lets the picture reach the screen. The study is still running when the next move comes.
  await page.waitForTimeout(200);
  return duration;
}

async function setUp(page, family, n, method) {
  await choose(page, 'Method', method);
  await choose(page, 'Cells', family);
  await type(page, N, n);
  await idle(page);
}

/** Each move is to a scheme other than the last, so that only the mesh and its ordering are reused. */
async function sliderMoves(page) {
  const slider = page.getByRole('slider', { name: K, exact: true });
  for (const [family, method] of [
    ['triangles', 'stabilizer-free'],
    ['triangles', 'lifted'],
    ['hexagons', 'stabilized'],
    ['hexagons', 'stabilizer-free'],
    ['hexagons', 'lifted'],
  ]) {
    await setUp(page, family, 16, method);
    await type(page, K, 1);
    await idle(page);
    const times = { 1: [], 2: [], 3: [], 4: [] };
    for (let round = 0; round < 2; round++) {
      for (const [key, k] of [
        ['Right', 2],
        ['Right', 3],
        ['Right', 4],
        ['Left', 3],
        ['Left', 2],
        ['Left', 1],
      ]) {
        times[k].push(await timeToBuffers(page, () => slider.press(`Arrow${key}`)));
      }
    }
    const medians = Object.values(times).map(median);
    const detail = `k = 1 to 4: ${medians.map(Math.round).join(', ')}`;
    printRow(`Slider to buffers: \`${method}\`, \`${family}\` n = 16`, {
      value: Math.max(...medians),
      unit: ' ms',
      must: 100,
      aim: 16,
      detail,
    });
  }
}

async function voronoiMoves(page) {
  await setUp(page, 'voronoi', 16, 'stabilized');
  await type(page, K, 2);
  await idle(page);
  const times = { 'stabilizer-free': [], lifted: [], custom: [], stabilized: [], simplified: [] };
  for (let round = 0; round < 3; round++) {
    for (const method of Object.keys(times)) {
      times[method].push(await timeToBuffers(page, () => choose(page, 'Method', method)));
    }
    await choose(page, 'Method', 'stabilized');
    await type(page, K, 2);
    await solved(page);
  }
  for (const [method, own] of Object.entries(times)) {
    printRow(`The same on 256 Voronoi cells, k = 2: \`${method}\``, {
      value: median(own),
      unit: ' ms',
      must: 200,
      aim: 50,
    });
  }
}

/** Drags k to and fro with the mouse, over the first half of its range. */
async function drag(page, moves, pause) {
  const { x, y, width, height } = await page.getByRole('slider', { name: K, exact: true }).boundingBox();
  const place = (move) => x + 10 + ((width - 20) * Math.abs(((move + 3) % 6) - 3)) / 7;
  await page.mouse.move(place(0), y + height / 2);
  await page.mouse.down();
  for (let move = 1; move <= moves; move++) {
    await page.mouse.move(place(move), y + height / 2);
    await pause();
  }
}

async function longTasks(page) {
  await setUp(page, 'hexagons', 16, 'stabilizer-free');
  await page.evaluate(() => {
    window.scripts = [];
    new PerformanceObserver((list) => {
      for (const frame of list.getEntries()) window.scripts.push(...frame.scripts.map(({ duration }) => duration));
    }).observe({ type: 'long-animation-frame' });
  });
  await drag(page, 120, () => page.waitForTimeout(40));
  const scripts = await page.evaluate(() => window.scripts);
  await page.mouse.up();
  const detail = `${scripts.filter((duration) => duration > 50).length} over 50 ms in 120 moves`;
  printRow('Longest main-thread script in a drag', { value: Math.max(0, ...scripts), unit: ' ms', must: 50, detail });
}

export async function sliders() {
  await withPage(async (page) => {
    await sliderMoves(page);
    await voronoiMoves(page);
    await longTasks(page);
  }, withoutRasterizing);
}

export async function endurance() {
  await withPage(async (page, browser) => {
    await setUp(page, 'hexagons', 8, 'stabilizer-free');
    const samples = [];
    for (let half = 0; half < 2; half++) {
      await drag(page, 504, () => solved(page));
      await page.mouse.up();
      await idle(page);
      const counts = JSON.parse(await page.locator('[data-counts]').getAttribute('data-counts'));
      samples.push({
        ...(await memoryOf(browser)),
        objects: Object.values(counts).reduce((sum, count) => sum + count),
      });
    }
    for (const [key, name, scale, unit] of [
      ['heap', 'heap', 1e6, ' MB'],
      ['wasm', 'WebAssembly memory', 1e6, ' MB'],
      ['objects', 'three.js objects', 1, ''],
    ]) {
      const [before, after] = samples.map((sample) => sample[key] / scale);
      const detail = `${rounded(before)} to ${rounded(after, unit)}`;
      printRow(`From slider move 504 to 1,008: ${name}`, { value: after / before, unit: ' ×', must: 1.05, detail });
    }
  }, withoutRasterizing);
}

/** Each row is solved, drawn and measured in the Playground, beside its convergence study. */
async function stabilizerFreeTable(page) {
  await setUp(page, 'triangles', 16, 'stabilizer-free');
  let milliseconds = 0;
  for (const k of [1, 2, 3, 4]) {
    await type(page, N, 8);
    await type(page, K, k);
    await idle(page);
    for (const n of k < 4 ? [32, 64, 128] : [16, 32, 64]) {
      const start = performance.now();
      await type(page, N, n);
      await page
        .getByRole('row', { name: 'Unknowns' })
        .getByText(new RegExp([...String((k + 1) * (3 * n * n - 2 * n))].join('\\D?')))
        .first()
        .waitFor();
      await solved(page);
      milliseconds += performance.now() - start;
    }
  }
  printRow('All twelve rows of Ye and Zhang’s Table 6.1, with their pictures', {
    value: milliseconds / 1000,
    unit: ' s',
    must: 10,
    aim: 3,
  });
}

export async function tables() {
  await withPage(stabilizerFreeTable, withoutRasterizing);
  await withPage(async (page, browser) => {
    await choose(page, 'Method', 'lifted');
    await type(page, K, 1);
    await page.getByText('3D', { exact: true }).click();
    await choose(page, 'Cells', 'wedges');
    await solved(page);
    const start = performance.now();
    await type(page, N, 32);
    await page.getByRole('progressbar').first().waitFor();
    await solved(page);
    const work = 'The lifting paper’s Table 4.4, finest level, with picture and errors';
    printRow(`${work}: time`, { value: (performance.now() - start) / 1000, unit: ' s', must: 60 });
    printRow(`${work}: peak memory`, { value: (await peakMemoryOf(browser)) / 1e9, unit: ' GB', must: 2 });
  });
}
