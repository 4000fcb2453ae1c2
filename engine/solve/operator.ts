import type { Notice } from '../fault';
import { prepareSolver } from '../linalg/solver';
import type { LinearSolver } from '../linalg/system';
import type { EquationSpec, Scenario } from '../scenario/types';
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

/** All in a scenario that the operator depends on, beyond the space. */
export function operatorKey({ problem, method, solver, quadrature }: Scenario): string {
  const coefficients = ({ diffusion, convection, reaction }: EquationSpec): unknown => [
    diffusion,
    convection,
    reaction,
  ];
  const formulas = JSON.stringify([
    coefficients(problem),
    problem.regions?.map((region) => [region.where, coefficients(region)]),
    problem.boundary?.map(({ where, type, coefficient }) => [where, type, coefficient]),
  ]);
  // Text beyond ASCII, or in another case, may spell a parameter's name differently.
  const mayUse = (name: string): boolean =>
    /[^ -~]/.test(formulas + name) || formulas.toLowerCase().includes(name.toLowerCase());
  const parameters = Object.entries(problem.parameters ?? {}).filter(([name]) => mayUse(name));
  return JSON.stringify([formulas, parameters, method, solver, quadrature]);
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
