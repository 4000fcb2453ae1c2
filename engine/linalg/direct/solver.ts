import { ScenarioError } from '../../fault';
import type { Task } from '../../task';
import type { ElementSystem, LinearSolver } from '../system';
import { irregularVector, norm, scaleBy } from '../vector';
import { acquireWorkspace, MEMORY_LIMIT_BYTES, memoryError, releaseWorkspace } from '../workspace';
import { factorCholesky, stackComplements } from './cholesky';
import { Substitution, type Factors } from './factors';
import { planFronts, type Fronts } from './fronts';
import { factorLU } from './lu';

/** The pivot of a null vector is round-off times the number of unknowns, so one below this is only a suspect. */
const SUSPECT_PIVOT = 1e-6;
/** An eigenvalue of the scaled matrix below this cannot be told from zero. */
const ZERO_EIGENVALUE = 2e-15;

/** The memory that a factorization needs, if no pivot is delayed. */
function factorBytes(fronts: Fronts, symmetric: boolean): number {
  const { entries, largest, unknowns } = fronts;
  const stack = stackComplements(fronts).size;
  return 8 * (stack + unknowns.items.length + (symmetric ? entries : 2 * entries + largest * largest));
}

export function* factorsFit({ layout, symmetric }: ElementSystem): Task<boolean> {
  return factorBytes(yield* planFronts(layout), symmetric) <= MEMORY_LIMIT_BYTES;
}

/** Cholesky if the matrix is positive definite, and else LU. */
export function* prepareDirect(system: ElementSystem): Task<LinearSolver> {
  const fronts = yield* planFronts(system.layout);
  const workspace = acquireWorkspace();
  const refuseIfLarge = (symmetric: boolean): void => {
    const bytes = factorBytes(fronts, symmetric);
    if (bytes > MEMORY_LIMIT_BYTES) throw memoryError(bytes);
    workspace.clear().allocate(bytes / 8 + 2 * system.layout.size);
    workspace.clear();
  };
  let solver: LinearSolver | undefined;
  try {
    let factors: Factors | null = null;
    if (system.symmetric) {
      refuseIfLarge(true);
      factors = yield* factorCholesky(system, fronts, workspace);
    }
    const kind = factors ? 'cholesky' : 'lu';
    if (!factors) {
      refuseIfLarge(false);
      factors = yield* factorLU(system, fronts, workspace);
    }
    if (!factors) throw singularError();
    const substitution = new Substitution(factors);
    if (factors.smallestPivot < SUSPECT_PIVOT && (yield* hasNullVector(substitution, system.layout.size)))
      throw singularError();
    return (solver = directSolver(kind, factors, substitution));
  } finally {
    if (!solver) releaseWorkspace(workspace);
  }
}

function singularError(): ScenarioError {
  const message = 'The linear system is singular: the scheme has no unique solution on this mesh.';
  return new ScenarioError({ kind: 'singular', field: 'method', message });
}

/** Two steps of inverse iteration. */
function* hasNullVector(substitution: Substitution, size: number): Task<boolean> {
  const first = yield* substitution.solveScaled(irregularVector(size));
  const second = yield* substitution.solveScaled(first);
  return !(norm(first) / norm(second) > ZERO_EIGENVALUE);
}

function directSolver(
  kind: LinearSolver['kind'],
  { workspace, scales }: Factors,
  substitution: Substitution,
): LinearSolver {
  let disposed = false;
  return {
    kind,
    iterations: 0,
    *solve(rightHandSide) {
      const steps = substitution.solveScaled(scaleBy(rightHandSide.slice(), scales));
      for (;;) {
        // Checked after every pause too: by then the memory may hold another solver's factors.
        if (disposed) throw new Error('The solver was used after its disposal.');
        const step = steps.next();
        if (step.done) return scaleBy(step.value, scales);
        yield step.value;
      }
    },
    dispose() {
      if (!disposed) releaseWorkspace(workspace);
      disposed = true;
    },
  };
}
