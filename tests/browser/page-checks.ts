// What the tests of links, modes and files share.
import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import type { Frame, Page } from 'playwright-core';
import { expect } from 'vitest';
import { readLink, writeLink } from '../../app/links/link';
import { defaultPage } from '../../app/state/page';
import { finish } from '../../engine/task';
import { press } from './harness';

/** The suffix of an address that opens the default page with these changes to its scenario and its other slices. */
export function linkTo(scenario: object = {}, slices: object = {}) {
  const changed = Object.entries({ ...slices, scenario }).map(([slice, value]) => [
    slice,
    typeof value === 'object' ? { ...defaultPage[slice], ...value } : value,
  ]);
  return `#${finish(writeLink({ ...defaultPage, ...Object.fromEntries(changed) })).hash}`;
}

/** What the address holds. */
export function stored(page: Page | Frame) {
  return readLink(new URL(page.url()).hash.slice(1)).page;
}

/** Polls the scenario that the address holds. */
export function expectAddress(page: Page | Frame) {
  return expect.poll(() => stored(page).scenario);
}

/** `exclude` selects a part that has been checked in the same state before. */
export async function expectAccessible(page: Page, exclude: string = 'noscript') {
  if (await page.evaluate(() => !window.axe)) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(
    (part) => window.axe.run({ exclude: part }, { resultTypes: ['violations'], preload: false }),
    exclude,
  );
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`).join('\n')).toBe('');
}

/** The file that a button saves. */
export async function saved(page: Page, button: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, button)]);
  return readFileSync(await download.path());
}

/** Drops files on the page, by name and text. */
export async function drop(page: Page, files: Record<string, string>) {
  const dataTransfer = await page.evaluateHandle((texts) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(texts)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

export function expectMessage(page: Page) {
  return expect.poll(() => page.getByRole('complementary', { name: 'Messages', includeHidden: true }).innerText());
}
