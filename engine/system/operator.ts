import { prepareSolver } from '../linalg/solver';
import type { ElementSystem, LinearSolver } from '../linalg/system';
import { lazy } from '../memo';
import type { Task } from '../task';
import { assemble } from './assemble';
import type { Discretization } from './cell-matrices';
import { fixedBlocks } from './dirichlet';
import { pinFloating, removeMeans } from './floating';
import type { DiscreteFunction } from './functions';
import { globalSystem } from './global-system';
import type { Load } from './load';
import type { Problem } from './problem';
import { sharedCondensation } from './shared-condensation';
import { solveSystem, type SystemSolution } from './solve-system';

export interface OperatorSolution extends SystemSolution {
  /** For each component that floats, the integral of the constant source that was removed to balance its data. */
  imbalances: Map<number, number>;
}

/** A problem's left-hand side, assembled, condensed and factored. It depends on no source and no boundary value. */
export interface Operator {
  system: ElementSystem;
  solver: Pick<LinearSolver, 'kind' | 'dispose'>;
  /** Spent on the factors. */
  seconds: number;
  /** For each component, `fixed` is a skeleton vector with its Dirichlet values; by default they are 0. */
  solve(loads: Load[], fixed?: Float64Array[], isRefined?: boolean): Task<OperatorSolution>;
}

export function* buildOperator(
  discretization: Discretization,
  problem: Problem,
  choice: Parameters<typeof prepareSolver>[1],
): Task<Operator> {
  const { space } = discretization;
  const assembly = yield* assemble(discretization, problem);
  const pins = yield* pinFloating(space, problem, assembly);
  const global = globalSystem(
    space,
    assembly,
    problem.components.map((component) => fixedBlocks(space, component)),
  );
  const start = performance.now();
  const solver = yield* prepareSolver(global.system, choice);
  const shared = lazy(() => (choice === 'reused' ? sharedCondensation(global) : undefined));
  function* withZeros(loads: Load[]): Task<DiscreteFunction[]> {
    return (yield* solveSystem(global, solver, loads, undefined)).components;
  }
  return {
    system: global.system,
    solver,
    seconds: (performance.now() - start) / 1000,
    *solve(loads, fixed, isRefined) {
      const solution = yield* solveSystem(global, solver, loads, fixed, isRefined, shared());
      const excesses =
        pins.length > 0 ? yield* removeMeans(discretization, problem, pins, withZeros, solution.components) : [];
      return { ...solution, imbalances: new Map(pins.map(({ component }, p) => [component, excesses[p]])) };
    },
  };
}
