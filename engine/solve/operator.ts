import type { Notice } from '../fault';
import { prepareSolver } from '../linalg/solver';
import type { LinearSolver } from '../linalg/system';
import type { Scenario } from '../scenario/types';
import type { Task } from '../task';
import { adviseOnCoefficients } from './advice';
import { assemble } from './assemble';
import { fixedBlocks } from './dirichlet';
import { pinIfFloating } from './floating';
import { globalSystem, type GlobalSystem } from './global-system';
import type { Problem } from './problem';
import type { Rules } from './rules';
import { checkStability } from './singular';
import type { Space } from './space';

/** The left-hand side, ready to solve with. It does not depend on the source or the boundary values. */
export interface Operator {
  global: GlobalSystem;
  solver: LinearSolver;
  floating: boolean;
  warnings: Notice[];
}

export function* buildOperator(
  space: Space,
  problem: Problem,
  rules: Rules,
  scenario: Scenario,
  seconds: { solve: number },
): Task<Operator> {
  const instability = yield* checkStability(space, problem, scenario.method);
  const assembly = yield* assemble(space, problem, rules, scenario.method);
  const warnings = [...instability, ...(yield* adviseOnCoefficients(space, problem, scenario))];
  const floating = pinIfFloating(space.mesh, problem, assembly.operators);
  const global = globalSystem(space, assembly, fixedBlocks(space, problem));
  const start = performance.now();
  const solver = yield* prepareSolver(global.system, scenario.solver ?? 'auto');
  seconds.solve += (performance.now() - start) / 1000;
  return { global, solver, floating, warnings };
}
