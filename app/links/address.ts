// Keeps the address and the page state in step, with one entry in the history for each act of the user.
import { dequal } from 'dequal/lite';
import { create } from 'zustand';
import { faultOf } from '../../engine/fault';
import { tell } from '../state/messages';
import { defaultPage, usePage, type PageState } from '../state/page';
import { whenIdle } from '../ui/idle';
import { currentUserAction } from '../state/user-actions';
import { readLink, type Omission, type OpenedLink } from './link';
import { whenLinked } from './use-link';

/** Safari refuses a page that writes its address more than a few times a second. */
const PAUSE_MS = 250;

interface Address {
  /** Why the address could not be opened. It is kept until the user goes on. */
  refusal?: string;
  /** What the address has no room for. */
  omits?: Omission;
}

export const useAddress = create<Address>(() => ({}));

/** The states that their links do not hold whole, by their history entry's key, so that going back loses nothing. */
const fullStates = new Map<unknown, { page: PageState; omits: Omission }>();
/** The act that made the present history entry. */
let entryAction = 0;
let isOpening = false;
let cancelWrite: (() => void) | undefined;

/** Slices that are unchanged keep their identity, so that nothing is solved again for them. */
function show(page: PageState): void {
  const present = usePage.getState();
  const slices = Object.entries(page).map(([slice, value]) => {
    const old: unknown = Reflect.get(present, slice);
    return [slice, dequal(old, value) ? old : value];
  });
  isOpening = true;
  usePage.setState(Object.fromEntries(slices) as PageState, true);
  isOpening = false;
}

/** Whether the present change of the page state comes from its address. */
export function isOpeningAddress(): boolean {
  return isOpening;
}

/** This page's address with another state, and without its query. */
export function addressWith(hash: string, query: string = ''): string {
  return `${location.origin}${location.pathname}${query}#${hash}`;
}

export function tooLargeForLink(omits: Omission): string {
  return `This ${omits === 'mesh' ? 'mesh' : 'scenario'} is too large for a link.`;
}

function write(userAction: number): void {
  const page = usePage.getState();
  cancelWrite = whenLinked(page, ({ hash, omits }) => {
    if (omits || `#${hash}` !== location.hash) {
      const key = omits ? Math.random() : null;
      // A frame shares its history with the page around it.
      const isNewEntry = userAction !== entryAction && window.parent === window;
      history[isNewEntry ? 'pushState' : 'replaceState'](key, '', `#${hash}`);
      if (omits) fullStates.set(key, { page, omits });
      entryAction = userAction;
    }
    useAddress.setState({ omits });
  });
}

function writeSoon(): void {
  cancelWrite?.();
  const userAction = currentUserAction();
  const timer = setTimeout(() => (cancelWrite = whenIdle(() => write(userAction))), PAUSE_MS);
  cancelWrite = () => clearTimeout(timer);
}

function tellOfGaps({ omits, unknownSlices }: OpenedLink): void {
  const gaps = [
    omits && 'This link lacks its mesh, which was too large for it. A small one stands in until you open the file.',
    unknownSlices.length > 0 && `This link has parts that need a newer wg-playground: ${unknownSlices.join(', ')}.`,
  ].filter(Boolean);
  if (gaps.length > 0) tell('link', { tone: 'warning', text: gaps.join(' ') });
}

function tellOfOmission(omits?: Omission): void {
  const save = (): void => void import('../export/save').then(({ saveScenario }) => saveScenario());
  tell(
    'address',
    omits && {
      tone: 'warning',
      text: `${tooLargeForLink(omits)} The address does not hold it, and a reload would lose it.`,
      actions: [{ label: 'Save the scenario', run: save }],
    },
  );
}

function openAddress(): void {
  cancelWrite?.();
  entryAction = currentUserAction();
  tell('link');
  const kept = fullStates.get(history.state);
  useAddress.setState({ omits: kept?.omits }, true);
  if (kept) return show(kept.page);
  try {
    const link = readLink(location.hash.slice(1));
    show(link.page);
    tellOfGaps(link);
    if (location.hash === '') write(entryAction);
  } catch (error) {
    useAddress.setState({ refusal: faultOf(error).message });
  }
}

export function openDefault(): void {
  usePage.setState({ ...defaultPage }, true);
}

/** Opens the present address, and from now on follows both it and the page. */
export function followAddress(): void {
  useAddress.subscribe(({ omits }, before) => omits !== before.omits && tellOfOmission(omits));
  openAddress();
  addEventListener('popstate', openAddress);
  usePage.subscribe((page, before) => {
    if (isOpening) return;
    if (useAddress.getState().refusal) useAddress.setState({ refusal: undefined });
    if (page.scenario.mesh !== before.scenario.mesh) tell('link');
    writeSoon();
  });
}
