import { launchChromium } from './chromium.mjs';

/** Installs a browser if need be before any test's clock starts, and fails the run if it does not start. */
export default async function setup() {
  await (await launchChromium()).close();
}
