// Photographs the built page (dist/page, or the folder in WG_PAGE):
//   node scripts/screenshot.mjs OUT.png [--size 1366x768] [--scale 1] [--dark] [--hash TEXT] [--steps FILE.mjs]
// The steps file's default export gets Playwright's page and { settle, shoot(path) } before the last photograph.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { launchChromium } from '../tests/browser/chromium.mjs';
import { serveBuild } from '../tests/browser/site.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    size: { type: 'string', default: '1366x768' },
    scale: { type: 'string', default: '1' },
    dark: { type: 'boolean' },
    hash: { type: 'string' },
    steps: { type: 'string' },
  },
});
const [width, height] = values.size.split('x').map(Number);
const site = await serveBuild();
const browser = await launchChromium();
try {
  const page = await browser.newPage({
    viewport: { width, height },
    deviceScaleFactor: Number(values.scale),
    hasTouch: width < 700,
  });
  page.on('pageerror', (error) => console.error(error));
  page.on('console', (message) => message.type() === 'error' && console.error(message.text()));
  const settle = async () => {
    await page.waitForTimeout(400);
    await page.waitForFunction(() => document.querySelector('main > *') && !document.querySelector('[aria-busy=true]'));
    await page.waitForTimeout(400);
  };
  const shoot = async (path) => {
    await settle();
    await page.screenshot({ path });
  };
  await page.goto(site.url + (values.hash ? `#${values.hash}` : ''));
  if (values.dark) await page.getByLabel('Dark theme').click();
  if (values.steps) {
    await settle();
    await (await import(pathToFileURL(resolve(values.steps)).href)).default(page, { settle, shoot });
  }
  await shoot(positionals[0] ?? 'screenshot.png');
} finally {
  await browser.close();
  await site.close();
}
