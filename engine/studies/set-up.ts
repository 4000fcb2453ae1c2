import { withSolverFaults } from '../analysis/solver-faults';
import { inputError } from '../fault';
import { dimensionOf, parseScenario } from '../scenario/parse';
import type { Scenario } from '../spec';
import type { Task } from '../task';
import { SolveCache, type Mesher } from './cache';
import type { Study } from './model';
import type { Result } from './result';
import { checkSize } from './size-limit';

export type Solver = (scenario: Scenario, cache?: SolveCache) => Task<Result>;

/** Checks a scenario, meshes it and runs a study. With a cache, what it shares with the one before is not computed again. */
export function* runWith(mesher: Mesher, study: Study, input: Scenario, given?: SolveCache): Task<Result> {
  const scenario = parseScenario(input);
  const spec = scenario.mesh;
  if ('file' in spec) throw inputError('mesh.file', 'Only the command line opens a mesh by its file name.');
  const cache = given ?? new SolveCache();
  const formulas = yield* cache.formulas(scenario, dimensionOf(scenario));
  checkSize(scenario, spec, formulas);

  try {
    const start = performance.now();
    const { mesh, notes, findings } = yield* cache.mesh(spec, mesher);
    const meshing = (performance.now() - start) / 1000;
    const result = yield* withSolverFaults(study({ scenario, mesh, formulas, cache }));
    const seconds = { ...result.seconds, mesh: result.seconds.mesh + meshing };
    return { ...result, notes, warnings: [...findings, ...result.warnings], seconds };
  } finally {
    if (!given) cache.releaseFactors();
  }
}
