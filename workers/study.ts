import { reportOn, type Report } from '../engine/analysis/report';
import { multiplyNT } from '../engine/linalg/dense';
import type { Scenario } from '../engine/scenario/types';
import { localUnknowns, type DiscreteFunction } from '../engine/solve/solution';
import { solve } from '../engine/solve/solve';
import type { Task } from '../engine/task';

export interface LevelReport extends Report {
  /** ‖u0‖, whose changes from level to level show convergence where no exact solution does. */
  norm: number;
}

/** The bases are orthonormal in the mean over their cell. */
function normOf(v: DiscreteFunction): number {
  const { elements, classes } = v.space;
  const square = elements.reduce((sum, { value, measure }, shape) => {
    const cells = classes.cells.subarray(classes.offsets[shape], classes.offsets[shape + 1]);
    return sum + measure * multiplyNT(localUnknowns(v, cells), value).data.reduce((total, c) => total + c * c, 0);
  }, 0);
  return Math.sqrt(square);
}

/** Solves from nothing, so that its times are those of a whole solve, and keeps nothing. */
export function* solveLevel(scenario: Scenario): Task<LevelReport> {
  const solution = yield* solve(scenario);
  return { ...(yield* reportOn(solution)), norm: normOf(solution) };
}
