import { checkSolution } from '../analysis/checks';
import { convects } from '../analysis/coefficients';
import { measureErrors, totalErrors, type MeasuredErrors } from '../analysis/errors';
import { extremesOf } from '../analysis/extremes';
import { solutionsOf, type Frame, type Solution } from '../analysis/solution';
import type { Notice } from '../fault';
import { diameter, summarize } from '../mesh/geometry';
import { traitsOf } from '../mesh/traits';
import { promisedRates } from '../methods';
import type { ByNorm } from '../methods/definition';
import type { Measures } from '../spec';
import { cellsOfShape, type Space } from '../system/space';
import type { Task } from '../task';
import type { AdaptiveLevel } from './adaptive-levels';
import { lastFrame, type Result } from './result';

/** All the numbers of one solve, as plain data. */
export interface Report {
  mesh: ReturnType<typeof summarize>;
  /** The cells' mean diameter, weighted by measure: on random meshes it falls more evenly than the largest. */
  h: number;
  /** The size of the global system. */
  unknowns: number;
  /** Those eliminated inside the cells. */
  cellUnknowns: number;
  errors: ByNorm;
  measures?: Measures;
  /** The lowest, rising. */
  eigenvalues?: number[];
  energy?: Frame['energy'];
  /** For each error, the size below which it is round-off. */
  roundOff: ByNorm;
  /** The orders in h that theory promises for a smooth solution. */
  rates: ByNorm;
  /** Where j is automatic: how many cells took each, and how many of those are not safely stable. */
  chosenJ?: { j: number; cells: number; unsafe: number }[];
  /** Where the mesh was adapted: every level, from the given mesh to this one. */
  levels?: AdaptiveLevel[];
  solver: Result['solver'];
  warnings: Notice[];
  notes: string[];
  seconds: Result['seconds'] & { errors: number; total: number };
}

function chosenDegrees(space: Space): Report['chosenJ'] {
  const { gradient } = space.scheme;
  if (gradient.space !== 'polynomial' || gradient.degree !== 'auto') return undefined;
  const tally: NonNullable<Report['chosenJ']> = [];
  space.elements.forEach(({ gradient: { degree: j }, stability }, shape) => {
    tally[j] ??= { j, cells: 0, unsafe: 0 };
    tally[j].cells += cellsOfShape(space, shape).length;
    if (stability !== 'stable') tally[j].unsafe += cellsOfShape(space, shape).length;
  });
  return tally.filter(Boolean);
}

/** Some hundred units in the last place of the solution; a gradient magnifies that by degree² / h. */
function roundOffFloors(solutions: Solution[], errors: ByNorm, measure: number, h: number): ByNorm {
  const largest = Math.max(...solutions.map((solution) => extremesOf(solution).largest));
  const { cellDegree, liftingDegree = cellDegree } = solutions[0].space.scheme;
  const inValues = 30 * (liftingDegree + 1) * Number.EPSILON * largest * Math.sqrt(measure);
  const inGradients = (inValues * (liftingDegree + 1) ** 2) / h;
  return Object.fromEntries(Object.keys(errors).map((key) => [key, key.startsWith('l2') ? inValues : inGradients]));
}

export function* reportOn(result: Result): Task<Report> {
  const { scenario, problem, system, solver, warnings, notes, seconds, adaptation } = result;
  const { space } = result.discretization;
  const solutions = solutionsOf(lastFrame(result));
  const levels = adaptation?.rounds.map(({ level }) => level);
  const start = performance.now();
  const last = adaptation?.rounds.at(-1);
  const measured: MeasuredErrors[] = [];
  const checks: Notice[] = [];
  for (const solution of solutions) {
    const own = last ? { errors: last.level.errors, findings: last.findings } : yield* measureErrors([solution]);
    measured.push(own);
    checks.push(...own.findings, ...(yield* checkSolution(solution, own.errors, result.frames)));
  }
  const errors = totalErrors(measured.map((own) => own.errors));
  const taken = result.takeMeasures && (yield* result.takeMeasures());
  const measuring = (performance.now() - start) / 1000 + (adaptation?.seconds ?? 0);
  const mesh = summarize(space.mesh);
  const h =
    space.elements.reduce(
      (sum, { shape, measure }, s) => sum + cellsOfShape(space, s).length * measure * diameter(shape),
      0,
    ) / mesh.measure;
  return {
    mesh,
    h,
    unknowns: system.layout.size,
    cellUnknowns: solutions.length * solutions[0].interior.length,
    errors,
    measures: taken?.measures,
    eigenvalues: scenario.study?.kind === 'modes' ? result.frames.map(({ eigenvalue }) => eigenvalue!) : undefined,
    energy: lastFrame(result).energy,
    roundOff: roundOffFloors(solutions, errors, mesh.measure, h),
    rates: promisedRates(scenario.method, traitsOf(space.mesh), problem.components.some(convects)),
    chosenJ: chosenDegrees(space),
    levels,
    solver,
    warnings: [...warnings, ...checks, ...(taken?.findings ?? [])],
    notes,
    seconds: { ...seconds, errors: measuring, total: seconds.mesh + seconds.assemble + seconds.solve + measuring },
  };
}
