import type { Finding } from '../fault';
import type { Mesh } from '../mesh/mesh';
import type { ByNorm } from '../methods/definition';

export const defaultFraction = 0.5;

/** The numbers of one round of solve, estimate, mark and refine. */
export interface AdaptiveLevel {
  cells: number;
  unknowns: number;
  /** η, which estimates the error in the gradient. */
  estimate: number;
  /** Whether the estimate is only round-off. */
  isRoundOff: boolean;
  /** None without an exact solution. */
  errors: ByNorm;
  /** Of the mode that is adapted for. */
  eigenvalue?: number;
  /** How many cells are marked for the next level. */
  marked: number;
}

/** The error that η estimates. A conforming element's weak gradient is its gradient. */
export function estimatedError({ errors }: Pick<AdaptiveLevel, 'errors'>): number | undefined {
  return errors.weakGradient ?? errors.h1;
}

/** The p in error ∼ N^(−p), over the last fourfold growth of N. The estimate stands in for an unknown error. */
export function observedRate(
  levels: AdaptiveLevel[],
  errorOf: (level: AdaptiveLevel) => number = (level) => estimatedError(level) ?? level.estimate,
): number | undefined {
  const last = levels.at(-1);
  const first = levels.findLast(({ unknowns }) => unknowns > 0 && 4 * unknowns <= last!.unknowns);
  if (!first || !last || last.isRoundOff) return undefined;
  return Math.log(errorOf(first) / errorOf(last)) / Math.log(last.unknowns / first.unknowns);
}

/** One level, with all that is needed to go on from it. */
export interface Round {
  mesh: Mesh;
  level: AdaptiveLevel;
  /** On the level's errors. */
  findings: Finding[];
  /** η_T */
  indicators: Float64Array;
  marked: Int32Array;
  /** Whether a cell was passed over that floating point cannot divide. */
  isAtResolution: boolean;
}

export interface Adaptation {
  /** From the given mesh to the solution's own. */
  rounds: Round[];
  /** Spent on estimates and errors. */
  seconds: number;
}
