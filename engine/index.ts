import { valuesAtPoints } from './analysis/measures/at-points';
import { solutionFormula } from './analysis/measures/solution-formula';
import { solutionsOf } from './analysis/solution';
import { equationOfProblem } from './equations';
import { componentsOf } from './equations/definition';
import { inputError } from './fault';
import { readMesh as importMesh } from './formats/read-mesh';
import type { ConvergenceResult, SolveResult } from './formats/results';
import { convergenceResult, solveResult } from './formats/write/result';
import { endOf, parametersAt } from './problem/time';
import { dimensionOf, parseScenario } from './scenario/parse';
import type { InlineMesh, Scenario } from './spec';
import { solve as solveScenario } from './studies';
import { atLevel } from './studies/convergence';
import { reportOn, type Report } from './studies/report';
import { lastFrame } from './studies/result';
import { finish } from './task';

export { ScenarioError } from './fault';
export type { ConvergenceResult, ConvergenceRow, SolveResult } from './formats/results';
export type {
  AdaptSpec,
  BoundarySpec,
  FamilyMesh,
  InlineMesh,
  MeasureSpec,
  MethodSpec,
  ProblemSpec,
  RegionSpec,
  Scenario,
  StudySpec,
} from './spec';

const MOST_LEVELS = 100;

function reportOf(scenario: Scenario): Report {
  return finish(reportOn(finish(solveScenario(scenario))));
}

/** Solves a scenario. Bad input, a refused size and a singular scheme throw a `ScenarioError`. */
export function solve(scenario: Scenario): SolveResult {
  return solveResult(reportOf(scenario));
}

/** Solves a scenario, and takes a formula of the solution, by default u, at each point. One outside the mesh gives null. */
export function evaluate(scenario: Scenario, points: number[][], of?: string): (number | null)[] {
  const checked = parseScenario(scenario);
  const dimension = dimensionOf(checked);
  const isPoint = (point: unknown): boolean =>
    Array.isArray(point) && point.length === dimension && point.every(Number.isFinite);
  if (!Array.isArray(points) || !points.every(isPoint))
    throw inputError('', `evaluate takes a list of points, each with ${dimension} finite coordinates.`);
  if (of !== undefined && typeof of !== 'string') throw inputError('', 'evaluate takes its formula as text.');
  const { problem, study } = checked;
  const components = componentsOf(equationOfProblem(problem), dimension);
  const formula = solutionFormula(
    of ?? components[0].name,
    { field: '', dimension, parameters: parametersAt(problem, study, endOf(study)) },
    components,
  );
  return finish(valuesAtPoints(solutionsOf(lastFrame(finish(solveScenario(checked)))), formula, points));
}

/**
 * Solves a scenario on a sequence of meshes. For a family, n is its `n`. For any
 * other mesh it is the number of parts into which each edge is cut: 1, 2, 4 and so on.
 */
export function converge(scenario: Scenario, ns: number[]): ConvergenceResult {
  const checked = parseScenario(scenario);
  if (!Array.isArray(ns) || ns.length === 0 || ns.length > MOST_LEVELS) {
    throw inputError('', `A convergence study needs a list of 1 to ${MOST_LEVELS} values of n.`);
  }
  if (!ns.every((n, i) => Number.isInteger(n) && n > (i === 0 ? 0 : ns[i - 1]))) {
    throw inputError('', `The values of n must be increasing whole numbers from 1 up, not ${ns.join(', ')}.`);
  }
  const { exact, regions = [] } = checked.problem;
  const hasExact = exact !== undefined || regions.some((region) => region.exact !== undefined);
  if (!hasExact && checked.study?.kind !== 'modes' && !checked.measure?.some(({ line }) => !line)) {
    throw inputError(
      'problem.exact',
      'A convergence study measures errors, so it needs the exact solution, or else a "measure" to follow.',
    );
  }
  // The finest goes first, so that a size past the limit is refused before any work.
  const finestFirst = ns.map((n) => ({ n, level: atLevel(checked, n) })).reverse();
  const result = convergenceResult(finestFirst.map(({ n, level }) => ({ n, report: reportOf(level) })).reverse());
  if (checked.adapt) result.warnings.unshift('A convergence study refines uniformly, so "adapt" is ignored.');
  return result;
}

/** Reads one mesh file, or a .node file with its .ele file. `notes` says what was mended. */
export function readMesh(
  files: { name: string; bytes: Uint8Array }[],
  options?: { weld?: boolean },
): {
  mesh: InlineMesh;
  format: string;
  notes: string[];
} {
  const isFile = (file: (typeof files)[number]): boolean =>
    typeof file?.name === 'string' && ArrayBuffer.isView(file.bytes);
  if (!Array.isArray(files) || !files.every(isFile)) {
    throw inputError('mesh', 'readMesh takes a list of files, each { name, bytes } with the bytes as a Uint8Array.');
  }
  const weld = options?.weld;
  if (weld !== undefined && typeof weld !== 'boolean') throw inputError('mesh.weld', 'weld must be true or false.');
  const { spec, format, notes } = importMesh(files, { weld });
  return { mesh: spec, format, notes };
}
