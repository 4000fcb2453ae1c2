// Heat and waves, step by step. The command line runs to the end, and the page asks for one step at a time.
import { solutionsOf, type Frame } from '../../analysis/solution';
import { inputError, ScenarioError } from '../../fault';
import { allFinite, combine, largestEntry } from '../../linalg/vector';
import { massTerms, timeDependence } from '../../problem/time';
import type { Stroke, TimeStudy } from '../../spec';
import { addMultiple, pairing } from '../../system/functions';
import type { Load } from '../../system/load';
import { storeStiffness, type StoredForm } from '../../system/stored-form';
import { reportingAs, type Task } from '../../task';
import { Model, type Setup } from '../model';
import type { Result } from '../result';
import { checkStart } from './check-start';
import { weighedProjection, withFaceValues } from './start';
import { StepWatch } from './step-watch';
import { stepperOf, type Components, type Motion, type Stage } from './steppers';
import { stepOfStroke, strokeLoad } from './strokes';

export interface State extends Motion {
  step: number;
  watch: StepWatch;
}

interface Data {
  loads: Load[];
  fixed: Float64Array[];
  /** Whether all the Dirichlet values are zero, which spares a solve their part. */
  isGrounded: boolean;
}

/** Says when, in a refusal. */
function* atTime<T>(time: number, task: Task<T>): Task<T> {
  try {
    return yield* task;
  } catch (error) {
    if (!(error instanceof ScenarioError) || error.fault.kind !== 'input' || error.message.startsWith('At t = '))
      throw error;
    const rest = error.message.replace(/^(The|A) /, (word) => word.toLowerCase());
    throw new ScenarioError({ ...error.fault, message: `At t = ${+time.toPrecision(6)}, ${rest}` });
  }
}

export class Evolution {
  readonly study: TimeStudy;
  private readonly setup: Setup;
  private readonly model: Model;
  private readonly changes: ReturnType<typeof timeDependence>;
  private forms?: { time: number; mass: StoredForm; stiffness?: StoredForm };
  private lastData?: Data & { time: number };

  static *of(setup: Setup): Task<Evolution> {
    return new Evolution(setup, yield* Model.of(setup));
  }

  private constructor(setup: Setup, model: Model) {
    this.study = setup.scenario.study as TimeStudy;
    this.setup = setup;
    this.model = model;
    this.changes = timeDependence(setup.scenario.problem);
  }

  timeOf(step: number): number {
    return (this.study.end * step) / this.study.steps;
  }

  private moveTo(time: number): void {
    if (this.changes.ofData) this.model.moveTo(time);
  }

  private *mass(time: number): Task<StoredForm> {
    if (!this.forms || (this.changes.ofOperator && this.forms.time !== time)) {
      this.moveTo(time);
      this.forms = { time, mass: yield* this.model.mass() };
    }
    return this.forms.mass;
  }

  private *stiffness(time: number): Task<StoredForm> {
    yield* this.mass(time);
    const forms = this.forms!;
    if (!forms.stiffness) {
      this.moveTo(time);
      forms.stiffness = yield* storeStiffness(this.model.discretization, this.model.problem);
    }
    return forms.stiffness;
  }

  private *data(time: number): Task<Data> {
    if (!this.lastData || (this.changes.ofData && this.lastData.time !== time)) {
      this.moveTo(time);
      const data = this.model.data();
      const { loads, fixed } = yield* this.changes.ofData ? atTime(time, data) : data;
      this.lastData = { time, loads, fixed, isGrounded: fixed.every((values) => largestEntry(values) === 0) };
    }
    return this.lastData;
  }

  /** The rate of the Dirichlet values at t = 0, by a one-sided difference. */
  private *fixedRates(): Task<Float64Array[]> {
    const moment = 1e-3 * this.timeOf(1);
    const values: Float64Array[][] = [];
    for (const i of [2, 1, 0]) values[i] = (yield* this.data(i * moment)).fixed;
    return values[0].map((own, c) =>
      own.map((g, i) => (4 * (values[1][c][i] - g) - (values[2][c][i] - g)) / (2 * moment)),
    );
  }

  *start(): Task<State> {
    const { model, setup, study } = this;
    const rates = study.kind === 'wave' ? yield* this.fixedRates() : undefined;
    const data = yield* this.data(0);
    const forms = { mass: yield* this.mass(0), stiffness: yield* this.stiffness(0) };
    this.moveTo(0);
    const [values, velocities] = setup.formulas.initial;
    model.warn(yield* checkStart(model, setup));
    const value = { ...data, weighed: yield* weighedProjection(model, forms.mass, values) };
    const rate = rates ? [{ fixed: rates, weighed: yield* weighedProjection(model, forms.mass, velocities) }] : [];
    const [u, velocity] = yield* withFaceValues(model, setup.formulas.equation, forms, [value, ...rate]);
    // Only a wave's energy needs it again.
    if (!velocity) this.forms!.stiffness = undefined;
    return { step: 0, u, velocity, watch: StepWatch.at(u) };
  }

  private *stage(struck: Load | undefined, ...[shift, base, first, last]: Parameters<Stage>): Task<Components> {
    const [early, late] = [yield* this.data(first), yield* this.data(last)];
    const middle = (first + last) / 2;
    const loads = (yield* this.mass(middle)).apply(base);
    loads.forEach((load, c) => {
      for (const part of ['interior', 'skeleton'] as const) {
        combine(early === late ? 1 : 0.5, late.loads[c][part], shift, load[part]);
        if (early !== late) combine(0.5, early.loads[c][part], 1, load[part]);
      }
    });
    if (struck) addMultiple(loads[0], 1, struck);
    const fixed = late.fixed.map((own, c) => (early === late ? own : own.map((g, i) => (g + early.fixed[c][i]) / 2)));
    if (this.changes.ofOperator) this.moveTo(middle);
    const operator = yield* this.model.operator(massTerms(this.setup.formulas.equation, shift), true);
    return yield* this.model.solveOnce(operator, loads, early.isGrounded && late.isGrounded ? undefined : fixed);
  }

  /** `strokes` are the study's, unless the page has changed them since. */
  *next(before: State, strokes: Stroke[] = this.study.strokes ?? []): Task<State> {
    const [from, to, length] = [before.step, before.step + 1, 1].map((step) => this.timeOf(step));
    const own = strokes.filter((stroke) => stepOfStroke(stroke, this.study) === before.step);
    if (own.length > 0) this.moveTo(from);
    const struck = own.length > 0 ? yield* strokeLoad(this.model, own, length) : undefined;
    const stepping = stepperOf(this.study)(this.stage.bind(this, struck), before, from, to, length);
    const motion = yield* this.changes.ofOperator ? atTime(to, stepping) : stepping;
    const watch = before.watch.after(before.u, motion.u);
    if (!watch.isFinite || !motion.u.every(({ interior }) => allFinite(interior)))
      throw inputError('problem', `At t = ${+to.toPrecision(6)}, the solution has grown past the range of numbers.`);
    return { ...motion, step: before.step + 1, watch };
  }

  /** ½ (m ∂u0/∂t, ∂u0/∂t) and ½ a(u, u), of a wave. */
  private *energyOf({ step, u, velocity }: State): Task<Frame['energy']> {
    if (!velocity) return undefined;
    const half = (form: StoredForm, v: Components): number =>
      form.apply(v).reduce((sum, load, c) => sum + pairing(load, v[c]) / 2, 0);
    const time = this.timeOf(step);
    return { kinetic: half(yield* this.mass(time), velocity), potential: half(yield* this.stiffness(time), u) };
  }

  /** A result with the one frame of a state, and the problem as it is at that time. */
  *resultAt(state: State): Task<Result> {
    const { model } = this;
    const time = this.timeOf(state.step);
    const energy = yield* this.energyOf(state);
    this.moveTo(time);
    const frame = { ...(yield* model.frameOf(state.u)), time, energy };
    const rate = state.rate?.();
    solutionsOf(frame).forEach((solution, c) => {
      Object.assign(solution, { time, span: state.watch.span });
      if (rate) solution.inertia = { of: rate[c], factor: 1, forms: model.massForms() };
    });
    const result = model.result([frame]);
    return { ...result, warnings: [...result.warnings, ...state.watch.findings(this.study)] };
  }
}

/** `visit` gets the result of every step, from t = 0 on. */
export function* evolve(setup: Setup, visit?: (result: Result) => void): Task<Result> {
  const evolution = yield* Evolution.of(setup);
  const { steps } = evolution.study;
  let state = yield* evolution.start();
  for (;;) {
    visit?.(yield* evolution.resultAt(state));
    if (state.step === steps) return yield* evolution.resultAt(state);
    state = yield* reportingAs(evolution.next(state), { stage: 'Stepping in time', fraction: state.step / steps });
  }
}
