// Opens the built page in Chromium, and reads what it and its workers hold.
import { readFileSync } from 'node:fs';
import { launchChromium } from '../tests/browser/chromium.mjs';
import { serveBuild } from '../tests/browser/site.mjs';

export async function withPage(work, prepare) {
  const [browser, site] = await Promise.all([launchChromium(), serveBuild()]);
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: 'block' });
    page.setDefaultTimeout(300_000);
    await prepare?.(page);
    await page.goto(site.url);
    await solved(page);
    await work(page, browser);
  } finally {
    await Promise.all([browser.close(), site.close()]);
  }
}

/** WebGL in software would take both cores from the worker, so draw calls are dropped. Buffers are still uploaded. */
export function withoutRasterizing(page) {
  return page.addInitScript(() => {
    for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced']) {
      WebGL2RenderingContext.prototype[name] = () => {};
    }
  });
}

export function solved(page) {
  return page.locator('.stage[data-status=solved]').waitFor({ state: 'attached' });
}

export async function idle(page) {
  await solved(page);
  await page.waitForFunction(() => !document.querySelector('[aria-busy=true]'));
}

export function choose(page, label, value) {
  return page.getByRole('combobox', { name: label, exact: true }).selectOption(value);
}

export async function type(page, label, value) {
  const field = page.getByLabel(`${label}, typed`, { exact: true });
  await field.fill(String(value));
  await field.press('Enter');
}

/** Speaks the debugging protocol to a worker, which Playwright does not do by itself. */
async function attach(session, targetId) {
  const { sessionId } = await session.send('Target.attachToTarget', { targetId });
  let id = 0;
  return (method, params = {}) =>
    new Promise((resolve) => {
      const own = ++id;
      const listen = (event) => {
        const message = JSON.parse(event.message);
        if (event.sessionId !== sessionId || message.id !== own) return;
        session.off('Target.receivedMessageFromTarget', listen);
        resolve(message.result);
      };
      session.on('Target.receivedMessageFromTarget', listen);
      session.send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id: own, method, params }) });
    });
}

/** Bytes of JavaScript heap, array buffers included, and of WebAssembly memory, over the page and its workers. */
export async function memoryOf(browser) {
  const session = await browser.newBrowserCDPSession();
  const { targetInfos } = await session.send('Target.getTargets');
  const total = { heap: 0, wasm: 0 };
  for (const { targetId } of targetInfos.filter(({ type }) => type === 'page' || type === 'worker')) {
    const send = await attach(session, targetId);
    const prototype = await send('Runtime.evaluate', { expression: 'WebAssembly.Memory.prototype' });
    // The query collects garbage first.
    const { objects } = await send('Runtime.queryObjects', { prototypeObjectId: prototype.result.objectId });
    const functionDeclaration = 'function () { return this.reduce((sum, { buffer }) => sum + buffer.byteLength, 0); }';
    const { result } = await send('Runtime.callFunctionOn', { objectId: objects.objectId, functionDeclaration });
    await send('Runtime.releaseObject', { objectId: objects.objectId });
    const { usedSize, backingStorageSize = 0 } = await send('Runtime.getHeapUsage');
    total.wasm += result.value;
    total.heap += usedSize + backingStorageSize;
  }
  await session.detach();
  return total;
}

/** The peak resident memory of the process that runs the page and its workers. Linux only. */
export async function peakMemoryOf(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const peakOf = ({ id }) => 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]);
  return Math.max(...processInfo.filter(({ type }) => type === 'renderer').map(peakOf));
}
