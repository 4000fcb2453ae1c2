import { adapt } from '../adapt/loop';
import { inputError } from '../fault';
import { meshFromSpec } from '../mesh/from-spec';
import type { Mesh } from '../mesh/mesh';
import { schemeOf } from '../methods';
import { dimensionOf, parseScenario } from '../scenario/parse';
import type { Scenario } from '../scenario/types';
import type { Task } from '../task';
import { adviseOnMethod } from './advice';
import { SolveCache } from './cache';
import { dirichletValues } from './dirichlet';
import { settle } from './floating';
import { solveSystem } from './global-system';
import { boundaryLoad, cellLoad, sourceDensity } from './load';
import { buildOperator, operatorKey } from './operator';
import { compileProblem, placeProblem, type ProblemFormulas } from './problem';
import { rulesFor } from './rules';
import { allFinite } from './sampler';
import { checkAdaptedSize, checkSize } from './size';
import { addMultiple, type Solution } from './solution';
import { buildSpace } from './space';

export { SolveCache };

/** Local operators, the condensed system, its load, and its solution, on a given mesh. */
export function* solveOn(mesh: Mesh, scenario: Scenario, formulas: ProblemFormulas, cache: SolveCache): Task<Solution> {
  const start = performance.now();
  const seconds = { mesh: 0, assemble: 0, solve: 0 };
  const advice = adviseOnMethod(scenario, mesh);
  const problem = placeProblem(formulas, mesh);

  const scheme = schemeOf(scenario.method);
  const space = yield* cache.space.get([mesh, JSON.stringify(scheme)], () => buildSpace(mesh, scheme));
  const rules = rulesFor(space, scenario.quadrature);

  const { global, solver, floating, warnings } = yield* cache.operator.get([space, operatorKey(scenario)], () =>
    buildOperator(space, problem, rules, scenario, seconds),
  );

  const boundaryValues = dirichletValues(space, problem, rules);
  const load = yield* cellLoad(space, problem, rules, sourceDensity);
  if (problem.conditions.length > 1) addMultiple(load, 1, boundaryLoad(space, problem, rules));

  const u = yield* solveSystem(global, solver, load, boundaryValues);
  const exactShift = floating ? yield* settle(global, solver, problem, rules, u) : 0;
  if (!allFinite(u.skeleton) || !allFinite(u.interior)) {
    throw inputError('problem', 'The solution is not finite: the data are too large, or the coefficients too small.');
  }

  seconds.solve += u.seconds;
  seconds.assemble = (performance.now() - start) / 1000 - seconds.solve;
  return {
    space,
    interior: u.interior,
    skeleton: u.skeleton,
    scenario,
    problem,
    system: global.system,
    solver: { kind: solver.kind, iterations: u.iterations },
    exactShift,
    warnings: [...advice, ...problem.warnings, ...warnings],
    notes: [],
    seconds,
  };
}

/** Solves on a mesh, or on the last of those that adaptation makes from it. */
function* solveFrom(start: Mesh, scenario: Scenario, formulas: ProblemFormulas, cache: SolveCache): Task<Solution> {
  const solveLevel = (mesh: Mesh): Task<Solution> => solveOn(mesh, scenario, formulas, cache);
  if (!scenario.adapt) return yield* solveLevel(start);
  const key = JSON.stringify({ ...scenario, mesh: undefined, adapt: scenario.adapt.fraction });
  const known = yield* cache.rounds.get([start, key], function* () {
    yield { stage: 'Adapting', fraction: 0 };
    return [];
  });
  return yield* adapt(start, scenario.adapt, scenario.method, solveLevel, known);
}

/** Checks and solves a scenario. With a cache, whatever it shares with the one before is not computed again. */
export function* solve(input: Scenario, cache?: SolveCache): Task<Solution> {
  const scenario = parseScenario(input);
  const spec = scenario.mesh;
  if ('file' in spec) throw inputError('mesh.file', 'Only the command line opens a mesh by its file name.');
  const formulas = compileProblem(scenario.problem, dimensionOf(scenario));
  checkSize(scenario, spec, formulas);
  checkAdaptedSize(scenario, spec, formulas);

  const stages = cache ?? new SolveCache();
  try {
    const start = performance.now();
    const { mesh, notes } = yield* stages.mesh.get([JSON.stringify(spec)], function* () {
      yield { stage: 'Meshing', fraction: 0 };
      return meshFromSpec(spec);
    });
    const meshing = (performance.now() - start) / 1000;
    const solution = yield* solveFrom(mesh, scenario, formulas, stages);
    return { ...solution, notes, seconds: { ...solution.seconds, mesh: solution.seconds.mesh + meshing } };
  } finally {
    if (!cache) stages.operator.clear();
  }
}
