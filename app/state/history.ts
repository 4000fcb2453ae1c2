// Undo and Redo for the whole page. One act of the user's, such as a drag, is one step.
import { dequal } from 'dequal/lite';
import { create } from 'zustand';
import { usePage, type PageState } from './page';
import { currentUserAction, hasTypedText } from './user-actions';

const MOST_STEPS = 100;

interface Track {
  past: PageState[];
  present: PageState;
  future: PageState[];
  /** The act that made the last step. */
  userAction?: number;
}

interface History {
  own: Track;
  /** A lesson's figure has steps of its own, for as long as it is on show. */
  figure?: Track;
  /** Takes back a part of something unfinished, such as the last corner of a polygon. It goes before any step. */
  undoDraft?: () => void;
}

export const useHistory = create<History>(() => ({ own: { past: [], present: usePage.getState(), future: [] } }));
let isRestoring = false;

/** Going to another view or tool is no change. */
function workOf({ scenario, view, plot, element, explore }: PageState): object {
  return { scenario, view, plot, element, explore: { ...explore, tool: null } };
}

function advanced(track: Track, page: PageState): Track {
  if (dequal(workOf(track.present), workOf(page))) return { ...track, present: page };
  const userAction = currentUserAction();
  const past = userAction === track.userAction ? track.past : [...track.past, track.present].slice(-MOST_STEPS);
  return { past, present: page, future: [], userAction };
}

function record(): void {
  if (isRestoring) return;
  const page = usePage.getState();
  const { own, figure } = useHistory.getState();
  if (page.place !== 'lessons') return useHistory.setState({ own: advanced(own, page), figure: undefined });
  const fresh = { past: [], present: page, future: [], userAction: currentUserAction() };
  useHistory.setState({ figure: figure?.present.lesson === page.lesson ? advanced(figure, page) : fresh });
}

/** Shows the view and the tool of that time too, so that the change can be seen. */
function move(from: 'past' | 'future', to: 'past' | 'future'): void {
  const { own, figure } = useHistory.getState();
  const track = figure ?? own;
  const step = track[from].at(-1);
  if (!step) return;
  const present = { ...step, presenting: usePage.getState().presenting };
  const stacks = { [from]: track[from].slice(0, -1), [to]: [...track[to], track.present] };
  useHistory.setState({ [figure ? 'figure' : 'own']: { ...track, ...stacks, present, userAction: undefined } });
  isRestoring = true;
  usePage.setState(present, true);
  isRestoring = false;
}

export function undo(): void {
  const { undoDraft } = useHistory.getState();
  if (undoDraft) undoDraft();
  else move('past', 'future');
}

export function redo(): void {
  move('future', 'past');
}

function onShortcut(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !['z', 'y'].includes(key)) return;
  // Text that is being typed has the browser's own undo.
  if (hasTypedText()) return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) redo();
  else undo();
}

/** Call after all that answers a change of the page with another. */
export function keepHistory(): void {
  useHistory.setState({ own: { past: [], present: usePage.getState(), future: [] } });
  record();
  usePage.subscribe(record);
  addEventListener('keydown', onShortcut);
}
