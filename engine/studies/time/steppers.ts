// One step in time. Every stage of a stepper solves (shift · M + A) u = shift · M · base + F with the same shift.
import type { HeatStudy, TimeStudy } from '../../spec';
import { combination, type DiscreteFunction } from '../../system/functions';
import type { Task } from '../../task';

/** A function for each component. */
export type Components = DiscreteFunction[];

export interface Motion {
  u: Components;
  /** Of a wave. */
  velocity?: Components;
  /** What the capacity multiplies, ∂u/∂t or ∂²u/∂t², as the last stage had it. */
  rate?: () => Components;
}

/** Solves a stage, with the mean of the data at two times and the coefficients midway. They may be the same time. */
export type Stage = (shift: number, base: Components, from: number, to: number) => Task<Components>;

type Stepper = (stage: Stage, before: Motion, from: number, to: number, length: number) => Task<Motion>;

function rateOf(shift: number, u: Components, base: Components): Motion['rate'] {
  return () => combination([shift, u], [-shift, base]);
}

const euler: Stepper = function* (stage, before, _, to, length) {
  const u = yield* stage(1 / length, before.u, to, to);
  return { u, rate: rateOf(1 / length, u, before.u) };
};

/** Solves for the mean of the two ends. */
const crankNicolson: Stepper = function* (stage, before, from, to, length) {
  const mean = yield* stage(2 / length, before.u, from, to);
  return { u: combination([2, mean], [-1, before.u]), rate: rateOf(2 / length, mean, before.u) };
};

/** With this share of the step for the trapezoidal rule, the backward difference after it has the same shift. */
const GAMMA = 2 - Math.SQRT2;

/** L-stable. Its stages are of second order too, so data that change on the boundary cost it no order. */
const trBdf2: Stepper = function* (stage, before, from, to, length) {
  const shift = 2 / (GAMMA * length);
  const mean = yield* stage(shift, before.u, from, from + GAMMA * length);
  const weight = 2 / (GAMMA * (2 - GAMMA));
  const base = combination([weight, mean], [1 - weight, before.u]);
  const u = yield* stage(shift, base, to, to);
  return { u, rate: rateOf(shift, u, base) };
};

/** The trapezoidal rule for u and its velocity, which is Newmark's average acceleration. It conserves the energy. */
const averageAcceleration: Stepper = function* (stage, before, from, to, length) {
  const base = combination([1, before.u], [length / 2, before.velocity!]);
  const mean = yield* stage(4 / length ** 2, base, from, to);
  return {
    u: combination([2, mean], [-1, before.u]),
    velocity: combination([4 / length, mean], [-4 / length, before.u], [-1, before.velocity!]),
    rate: rateOf(4 / length ** 2, mean, base),
  };
};

const heatSteppers: Record<NonNullable<HeatStudy['stepper']>, Stepper> = {
  'tr-bdf2': trBdf2,
  euler,
  'crank-nicolson': crankNicolson,
};

export function stepperOf(study: TimeStudy): Stepper {
  return study.kind === 'wave' ? averageAcceleration : heatSteppers[study.stepper ?? 'tr-bdf2'];
}
