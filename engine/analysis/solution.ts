import type { WeakForm } from '../equations/weak-form';
import type { Scenario } from '../spec';
import type { DiscreteFunction } from '../system/functions';
import type { ByRegion, ComponentProblem } from '../system/problem';

/** One scalar component of a solution, with what it solves. */
export interface Solution extends DiscreteFunction {
  /** "u", or "u1" for a vector's first component. */
  name: string;
  scenario: Scenario;
  problem: ComponentProblem;
  /** Whether only fluxes are given, so that its mean was set to zero. */
  isFloating: boolean;
  /** What to subtract from the exact solution to compare with it: its mean if this floats, else 0. */
  exactShift: number;
  /** The largest value of the other components, whose round-off this one shares. */
  othersSize: number;
  /** In a study, the equation has the further term factor · m · `of`: the rate in time, or −λ times the mode. */
  inertia?: { of: DiscreteFunction; factor: number; forms: ByRegion<WeakForm> };
  /** In a study in time. */
  time?: number;
  /** The range of its values over all times so far, against which an error counts. */
  span?: number;
  /** η_T, where the error was estimated. */
  indicators?: Float64Array;
}

/** A field's components. */
export type Field = Solution[];

/** The fields at one time, or of one mode, by their names. */
export interface Frame {
  time?: number;
  /** Of a wave. */
  energy?: { kinetic: number; potential: number };
  eigenvalue?: number;
  fields: Record<string, Field>;
}

export function solutionsOf({ fields }: Frame): Solution[] {
  return Object.values(fields).flat();
}
