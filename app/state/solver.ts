// Keeps the results in step with the page: solve and draw, then measure; for a new view, only draw.
import { shallow } from 'zustand/shallow';
import { faultOf } from '../../engine/fault';
import { needsNewBuffers } from '../../engine/picture/view';
import type { Scenario } from '../../engine/spec';
import type { Progress } from '../../engine/task';
import { pictureWorker, type Loss } from '../jobs/client';
import { LatestRunner } from '../jobs/latest-runner';
import { patched, usePage } from './page';
import { usePlayer } from './player';
import { useResults, type Results } from './results';

/** Work that ends within this is shown even if a slider has moved on. */
const GRACE_MS = 300;
const MEASURE = 'scenario-to-buffers';

const INCIDENTS: Record<Loss, string> = {
  died: 'The worker died, and a new one has taken over. Your scenario is kept.',
  stuck: 'The worker did not stop when told to, and a new one has taken over.',
};

const solving = new LatestRunner(GRACE_MS);
const drawing = new LatestRunner(GRACE_MS);
const measuring = new LatestRunner(0);
const update = useResults.setState;
let lastId = 0;

/** Measures are read from the solution, and strokes and the chosen mode only choose among its frames. */
function solvedPart({ measure: _measure, study, ...rest }: Scenario): object {
  const frames =
    study?.kind === 'modes'
      ? !rest.adapt && (study.mode ?? 1) <= study.count && { mode: undefined }
      : { strokes: undefined };
  return { ...rest, study: study && JSON.stringify({ ...study, ...frames }) };
}

function isPresent(scenario: Scenario): boolean {
  return shallow(solvedPart(scenario), solvedPart(usePage.getState().scenario));
}

/** The answer to a scenario that the page has left behind is still the newest, but ends nothing. */
function statusAfter(scenario: Scenario, status: Results['status']): Pick<Results, 'status' | 'progress'> {
  return { status: isPresent(scenario) ? status : 'solving', progress: undefined };
}

function fail(scenario: Scenario, error: unknown): void {
  update({ ...statusAfter(scenario, 'failed'), fault: faultOf(error), warnings: [] });
}

function onProgress(progress: Progress): void {
  update({ progress, fault: undefined });
}

function measure(id: number, scenario: Scenario): void {
  measuring.request(async (signal) => {
    try {
      const report = await pictureWorker.run('report', { id }, { signal, onProgress });
      update({ ...statusAfter(scenario, 'solved'), report, warnings: report.warnings });
      // Nothing depends on this, so its failure is no news.
      await pictureWorker.run('preallocateSlabs', undefined, { signal }).catch(() => {});
    } catch (error) {
      if (!signal.aborted) fail(scenario, error);
    }
  });
}

function redraw(): void {
  drawing.request(async (signal) => {
    const { view } = usePage.getState();
    const { shown } = useResults.getState();
    if (useResults.getState().status === 'playing') return;
    if (shown?.id === undefined || !needsNewBuffers(shown.view, view)) return;
    const { id, scenario } = shown;
    try {
      const picture = await pictureWorker.run('redraw', { id, view }, { signal });
      update((now) => ({ shown: { ...now.shown!, picture, view } }));
    } catch (error) {
      if (!signal.aborted && isPresent(scenario)) fail(scenario, error);
    }
  });
}

const framesListener = {
  onRest(id: number, scenario: Scenario): void {
    update({ status: 'measuring' });
    redraw();
    measure(id, scenario);
  },
  onMove(): void {
    measuring.cancel();
    drawing.cancel();
  },
};

export function solveAgain(): void {
  const { scenario } = usePage.getState();
  const start = performance.now();
  performance.clearMarks('scenario-changed');
  performance.mark('scenario-changed', { startTime: start });
  measuring.cancel();
  update({ status: 'solving' });
  solving.request(async (signal) => {
    const id = ++lastId;
    const { view } = usePage.getState();
    const shownId = useResults.getState().shown?.id;
    try {
      const request = {
        id,
        shownId,
        scenario: patched(scenario, { measure: undefined }),
        view,
        time: usePlayer.getState().time,
      };
      const scene = await pictureWorker.run('show', request, { signal, onProgress });
      // Only the last entry stays in the timeline, which would otherwise grow without end; an observer sees them all.
      performance.clearMeasures(MEASURE);
      performance.measure(MEASURE, { start, detail: { method: scenario.method } });
      drawing.cancel();
      update({
        ...statusAfter(scenario, scene.singular ? 'failed' : scene.frame ? 'playing' : 'measuring'),
        shown: { ...scene, id, scenario: isPresent(scenario) ? usePage.getState().scenario : scenario, view },
        fault: scene.singular,
        warnings: scene.warnings,
      });
      redraw();
      if (scene.singular || !isPresent(scenario)) return;
      if (scene.frame) (await import('./frames')).followFrames(id, scenario, framesListener);
      else measure(id, scenario);
    } catch (error) {
      if (!signal.aborted) fail(scenario, error);
    }
  });
}

export function cancelSolve(): void {
  solving.cancel();
  measuring.cancel();
  update({ status: 'cancelled', progress: undefined, fault: undefined });
}

export function dismissIncident(): void {
  update({ incident: undefined });
}

function onLoss(loss: Loss): void {
  drawing.cancel();
  update(({ shown }) => ({ shown: shown && { ...shown, id: undefined }, incident: INCIDENTS[loss] }));
  // A worker that was idle did not die of this scenario, so it is safe to solve again.
  const { status } = useResults.getState();
  if (status === 'solved' || status === 'playing' || (status === 'measuring' && loss === 'stuck'))
    queueMicrotask(solveAgain);
}

/** From now on, every change of the page's scenario or view brings its results. */
export function startSolving(): void {
  pictureWorker.onLoss = onLoss;
  usePage.subscribe((page, before) => {
    if (!isPresent(before.scenario)) {
      dismissIncident();
      return solveAgain();
    }
    const { shown } = useResults.getState();
    if (page.scenario !== before.scenario && shown?.scenario === before.scenario)
      update({ shown: { ...shown, scenario: page.scenario } });
    if (page.view !== before.view) redraw();
  });
  solveAgain();
}
