import { useAddress } from '../links/address';
import { tell } from '../state/messages';

/** The study and its plot load first. */
const DELAY_MS = 2000;

function offerReload(text: string): void {
  const cost = useAddress.getState().omits ? 'Save your scenario before you reload.' : 'A reload keeps your settings.';
  tell('update', {
    tone: 'note',
    text: `${text} ${cost}`,
    actions: [{ label: 'Reload', run: () => location.reload() }],
  });
}

async function register(): Promise<void> {
  const { serviceWorker } = navigator;
  serviceWorker.onmessage = ({ data }: MessageEvent<{ entry: string }>) => {
    if (![...document.scripts].some(({ src }) => src.endsWith(data.entry))) offerReload('A new version is ready.');
  };
  const registration = await serviceWorker.register('./service-worker.js');
  // A lecturer's tab may stay open for a term.
  document.addEventListener('visibilitychange', () => document.hidden || registration.update().catch(() => {}));
}

/** Stores the whole build, so that the next visit needs no network. */
export function prepareForOffline(): void {
  addEventListener('vite:preloadError', () => offerReload('A part of the page could not be loaded.'));
  // An automated browser throws its storage away, so the download would only disturb what it measures.
  if (import.meta.env.DEV || navigator.webdriver) return;
  // Plain HTTP, private windows and some frames refuse a service worker. The page then works as any other does.
  setTimeout(() => register().catch(() => {}), DELAY_MS);
}
