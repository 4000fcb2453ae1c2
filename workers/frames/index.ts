// The jobs that show a study's frames.
import { transferablesOf, type Picture } from '../../engine/picture';
import { offerBuffers } from '../../engine/picture/buffers';
import { drawWithFormula } from '../../engine/picture/formula-picture';
import type { ViewSpec } from '../../engine/picture/view';
import type { Scenario, Stroke } from '../../engine/spec';
import { solve } from '../../engine/studies';
import type { SolveCache } from '../../engine/studies/cache';
import { solutionOf, type Result } from '../../engine/studies/result';
import { runStudy } from '../../engine/studies/run';
import type { Task } from '../../engine/task';
import { drawOutcome, keptOutcome } from '../scene';
import { handOver } from '../transfer';
import { showsValues, type Film, type Filmed, type FrameInfo } from './film';
import { Run } from './run';

/** After a change of mesh or degree, the old picture stays for at most this long while the run catches up. */
const CATCHING_UP_MS = 1500;

function filmOfModes(result: Result): Film {
  const eigenvalues = result.frames.map(({ eigenvalue }) => eigenvalue!);
  const info = { index: result.chosen!, reached: eigenvalues.length - 1, eigenvalues };
  function* modeAt(index: number): Task<Result> {
    yield { stage: 'Drawing', fraction: 0 };
    return { ...result, chosen: index };
  }
  return {
    info,
    *moveTo(index) {
      const chosen = yield* modeAt(index);
      info.index = index;
      return chosen;
    },
    // Room for the swing to either side.
    hold(picture) {
      if (!showsValues(picture)) return;
      const reach = Math.max(-picture.extremes[0], picture.extremes[1]);
      Object.assign(picture, { scale: 'diverging', range: [-reach, reach] });
    },
    sample: () => result.frames.map((key, index) => ({ index, key, result: () => modeAt(index) })),
  };
}

/** Solves a study. One in time goes towards `time`, for as long as the user can be kept waiting. */
export function* solveFilmed(scenario: Scenario, cache: SolveCache | undefined, time: number): Task<Filmed> {
  const { study } = scenario;
  if (!study || study.kind === 'modes') {
    const result = yield* solve(scenario, cache);
    return study ? { ...result, film: filmOfModes(result) } : result;
  }
  let [run, own]: [Run?, Result?] = [];
  const whole = yield* runStudy(
    function* (setup) {
      run = yield* Run.of(setup);
      const step = Math.min(study.steps, Math.round((time / study.end) * study.steps));
      return (own = yield* run.moveTo(step, undefined, time === Infinity ? time : CATCHING_UP_MS));
    },
    scenario,
    cache,
  );
  run!.noteAdditions(own!, whole);
  return { ...whole, film: run };
}

export interface FrameRequest {
  id: number;
  index: number;
  view: ViewSpec;
  /** Only where they have changed. */
  strokes?: Stroke[];
  /** Those of a picture that the page has no use for. */
  spare?: ArrayBuffer[];
}

export interface ShownFrame {
  picture: Picture;
  frame: FrameInfo;
  /** What computing and drawing it took. */
  milliseconds: number;
}

/** From now on the kept solution is this frame, for every other job too. */
export function* showFrame(request: FrameRequest): Task<ShownFrame> {
  const start = performance.now();
  const outcome = keptOutcome(request.id);
  const film = outcome.film!;
  const result = yield* film.moveTo(request.index, request.strokes);
  offerBuffers(request.spare ?? []);
  const next = { ...outcome, result, v: solutionOf(result) };
  const picture = yield* drawOutcome(
    next,
    request.view,
    request.view.formula === undefined ? undefined : drawWithFormula,
  );
  Object.assign(outcome, next);
  return handOver({ picture, frame: film.info, milliseconds: performance.now() - start }, transferablesOf(picture));
}
