// Keeps the picture at the frame that is wanted: the player's time, or the chosen mode. It asks for one at a time.
import { transfer } from 'comlink';
import { faultOf } from '../../engine/fault';
import type { Scenario, Stroke, TimeStudy } from '../../engine/spec';
import type { JobInput, JobOutput } from '../../workers/jobs';
import { pictureWorker } from '../jobs/client';
import { usePage } from './page';
import { usePlayer } from './player';
import { useResults } from './results';

/** A run plays at 60 steps a second, or more slowly if it would then be over within this. */
const SHORTEST_PLAY_MS = 5000;
/** A delay of up to this is made up for. */
const CATCHING_UP_MS = 250;
/** A page that paints too slowly leaves frames out, but for no longer than this. */
const LONGEST_STILL_MS = 60;
const NO_STROKES: Stroke[] = [];

/** Hears that the picture has come to rest, or has moved on. */
interface Listener {
  onRest(id: number, scenario: Scenario): void;
  onMove(): void;
}

interface Asked {
  input: JobInput<'showFrame'>;
  control: AbortController;
  answer: Promise<JobOutput<'showFrame'>>;
}

let listener: Listener | undefined;
let request: AbortController | undefined;
let isBusy = false;
/** The strokes that the kept solution `id` has. */
let sent: { id: number; strokes: Stroke[]; isBehind?: boolean } | undefined;
let dueAt = 0;
let shownAt = 0;
/** While playing, the worker computes the next frame as the page draws this one. */
let ahead: Asked | undefined;

export function stepAt(time: number, { end, steps }: TimeStudy): number {
  return Math.max(0, Math.min(steps, Math.round((time / end) * steps)));
}

export function timeAt(step: number, { end, steps }: TimeStudy): number {
  return (end * step) / steps;
}

function strokesOf({ study }: Scenario): Stroke[] {
  return (study?.kind !== 'modes' && study?.strokes) || NO_STROKES;
}

/** While playing, this moves the player on. */
function wantedStep(study: TimeStudy, shown: number): number {
  const { time, isPlaying } = usePlayer.getState();
  // The pinned half is drawn at its end.
  if (usePage.getState().explore.tool === 'compare') return study.steps;
  const step = stepAt(time, study);
  if (!isPlaying || step !== shown) return step;
  usePlayer.setState(step < study.steps ? { time: timeAt(step + 1, study) } : { isPlaying: false });
  return Math.min(step + 1, study.steps);
}

function intervalOf({ steps }: TimeStudy): number {
  return Math.min(500, Math.max(1000 / 60, SHORTEST_PLAY_MS / steps));
}

/** Counts one step as played. Returns how long the next may wait, which is negative if it is late. */
function advanceClock(study: TimeStudy): number {
  dueAt = Math.max(dueAt + intervalOf(study), performance.now() - CATCHING_UP_MS);
  return dueAt - performance.now();
}

function ask(input: Asked['input']): Asked {
  const control = (request = new AbortController());
  const answer = pictureWorker.run('showFrame', input, { signal: control.signal });
  // One that was asked for ahead may never be awaited.
  answer.catch(() => {});
  return { input, control, answer };
}

/** The worker may have moved on already, so the frame on show must be asked for once more. */
function dropAhead(): void {
  if (!ahead) return;
  ahead.control.abort();
  ahead = undefined;
  if (sent) sent = { ...sent, isBehind: true };
}

/** Where the worker could keep the pace but the page cannot, this goes on past frames without showing them. */
async function frameToShow(first: Asked, study: TimeStudy): Promise<JobOutput<'showFrame'>> {
  const [page, player] = [usePage.getState(), usePlayer.getState()];
  for (let asked = first; ;) {
    const answer = await asked.answer;
    asked.control.signal.throwIfAborted();
    const { id, index, view } = asked.input;
    const isUndisturbed = player.isPlaying && usePlayer.getState() === player && usePage.getState() === page;
    const isLate = performance.now() > dueAt + intervalOf(study) && answer.milliseconds < 1.5 * intervalOf(study);
    const maySkip = isUndisturbed && answer.frame.index === index && index < study.steps;
    if (!isLate || !maySkip || performance.now() - shownAt > LONGEST_STILL_MS) {
      if (asked !== first && usePlayer.getState() === player) usePlayer.setState({ time: timeAt(index, study) });
      return answer;
    }
    advanceClock(study);
    const { patches, outlines } = answer.picture;
    const arrays = [...Object.values(patches), outlines].filter(({ length }) => length > 0);
    const spare = arrays.map(({ buffer }) => buffer as ArrayBuffer);
    asked = ask(transfer({ id, index: index + 1, view, spare }, spare));
  }
}

/** Returns whether there may be more to do. */
async function showNext(): Promise<boolean> {
  const { shown, status } = useResults.getState();
  const { scenario, view } = usePage.getState();
  const { study } = scenario;
  if (!study || !shown?.frame || shown.id === undefined || shown.scenario !== scenario || status === 'solving') {
    dropAhead();
    return false;
  }
  const { id, frame } = shown;
  const index = study.kind === 'modes' ? (study.mode ?? 1) - 1 : wantedStep(study, frame.index);
  const strokes = strokesOf(scenario);
  const areStrokesNew = sent?.id !== id || sent.strokes !== strokes;
  const isAhead = ahead?.input.id === id && ahead.input.index === index && ahead.input.view === view;
  if (!isAhead || areStrokesNew) dropAhead();
  if (index === frame.index && !areStrokesNew && !sent!.isBehind) {
    if (status === 'playing') listener!.onRest(id, scenario);
    return false;
  }

  listener!.onMove();
  if (status !== 'playing') useResults.setState({ status: 'playing', fault: undefined, progress: undefined });
  const asked = ahead ?? ask({ id, index, view, strokes: areStrokesNew ? strokes : undefined });
  ahead = undefined;
  try {
    const answer = await (study.kind === 'modes' ? asked.answer : frameToShow(asked, study));
    const reached = answer.frame.index;
    sent = { id, strokes };
    const { isPlaying, time } = usePlayer.getState();
    const isOnTime = study.kind !== 'modes' && isPlaying && reached === stepAt(time, study);
    if (isOnTime && reached < study.steps) ahead = ask({ id, index: reached + 1, view });
    useResults.setState((now) => ({ shown: { ...now.shown!, picture: answer.picture, frame: answer.frame, view } }));
    shownAt = performance.now();
    const wait = isOnTime ? advanceClock(study) : 0;
    if (wait > 1) await new Promise((resolve) => setTimeout(resolve, wait));
  } catch (error) {
    if (request!.signal.aborted) return true;
    if (study.kind !== 'modes') usePlayer.setState({ isPlaying: false, time: timeAt(frame.index, study) });
    useResults.setState({ status: 'failed', fault: faultOf(error) });
    return false;
  }
  return true;
}

async function catchUp(): Promise<void> {
  if (isBusy) return;
  isBusy = true;
  try {
    while (await showNext());
  } finally {
    isBusy = false;
  }
}

/** Stops at the frame on show. Those so far are kept. */
export function pause(): void {
  const { study } = usePage.getState().scenario;
  const frame = useResults.getState().shown?.frame;
  const time = frame && study && study.kind !== 'modes' ? { time: timeAt(frame.index, study) } : {};
  // The worker may be past that frame, so it is asked for once more.
  if (isBusy) sent = undefined;
  request?.abort();
  usePlayer.setState({ isPlaying: false, ...time });
}

/** Call for each new solution that has frames, with the scenario that it was solved for. */
export function followFrames(id: number, solved: Scenario, given: Listener): void {
  dropAhead();
  sent = { id, strokes: strokesOf(solved) };
  if (!listener) {
    usePlayer.subscribe(() => void catchUp());
    usePage.subscribe(() => void catchUp());
    useResults.subscribe(({ status }) => status === 'solving' && request?.abort());
  }
  listener = given;
  void catchUp();
}
