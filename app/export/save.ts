import { faultOf } from '../../engine/fault';
import { studyWorker } from '../jobs/client';
import { tell, useMessages, type Message } from '../state/messages';
import { usePage } from '../state/page';

/** Long enough for the browser to ask where the file should go. */
const KEEP_MS = 60_000;
/** A file that is made in a blink needs no message. */
const MOMENT_MS = 500;

/** Hands the browser a file, or tells why there is none. A maker that tells of its own progress has no `isWaitTold`. */
export async function save(
  name: string,
  make: () => Promise<Blob | string> | string,
  isWaitTold: boolean = true,
): Promise<void> {
  const waiting: Message = { tone: 'note', text: `Writing ${name}…` };
  const timer = setTimeout(() => isWaitTold && tell('file', waiting), MOMENT_MS);
  try {
    const href = URL.createObjectURL(new Blob([await make()], { type: 'application/octet-stream' }));
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
    if (useMessages.getState().file === waiting) tell('file');
  } catch (error) {
    tell('file', { tone: 'fault', text: `${name} was not saved. ${faultOf(error).message}` });
  } finally {
    clearTimeout(timer);
  }
}

export function saveScenario(): void {
  void save('wg-scenario.json', () => studyWorker.run('writeScenario', usePage.getState().scenario));
}
