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
  const note = (response) => response.url().endsWith('.js') && sizes.set(response.url(), sizeOf(response.url()));
  const prepare = async (page) => {
    page.context().on('response', note);
    // These are held back for good: the picture must come without them.
    await page.route(/plotly|katex.*\.js/, () => {});
  };
  await withPage(async (page) => {
    // What comes after the picture does not count, and could outlive the server.
    page.context().off('response', note);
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

/** The first rounds run code that the browser has yet to optimize, so they are reported apart. */
const FIRST_ROUNDS = 2;
const ROUNDS = 9;

function printMoves(work, rounds, must, aim) {
  const medians = rounds[0].map((_, i) => median(rounds.slice(FIRST_ROUNDS).map((times) => times[i])));
  const each = medians.length > 1 ? `k = 1 to 4: ${medians.map(Math.round).join(', ')}; ` : '';
  const detail = `${each}at first ${Math.round(Math.max(...rounds[0]))}`;
  printRow(work, { value: Math.max(...medians), unit: ' ms', must, aim, detail });
}

/** Each move is to a scheme other than the last, so that only the mesh and its ordering are reused. */
async function sliderMoves(page) {
  for (const [family, method] of [
    ['triangles', 'stabilizer-free'],
    ['triangles', 'lifted'],
    ['hexagons', 'stabilized'],
    ['hexagons', 'stabilizer-free'],
    ['hexagons', 'lifted'],
  ]) {
    await setUp(page, family, 16, method);
    await type(page, K, 4);
    await idle(page);
    const slider = await page.getByRole('slider', { name: K, exact: true }).elementHandle();
    // The slider counts its stops from the method's least k.
    const least = 4 - Number(await slider.inputValue());
    const rounds = [];
    while (rounds.length < ROUNDS) {
      const times = [];
      for (const k of [1, 2, 3, 4]) times.push(await timeToBuffers(page, () => slider.fill(String(k - least))));
      rounds.push(times);
    }
    printMoves(`Slider to buffers: \`${method}\`, \`${family}\` n = 16`, rounds, 100, 16);
  }
}

async function voronoiMoves(page) {
  const rounds = { 'stabilizer-free': [], lifted: [], custom: [], stabilized: [], simplified: [] };
  await setUp(page, 'voronoi', 16, 'stabilized');
  const chooser = await page.getByRole('combobox', { name: 'Method', exact: true }).elementHandle();
  for (let round = 0; round < ROUNDS; round++) {
    await choose(page, 'Method', 'stabilized');
    await type(page, K, 2);
    await solved(page);
    for (const [method, own] of Object.entries(rounds)) {
      own.push([await timeToBuffers(page, () => chooser.selectOption(method))]);
    }
  }
  for (const [method, own] of Object.entries(rounds)) {
    printMoves(`The same on 256 Voronoi cells, k = 2: \`${method}\``, own, 200, 50);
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
    // Memory that has grown stays, so the largest study comes first: a drag may or may not leave time for it.
    await type(page, K, 4);
    await idle(page);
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

async function stabilizerFreeTable(page) {
  await idle(page);
  await page.getByRole('navigation').getByText('Papers').click();
  const button = await page.getByRole('button', { name: 'Recompute the table' }).elementHandle();
  const start = performance.now();
  await button.click();
  await page.waitForFunction(() => document.querySelector('.paper[data-status=done]'), null, { polling: 20 });
  const value = (performance.now() - start) / 1000;
  printRow('Ye and Zhang’s Table 6.1, whole, in the Papers view', { value, unit: ' s', must: 10, aim: 3 });
}

export async function tables() {
  await withPage(stabilizerFreeTable);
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
