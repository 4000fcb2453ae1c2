// A run in time, computed as far as the page has asked for, within a fixed budget of memory.
import { dequal } from 'dequal/lite';
import { ScenarioError } from '../../engine/fault';
import type { Picture, Range } from '../../engine/picture';
import type { Stroke, TimeStudy } from '../../engine/spec';
import type { Setup } from '../../engine/studies/model';
import type { Result } from '../../engine/studies/result';
import { Evolution, type State } from '../../engine/studies/time/evolution';
import { stepOfStroke } from '../../engine/studies/time/strokes';
import { reportingAs, type Task } from '../../engine/task';
import { showsValues, type Film, type FrameInfo } from './film';
import { HeldRanges, scoutRange } from './held-range';

const KEPT_BYTES = 96e6;
/** Small states cost more than their numbers. */
const MOST_KEPT = 2000;
/** On a long way, a picture comes after this long. */
const PATIENCE_MS = 250;

export class Run implements Film {
  private readonly evolution: Evolution;
  private readonly study: TimeStudy;
  private readonly ranges: HeldRanges;
  private readonly capacity: number;
  private strokes: Stroke[];
  /** Every `stride`-th state. Those between them are computed again. */
  private kept: State[];
  private stride = 1;
  private present: State;
  private reached = 0;
  /** What the mesh gave rise to, which the evolution does not know. */
  private ofMesh: Pick<Result, 'notes' | 'warnings'> = { notes: [], warnings: [] };

  static *of(setup: Setup): Task<Run> {
    const range = yield* scoutRange(setup);
    const evolution = yield* Evolution.of(setup);
    return new Run(evolution, yield* evolution.start(), range);
  }

  private constructor(evolution: Evolution, start: State, range?: Range) {
    this.evolution = evolution;
    this.study = evolution.study;
    this.strokes = this.study.strokes ?? [];
    this.ranges = new HeldRanges(range);
    this.kept = [start];
    this.present = start;
    const bytes = start.u.reduce((sum, { interior, skeleton }) => sum + interior.byteLength + skeleton.byteLength, 0);
    this.capacity = Math.max(4, Math.min(MOST_KEPT, KEPT_BYTES / (bytes * (start.velocity ? 4 : 3))));
  }

  get info(): FrameInfo {
    return { index: this.present.step, reached: this.reached };
  }

  /** `whole` is a result of this run, with what the setting up has added to it. */
  noteAdditions(own: Result, whole: Result): void {
    this.ofMesh = { notes: whole.notes, warnings: whole.warnings.filter((notice) => !own.warnings.includes(notice)) };
  }

  private changeStrokes(strokes: Stroke[]): void {
    const changed = [this.strokes, strokes].flatMap((list) =>
      list.filter((_, i) => !dequal(strokes[i], this.strokes[i])),
    );
    const last = Math.min(...changed.map((stroke) => Math.max(0, stepOfStroke(stroke, this.study))));
    this.strokes = strokes;
    this.kept = this.kept.filter(({ step }) => step <= last);
    this.reached = Math.min(this.reached, last);
    if (this.present.step > last) this.present = this.kept.at(-1)!;
  }

  private keep(state: State): void {
    this.reached = Math.max(this.reached, state.step);
    if (state.step !== this.kept.length * this.stride) return;
    this.kept.push(state);
    if (this.kept.length <= this.capacity) return;
    this.kept = this.kept.filter((_, i) => i % 2 === 0);
    this.stride *= 2;
  }

  private *resultAt(state: State): Task<Result> {
    const result = yield* this.evolution.resultAt(state);
    return { ...result, notes: this.ofMesh.notes, warnings: [...this.ofMesh.warnings, ...result.warnings] };
  }

  *moveTo(index: number, strokes?: Stroke[], patience: number = PATIENCE_MS): Task<Result> {
    if (strokes) this.changeStrokes(strokes);
    const stored = this.kept[Math.min(Math.floor(index / this.stride), this.kept.length - 1)];
    let state = this.present.step <= index && this.present.step > stored.step ? this.present : stored;
    const [first, deadline] = [state, performance.now() + patience];
    while (state.step < index && (state === first || state.step < this.reached || performance.now() < deadline)) {
      const progress = { stage: 'Stepping in time', fraction: state.step / index };
      try {
        state = yield* reportingAs(this.evolution.next(state, this.strokes), progress);
      } catch (error) {
        // The frames so far are shown first. The next request meets the fault at once.
        if (state === this.present || !(error instanceof ScenarioError)) throw error;
        break;
      }
      this.keep(state);
    }
    const result = yield* this.resultAt(state);
    this.present = state;
    return result;
  }

  hold(picture: Picture): void {
    const isWave = this.study.kind === 'wave' && showsValues(picture);
    if (isWave) picture.scale = 'diverging';
    this.ranges.hold(picture);
  }

  sample(most: number): ReturnType<Film['sample']> {
    // A power of two, so that a longer run samples among the same states.
    const every = 2 ** Math.max(0, Math.ceil(Math.log2(this.kept.length / most)));
    return this.kept
      .filter((_, i) => i % every === 0)
      .map((state) => ({ index: state.step, key: state, result: () => this.resultAt(state) }));
  }
}
