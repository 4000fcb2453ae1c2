import type { Task } from '../../task';
import { prepareDirect } from '../direct/solver';
import { prepareIterative } from '../iterative/solver';
import { SolverError } from '../solver-error';
import type { ElementSystem, LinearSolver } from '../system';

/** Factoring is sturdier and its factors serve again, so it is preferred until it costs this many operations. */
const ALWAYS_FACTORED = 2e9;

/** "reused" is "auto" for a matrix that many solves will repay factoring. */
export function* prepareSolver(
  system: ElementSystem,
  choice: 'auto' | 'reused' | 'direct' | 'iterative',
): Task<LinearSolver> {
  if (choice === 'direct') return yield* prepareDirect(system);
  if (choice === 'iterative') return yield* prepareIterative(system);
  if (choice === 'reused' || !iterationIsFaster(system)) {
    try {
      return yield* prepareDirect(system);
    } catch (error) {
      if (!(error instanceof SolverError && error.reason === 'too-large')) throw error;
    }
  }
  return factorOnFailure(system, yield* prepareIterative(system));
}

/** Compares the two costs, in floating-point operations, without ordering the system. */
function iterationIsFaster({ layout, matrices, symmetric }: ElementSystem): boolean {
  if (layout.dimension < 3) return false;
  // A plane through a cube of elements meets this many unknowns, give or take a constant.
  const separator = layout.size / Math.cbrt(matrices.length);
  const factoring = separator ** 3 * (symmetric ? 1 : 2);
  let iterating = 0;
  for (const { rows } of matrices) iterating += rows * (8000 + 200 * rows);
  for (const { rows } of new Set(matrices)) iterating += 2500 * rows * rows;
  return factoring > Math.max(ALWAYS_FACTORED, iterating);
}

/** An iterative solver that turns into a direct one if it fails and the factors fit. */
function factorOnFailure(system: ElementSystem, iterative: LinearSolver): LinearSolver {
  let current = iterative;
  return {
    get kind() {
      return current.kind;
    },
    get iterations() {
      return current.iterations;
    },
    *solve(rightHandSide, tolerance) {
      try {
        return yield* current.solve(rightHandSide, tolerance);
      } catch (error) {
        const canFactor =
          error instanceof SolverError && error.failure.reason === 'diverged' && error.failure.factorsFit;
        if (!canFactor) throw error;
      }
      const direct = yield* prepareDirect(system);
      current.dispose();
      current = direct;
      return yield* current.solve(rightHandSide);
    },
    dispose: () => current.dispose(),
  };
}
