import { ScenarioError } from '../../fault';
import type { Task } from '../../task';
import { factorsFit, prepareDirect } from '../direct/solver';
import { row, scale } from '../matrix';
import { diagonalScales } from '../scaling';
import { assemble, elementUnknowns } from '../sparse';
import type { ElementSystem, LinearSolver } from '../system';
import { largestEntry } from '../vector';
import { prepareTwoLevel, type TwoLevel } from './bddc';
import { conjugateGradients, gmres, type KrylovProblem } from './krylov';
import { prepareMultigrid } from './multigrid';
import { ElementOperator, OperatorMemory, type Operator } from './operator';

const DEFAULT_TOLERANCE = 1e-12;

/**
 * Starts with multigrid on the coarse space. That needs diffusion to dominate on every level, so when it fails, as it
 * may with convection or an indefinite matrix, GMRES takes over with the coarse system factored.
 */
export function* prepareIterative(system: ElementSystem): Task<LinearSolver> {
  const memory = new OperatorMemory(system.layout.size);
  const unknowns = memory.store(elementUnknowns(system.layout));
  const matrix = new ElementOperator(memory, system.matrices, unknowns, unknowns);
  const twoLevel = yield* prepareTwoLevel(system, memory, unknowns);
  const multigrid = twoLevel && (yield* prepareMultigrid(assemble(twoLevel.coarse)));
  return new IterativeSolver(system, matrix, twoLevel, multigrid);
}

class IterativeSolver implements LinearSolver {
  kind: 'cg' | 'gmres';
  iterations = 0;
  private readonly system: ElementSystem;
  private readonly twoLevel: TwoLevel | null;
  private readonly plain: Omit<KrylovProblem, 'precondition'>;
  private solveCoarse: Operator | null;
  private coarseFactors?: LinearSolver;

  constructor(system: ElementSystem, matrix: ElementOperator, twoLevel: TwoLevel | null, multigrid: Operator | null) {
    this.kind = system.symmetric ? 'cg' : 'gmres';
    this.system = system;
    this.twoLevel = twoLevel;
    this.plain = { multiply: (x, y, pace) => matrix.add(x, y.fill(0), pace), scales: diagonalScales(system) };
    this.solveCoarse = multigrid;
  }

  *solve(rightHandSide: Float64Array, tolerance: number = DEFAULT_TOLERANCE): Task<Float64Array> {
    this.iterations = 0;
    const largest = largestEntry(rightHandSide);
    if (largest === 0) return new Float64Array(rightHandSide.length);
    // Entries near 1 can be squared without overflow or underflow.
    const b = scale(row(rightHandSide.slice()), 1 / largest).data;
    do {
      if (!this.twoLevel || !this.solveCoarse) continue;
      const problem = { ...this.plain, precondition: this.twoLevel.preconditioner(this.solveCoarse) };
      const { solution, iterations } = yield* (this.kind === 'cg' ? conjugateGradients : gmres)(problem, b, tolerance);
      this.iterations += iterations;
      if (solution) return scale(row(solution), largest).data;
    } while (yield* this.factorCoarse());
    throw yield* this.failure();
  }

  dispose(): void {
    this.coarseFactors?.dispose();
  }

  /** Says whether that gives something new to try. */
  private *factorCoarse(): Task<boolean> {
    if (this.coarseFactors || !this.twoLevel) return false;
    try {
      const factors = (this.coarseFactors = yield* prepareDirect(this.twoLevel.coarse));
      this.kind = 'gmres';
      this.solveCoarse = function* (b, x, pace) {
        const steps = factors.solve(b);
        let step = steps.next();
        for (; !step.done; step = steps.next()) yield pace.report();
        x.set(step.value);
      };
      return true;
    } catch (error) {
      if (error instanceof ScenarioError) return false;
      throw error;
    }
  }

  private *failure(): Task<ScenarioError> {
    const fits = yield* factorsFit(this.system);
    const cause = 'Strong convection, a negative reaction or a nearly singular scheme can defeat it.';
    const advice = fits ? '' : ' The system is too large to factor, so use a coarser mesh or a lower degree.';
    return new ScenarioError({
      kind: 'diverged',
      field: 'solver',
      message: `The iterative solver did not converge in ${this.iterations} iterations. ${cause}${advice}`,
      remedies: fits ? [{ label: 'Use the direct solver', change: { solver: 'direct' } }] : [],
    });
  }
}
