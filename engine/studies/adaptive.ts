import { measureErrors } from '../analysis/errors';
import { estimateError } from '../analysis/estimator';
import { markCells } from '../analysis/mark';
import type { Solution } from '../analysis/solution';
import { refineMarked } from '../edit/refine-marked';
import { isDivisible } from '../edit/sides';
import { inputError, type Notice } from '../fault';
import { largestEntry } from '../linalg/vector';
import type { Mesh } from '../mesh/mesh';
import { reportingAs, type Task } from '../task';
import { defaultFraction, type Adaptation, type Round } from './adaptive-levels';
import type { Setup } from './model';
import { modes } from './modes';
import { lastFrame, solutionOf, type Result } from './result';
import { steady } from './steady';

/** In 2D, rounding leaves about the same in every cell's indicator, whatever its size. */
function roundOffOf({ space, skeleton }: Solution): number {
  const degree = space.elements.reduce((max, { gradient }) => Math.max(max, gradient.degree), space.scheme.cellDegree);
  return 200 * (degree + 1) ** 2 * Number.EPSILON * largestEntry(skeleton) * Math.sqrt(space.mesh.cellCount);
}

function markDivisible(
  mesh: Mesh,
  indicators: Float64Array,
  fraction: number,
): Pick<Round, 'marked' | 'isAtResolution'> {
  const marked = markCells(indicators, fraction);
  const divisible = (cell: number): boolean => isDivisible(mesh, cell);
  if (marked.every(divisible)) return { marked, isAtResolution: false };
  const others = indicators.map((value, cell) => (divisible(cell) ? value : 0));
  return { marked: markCells(others, fraction).filter(divisible), isAtResolution: true };
}

/** Estimates the error, and marks the cells to refine. */
export function* assess(result: Result, fraction: number): Task<Round> {
  if (result.problem.components.length > 1)
    throw inputError('adapt', 'Meshes are adapted for equations with one unknown only.');
  const solution = solutionOf(result);
  const { mesh } = solution.space;
  const { indicators, total: estimate } = yield* estimateError(solution);
  const { errors, findings } = yield* measureErrors([solution]);
  const isRoundOff = estimate <= roundOffOf(solution);
  const { marked, isAtResolution } = markDivisible(mesh, indicators, isRoundOff ? 1 : fraction);
  const unknowns = result.system.layout.size;
  const { eigenvalue } = lastFrame(result);
  const level = {
    cells: mesh.cellCount,
    unknowns,
    estimate,
    isRoundOff,
    errors,
    marked: marked.length,
    ...(eigenvalue !== undefined && { eigenvalue }),
  };
  return { mesh, level, findings, indicators, marked, isAtResolution };
}

function warningsOf(rounds: Round[], wanted: number): Notice[] {
  const blind = rounds.slice(0, -1).find(({ level }) => level.isRoundOff)?.level;
  const finest = rounds.find(({ isAtResolution }) => isAtResolution)?.level;
  const outcome = rounds.at(-1)!.level.unknowns < wanted ? 'refinement has stopped' : 'others are refined instead';
  return [
    blind && `At ${blind.unknowns} unknowns the estimate is round-off and singles out no cell, so all are refined.`,
    finest &&
      `At ${finest.unknowns} unknowns the worst cells are as small as floating point allows: ${outcome}, and the error may fall no further.`,
  ].flatMap((message) => (message ? { field: 'adapt', message } : []));
}

/** The result with its rounds, the last of which is its own. */
export function withRounds(result: Result, adaptation: Adaptation): Result {
  const { indicators } = adaptation.rounds.at(-1)!;
  const solution = solutionOf(result);
  const chosen = lastFrame(result);
  const fields = { [solution.name]: [{ ...solution, indicators }] };
  return {
    ...result,
    adaptation,
    frames: result.frames.map((frame) => (frame === chosen ? { ...frame, fields } : frame)),
  };
}

/** Solves, estimates, marks and refines until there are enough unknowns. */
export function* adaptive(setup: Setup): Task<Result> {
  const { scenario, mesh: start, cache } = setup;
  const { unknowns, fraction = defaultFraction } = scenario.adapt!;
  // The rounds that earlier calls made from the same start, and then those of this one.
  const known = yield* cache.rounds(start, scenario);
  const seconds = { mesh: 0, assemble: 0, solve: 0, errors: 0 };
  const isLast = ({ level }: Round): boolean => level.unknowns >= unknowns || level.marked === 0;

  function* timed<T>(part: 'mesh' | 'errors', task: Task<T>): Task<T> {
    const since = performance.now();
    const result = yield* task;
    seconds[part] += (performance.now() - since) / 1000;
    return result;
  }

  function* solveLevel(i: number): Task<Result> {
    const before = known[i - 1];
    const mesh =
      known[i]?.mesh ??
      (before ? yield* timed('mesh', refineMarked(before.mesh, before.marked, scenario.method)) : start);
    const result = yield* (scenario.study ? modes : steady)({ ...setup, mesh });
    seconds.assemble += result.seconds.assemble;
    seconds.solve += result.seconds.solve;
    known[i] ??= yield* timed('errors', assess(result, fraction));
    return result;
  }

  for (let i = 0; ; i++) {
    if (known[i] && !isLast(known[i])) continue;
    const result = yield* reportingAs(solveLevel(i), {
      stage: `Adapting, level ${i}`,
      fraction: (known[i - 1]?.level.unknowns ?? 0) / unknowns,
    });
    if (!isLast(known[i])) continue;
    const rounds = known.slice(0, i + 1);
    const { errors, ...others } = seconds;
    const warnings = [...result.warnings, ...warningsOf(rounds, unknowns)];
    return withRounds({ ...result, warnings, seconds: others }, { rounds, seconds: errors });
  }
}
