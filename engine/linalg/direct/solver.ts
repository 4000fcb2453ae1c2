import type { Task } from '../../task';
import { SolverError } from '../solver-error';
import type { ElementSystem, LinearSolver } from '../system';
import { irregularVector, norm } from '../vector';
import { acquireWorkspace, MEMORY_LIMIT_BYTES, releaseWorkspace, type Workspace } from '../workspace';
import { factorCholesky } from './cholesky';
import { Substitution, type Factors } from './factors';
import { factorLU } from './lu';
import { planFactorization, type Kind, type Plan } from './plan';

/** The pivot of a null vector is round-off times the number of unknowns, so one below this is only a suspect. */
const SUSPECT_PIVOT = 1e-6;
/** An eigenvalue of the scaled matrix below this cannot be told from zero. */
const ZERO_EIGENVALUE = 2e-15;

/** The memory that a factorization needs, if no pivot is delayed. */
function factorBytes({ system, fronts, factorEntries, complementEntries }: Plan, kind: Kind): number {
  const { largest, unknowns } = fronts;
  const common = complementEntries + unknowns.items.length + 3 * system.layout.size + 3 * fronts.count;
  return 8 * (common + (kind === 'lu' ? 2 * factorEntries + largest * largest + unknowns.items.length : factorEntries));
}

export function* factorsFit(system: ElementSystem): Task<boolean> {
  const kind = system.symmetric ? 'cholesky' : 'lu';
  return factorBytes(yield* planFactorization(system, kind), kind) <= MEMORY_LIMIT_BYTES;
}

function* factor(system: ElementSystem, kind: Kind, workspace: Workspace): Task<Factors | null> {
  const plan = yield* planFactorization(system, kind);
  // Claiming all the memory first refuses a system that is too large before any work is done.
  workspace.clear().allocate(factorBytes(plan, kind) / 8);
  return yield* (kind === 'lu' ? factorLU : factorCholesky)(plan, workspace.clear());
}

/** Cholesky if the matrix is positive definite, and else LU. */
export function* prepareDirect(system: ElementSystem): Task<LinearSolver> {
  const workspace = acquireWorkspace();
  let solver: LinearSolver | undefined;
  try {
    const definite = system.symmetric ? yield* factor(system, 'cholesky', workspace) : null;
    const kind = definite ? 'cholesky' : 'lu';
    const factors = definite ?? (yield* factor(system, 'lu', workspace));
    if (!factors) throw new SolverError({ reason: 'singular' });
    const substitution = new Substitution(factors);
    if (factors.smallestPivot < SUSPECT_PIVOT && (yield* hasNullVector(substitution, system.layout.size)))
      throw new SolverError({ reason: 'singular' });
    return (solver = directSolver(kind, factors, substitution));
  } finally {
    if (!solver) releaseWorkspace(workspace);
  }
}

/** Two steps of inverse iteration. */
function* hasNullVector(substitution: Substitution, size: number): Task<boolean> {
  const first = yield* substitution.solve(irregularVector(size), false);
  const second = yield* substitution.solve(first, false);
  return !(norm(first) / norm(second) > ZERO_EIGENVALUE);
}

function directSolver(kind: Kind, { workspace }: Factors, substitution: Substitution): LinearSolver {
  let disposed = false;
  return {
    kind,
    iterations: 0,
    *solve(rightHandSide) {
      const steps = substitution.solve(rightHandSide, true);
      for (;;) {
        // Checked after every pause too: by then the memory may hold another solver's factors.
        if (disposed) throw new Error('The solver was used after its disposal.');
        const step = steps.next();
        if (step.done) return step.value;
        yield step.value;
      }
    },
    dispose() {
      if (!disposed) releaseWorkspace(workspace);
      disposed = true;
    },
  };
}
