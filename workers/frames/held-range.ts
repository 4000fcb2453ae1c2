// A range of colours and heights that holds still while a run plays.
import { ScenarioError } from '../../engine/fault';
import { drawPicture, type Picture, type Range } from '../../engine/picture';
import { defaultView } from '../../engine/picture/view';
import type { TimeStudy } from '../../engine/spec';
import type { Setup } from '../../engine/studies/model';
import { solutionOf } from '../../engine/studies/result';
import { Evolution } from '../../engine/studies/time/evolution';
import { reportingAs, type Task } from '../../engine/task';
import { showsValues } from './film';

/** A prime, so that the steps do not all fall on the same phase of periodic data. */
const SCOUTING_STEPS = 23;
/** On a larger mesh the first picture would wait too long. */
const MOST_SCOUTED_CELLS = 5000;
/** Values may leave a range by this share of it. Then it widens, with room to spare. */
const [OVERSHOOT, SPARE] = [0.15, 0.25];

/** It outlasts a change of the degree or of n, so that their pictures can be compared. */
let last: { key: string; range: Range } | undefined;

/** The range of u over all times, as a run with few steps finds it. */
export function* scoutRange(setup: Setup): Task<Range | undefined> {
  const { scenario, mesh } = setup;
  const { kind, end, steps } = scenario.study as TimeStudy;
  const domain = 'family' in scenario.mesh ? scenario.mesh.domain : [mesh.points.length, ...mesh.points.slice(0, 12)];
  const key = JSON.stringify([scenario.problem, kind, end, mesh.dimension, domain]);
  if (last?.key === key) return last.range;
  if (mesh.cellCount > MOST_SCOUTED_CELLS) return undefined;
  const few = { end, steps: Math.min(steps, SCOUTING_STEPS) };
  const study: TimeStudy = kind === 'heat' ? { kind, ...few, stepper: 'euler' } : { kind, ...few };
  const evolution = yield* Evolution.of({ ...setup, scenario: { ...scenario, study } });
  let state = yield* evolution.start();
  const drawn: number[] = [];
  try {
    for (;;) {
      // The watch knows only the faces' means, which u0 overshoots. Steps 0, 1, 2, 4 and so on are drawn to see by how much.
      if ((state.step & (state.step - 1)) === 0)
        drawn.push(...(yield* drawPicture(solutionOf(yield* evolution.resultAt(state)), defaultView)).extremes);
      if (state.step === study.steps) break;
      state = yield* reportingAs(evolution.next(state), { stage: 'Looking ahead', fraction: state.step / study.steps });
    }
  } catch (error) {
    // The run itself will meet it, and say when.
    if (!(error instanceof ScenarioError)) throw error;
  }
  drawn.push(...state.watch.range);
  last = { key, range: [Math.min(...drawn), Math.max(...drawn)] };
  return last.range;
}

export class HeldRanges {
  /** By what the pictures show. */
  private readonly held = new Map<string, Range>();

  constructor(ofValues?: Range) {
    if (ofValues) this.held.set('', ofValues);
  }

  hold(picture: Picture): void {
    if (picture.scale === 'whole') return;
    const key = showsValues(picture) ? '' : picture.subject;
    const [least, most] = picture.extremes;
    let [low, high] = this.held.get(key) ?? picture.extremes;
    const [slack, spare] = [OVERSHOOT * (high - low), SPARE * (Math.max(high, most) - Math.min(low, least))];
    const reach = picture.scale === 'diverging' ? Math.max(-low, high) : undefined;
    if (least < (reach === undefined ? low : -reach) - slack) low = least - spare;
    if (most > (reach ?? high) + slack) high = most + spare;
    this.held.set(key, [low, high]);
    // A constant keeps the range that the picture made up for it.
    if (!(high - low > 1e-9 * Math.max(-low, high))) return;
    picture.range = reach === undefined ? [low, high] : [Math.min(low, -high), Math.max(-low, high)];
  }
}
