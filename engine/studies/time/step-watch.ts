// What a run shows of whether its steps are short enough. It needs no second run.
import { extremesOf } from '../../analysis/extremes';
import type { Finding } from '../../fault';
import { MAX_STEPS } from '../../scenario/limits';
import type { TimeStudy } from '../../spec';
import type { Components } from './steppers';

/** A wave that lags by this many radians is out of phase. */
const LAG = 1;
/** Heat that still changes by this share of its range in a step is not followed. */
const LEAP = 0.4;

interface Sums {
  steps: number;
  low: number;
  high: number;
  /** Of the squares of the unknowns, and of their changes, over all steps. */
  squares: number;
  changes: number;
  /** The largest change of an unknown in the last step. */
  leap: number;
}

function sumsOfStep(before: Float64Array, now: Float64Array): Pick<Sums, 'squares' | 'changes' | 'leap'> {
  let squares = 0;
  let changes = 0;
  let leapSquared = 0;
  for (let i = 0; i < now.length; i++) {
    const change = (now[i] - before[i]) * (now[i] - before[i]);
    squares += now[i] * now[i] + before[i] * before[i];
    changes += change;
    if (change > leapSquared) leapSquared = change;
  }
  return { squares: squares / 2, changes, leap: Math.sqrt(leapSquared) };
}

export class StepWatch {
  private readonly sums: Sums;

  static at(u: Components): StepWatch {
    const { low, high } = extremesOf(u[0]);
    return new StepWatch({ steps: 0, low, high, squares: 0, changes: 0, leap: 0 });
  }

  private constructor(sums: Sums) {
    this.sums = sums;
  }

  /** Of u over all times so far. */
  get range(): [number, number] {
    return [this.sums.low, this.sums.high];
  }

  get isFinite(): boolean {
    return Number.isFinite(this.sums.squares);
  }

  get span(): number {
    return this.sums.high - this.sums.low;
  }

  after([{ skeleton: before }]: Components, [u]: Components): StepWatch {
    const { squares, changes, leap } = sumsOfStep(before, u.skeleton);
    const { low, high } = extremesOf(u);
    const range = { low: Math.min(low, this.sums.low), high: Math.max(high, this.sums.high) };
    const totals = { squares: this.sums.squares + squares, changes: this.sums.changes + changes };
    return new StepWatch({ steps: this.sums.steps + 1, ...range, ...totals, leap });
  }

  findings(study: TimeStudy): Finding[] {
    const { steps, squares, changes, leap, low, high } = this.sums;
    // The trapezoidal rule turns a mode by θ a step, where it should turn by 2 tan(θ/2).
    const turn = 2 * Math.asin(Math.min(1, Math.sqrt(changes / squares) / 2));
    const lag = steps * (2 * Math.tan(turn / 2) - turn);
    const isConstant = this.span <= 1e-8 * Math.max(-low, high);
    const isTooLong = study.kind === 'wave' ? lag > LAG && steps > 3 : steps === study.steps && leap > LEAP * this.span;
    if (!isTooLong || isConstant) return [];
    const effect =
      study.kind === 'wave'
        ? `the wave lags behind by ${lag < Math.PI ? `about ${Math.round((100 * lag) / (2 * Math.PI))}% of a period` : 'half a period or more'}`
        : `in the last of them u still changes by ${Math.min(100, Math.round((100 * leap) / this.span))}% of its range` +
          (study.stepper === 'crank-nicolson' ? ', as it does where Crank–Nicolson rings after a jump' : '');
    const more = Math.min(4 * study.steps, MAX_STEPS);
    const remedies =
      more > study.steps ? [{ label: `Take ${more} steps`, change: { study: { ...study, steps: more } } }] : [];
    return [{ code: 'unresolved', field: 'study.steps', message: `The time steps are too long: ${effect}.`, remedies }];
  }
}
