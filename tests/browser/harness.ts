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

/**
 * Call once at the top of a test file. Each `open()` gives a fresh page that closes with its test, and fails that test
 * if it has thrown, logged an error, broken its content security policy or asked another host for anything.
 */
export function browserSuite() {
  let browser: Browser;
  let site: Awaited<ReturnType<typeof serveBuild>>;
  beforeAll(async () => {
    [browser, site] = await Promise.all([launchChromium(), serveBuild()]);
  });
  afterAll(() => Promise.all([browser?.close(), site?.close()]));

  return async function open({ suffix = '', prepare, allowedErrors, ...options }: OpenOptions = {}) {
    const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options });
    const page = await context.newPage();
    const complaints: string[] = [];
    page.on('pageerror', (error) => complaints.push(String(error)));
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    context.on('request', (request) => {
      if (request.url().startsWith('http') && !request.url().startsWith(site.url))
        complaints.push(`Asked for ${request.url()}`);
    });
    onTestFinished(async () => {
      await context.close();
      expect(complaints.filter((complaint) => !allowedErrors?.test(complaint))).toEqual([]);
    });
    await page.addInitScript(() =>
      addEventListener('securitypolicyviolation', (event) => console.error(`The policy blocked ${event.blockedURI}`)),
    );
    await prepare?.(page);
    await page.goto(site.url + suffix);
    return page;
  };
}

/** Waits until the present scenario has its picture and its numbers, or has ended otherwise. */
export async function settled(page: Page, status: 'solved' | 'failed' | 'cancelled' = 'solved') {
  await page.locator(`.stage[data-status=${status}]`).waitFor({ state: 'attached' });
}

/** Waits until nothing on the page is busy: the study and its plot too. */
export async function idle(page: Page) {
  await page.waitForFunction(() => document.querySelector('main > *') && !document.querySelector('[aria-busy=true]'));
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

/** The share of an element's pixels that have a strong colour, and how many such colours there are. */
export async function colourfulness(element: Locator) {
  const { data } = PNG.sync.read(await element.screenshot());
  const colours = new Set<number>();
  let coloured = 0;
  for (let i = 0; i < data.length; i += 4) {
    const [r, g, b] = data.subarray(i, i + 3);
    if (Math.max(r, g, b) - Math.min(r, g, b) < 40) continue;
    coloured++;
    colours.add(((r >> 3) << 10) | ((g >> 3) << 5) | (b >> 3));
  }
  return { share: coloured / (data.length / 4), colours: colours.size };
}
