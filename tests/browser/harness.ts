// What every browser test starts from: the built page, in real Chromium, driven through its labelled controls.
import { PNG } from 'pngjs';
import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from './chromium.mjs';
import { serveBuild } from './site.mjs';

interface OpenOptions extends BrowserContextOptions {
  /** What follows the page's address, such as "#…". */
  suffix?: string;
  /** Runs before the page loads. */
  prepare?: (page: Page) => Promise<unknown>;
  /** Errors in the console that this test provokes. */
  allowedErrors?: RegExp;
}

const PROJECTOR = { width: 1024, height: 768 };
export const PHONE = { width: 390, height: 844 };

/** Takes the view off the page, and with it all that its components hold, and puts back the room's settings. */
async function clear(page: Page) {
  await page.evaluate(() => {
    document.querySelector('dialog')?.close();
    const buttons = '.messages .notice button:last-child, [aria-label="Dark theme"][aria-pressed=true]';
    for (const button of document.querySelectorAll<HTMLElement>(buttons)) button.click();
    location.hash = 'no-link';
  });
  await page.waitForFunction(() => document.querySelector('.refused-link'));
}

/**
 * Call once at the top of a test file. A test fails if its page has thrown, logged an error, broken its content
 * security policy or asked another host for anything.
 *
 * `open()` gives a fresh page that closes with its test. Loading one takes seconds, so prefer `open.shared()`: the
 * file's one page, which follows a link without loading again, and keeps what its workers and stores hold.
 */
export function browserSuite() {
  let browser: Browser;
  let site: Awaited<ReturnType<typeof serveBuild>>;
  let kept: Awaited<ReturnType<typeof watchedPage>> | undefined;
  beforeAll(async () => {
    [browser, site] = await Promise.all([launchChromium(), serveBuild()]);
  });
  afterAll(() => Promise.all([browser?.close(), site?.close()]));

  async function watchedPage(options: BrowserContextOptions) {
    const context = await browser.newContext(options);
    const page = await context.newPage();
    const complaints: string[] = [];
    page.on('pageerror', (error) => complaints.push(String(error)));
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    context.on('request', (request) => {
      if (request.url().startsWith('http') && !request.url().startsWith(site.url))
        complaints.push(`Asked for ${request.url()}`);
    });
    await page.addInitScript(() =>
      addEventListener('securitypolicyviolation', (event) => console.error(`The policy blocked ${event.blockedURI}`)),
    );
    return { page, complaints };
  }

  async function open({ suffix = '', prepare, allowedErrors, ...options }: OpenOptions = {}) {
    const { page, complaints } = await watchedPage({ viewport: { width: 1366, height: 768 }, ...options });
    onTestFinished(async () => {
      await page.context().close();
      expect(complaints.filter((complaint) => !allowedErrors?.test(complaint))).toEqual([]);
    });
    await prepare?.(page);
    await page.goto(site.url + suffix);
    return page;
  }

  async function shared(suffix: string, viewport = PROJECTOR) {
    const { page, complaints } = (kept ??= await watchedPage({ viewport }));
    onTestFinished(() => expect(complaints.splice(0)).toEqual([]));
    if (page.url().split('#')[0] === site.url) await clear(page);
    await page.setViewportSize(viewport);
    await page.goto(site.url + suffix);
    await page.waitForFunction(() => document.querySelector('main > :not(.refused-link)'));
    return page;
  }

  return Object.assign(open, { shared });
}

/** Waits until the present scenario has its picture and its numbers, or has ended otherwise. */
export async function settled(page: Page, status: 'solved' | 'failed' | 'cancelled' = 'solved') {
  await page.waitForFunction((wanted) => document.querySelector(`.stage[data-status=${wanted}]`), status);
}

/** Waits until nothing on the page is busy: the study and its plot too. */
export async function idle(page: Page) {
  await page.waitForFunction(() => document.querySelector('main > *') && !document.querySelector('[aria-busy=true]'));
}

/** Makes the screen a touch screen until the test ends. */
export async function finger(page: Page) {
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setTouchEmulationEnabled', { enabled: true });
  onTestFinished(() => session.send('Emulation.setTouchEmulationEnabled', { enabled: false }).then());
  /** Down at the first place, through the others, and up. */
  return async function touch(...places: number[][]) {
    for (const [i, [x, y]] of places.entries())
      await session.send('Input.dispatchTouchEvent', { type: i ? 'touchMove' : 'touchStart', touchPoints: [{ x, y }] });
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  };
}

export async function centreOf(element: Locator): Promise<[number, number]> {
  const { x, y, width, height } = await element.boundingBox();
  return [x + width / 2, y + height / 2];
}

export async function choose(page: Page, label: string, value: string) {
  await page.getByRole('combobox', { name: label, exact: true }).selectOption(value);
}

/** Types into a formula's field, or into the box beside a slider. */
export async function type(page: Page, label: string, value: string | number) {
  const field = page
    .getByLabel(typeof value === 'number' ? `${label}, typed` : label, { exact: true })
    .and(page.locator('input'));
  await field.fill(String(value));
  await field.press('Enter');
}

export async function press(scope: Page | Locator, name: string | RegExp) {
  await scope.getByRole('button', { name, exact: true }).click();
}

/** Reads a number as the page prints it. */
export function readNumber(text: string) {
  return parseFloat(text.replaceAll('−', '-').replace(/\s/g, ''));
}

/** What the screen shows of an element, as a PNG. Playwright's own screenshot waits and compresses for far longer. */
export async function photograph(element: Locator) {
  const clip = await element.evaluate((own) => {
    own.scrollIntoView({ block: 'nearest' });
    const { x, y, width, height } = own.getBoundingClientRect();
    return { x, y, width, height, scale: 1 };
  });
  const session = await element.page().context().newCDPSession(element.page());
  const { data } = await session.send('Page.captureScreenshot', { clip, optimizeForSpeed: true });
  await session.detach();
  return Buffer.from(data, 'base64');
}

/** The share of an element's pixels that have a strong colour, and how many such colours there are. */
export async function colourfulness(element: Locator) {
  const { data } = PNG.sync.read(await photograph(element));
  const colours = new Set<number>();
  let coloured = 0;
  for (let i = 0; i < data.length; i += 4) {
    const [r, g, b] = [data[i], data[i + 1], data[i + 2]];
    if (Math.max(r, g, b) - Math.min(r, g, b) < 40) continue;
    coloured++;
    colours.add(((r >> 3) << 10) | ((g >> 3) << 5) | (b >> 3));
  }
  return { share: coloured / (data.length / 4), colours: colours.size };
}
