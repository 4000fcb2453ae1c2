// The jobs of the Playground's analysis tools.
import { conditionNumber } from '../engine/analysis/condition';
import { fluxBalance } from '../engine/analysis/flux-balance';
import { matrixPatterns, type Pattern } from '../engine/analysis/pattern';
import { largestEntry } from '../engine/linalg/vector';
import { drawPicture, transferablesOf, type Picture } from '../engine/picture';
import { drawWithFormula } from '../engine/picture/formula-picture';
import type { ViewSpec } from '../engine/picture/view';
import type { Scenario } from '../engine/spec';
import { solve } from '../engine/studies';
import { SolveCache } from '../engine/studies/cache';
import { solutionOf } from '../engine/studies/result';
import type { Task } from '../engine/task';
import { solveFilmed } from './frames';
import { drawOutcome, keptResult, solutionOrMode, type Outcome } from './scene';
import { reportOnLevel, type LevelReport } from './study';
import { handOver } from './transfer';

const PATTERN_PIXELS = 320;
/** A flux is a sum of terms that nearly cancel, so its round-off goes by their size and not by its own. */
const FLUX_NOISE = 1e4 * Number.EPSILON;

let pinned: (Outcome & { key: string }) | undefined;

/** Keeps the solution, so that another view of it is only drawn. */
export function* drawPinned(input: {
  scenario: Scenario;
  view: ViewSpec;
  /** Of modes, the one to show in place of the scenario's own, from 0. */
  mode?: number;
}): Task<{ picture: Picture; isMode: boolean; eigenvalues?: number[] }> {
  // A bad measure must not cost the picture.
  const { measure: _measure, ...scenario } = input.scenario;
  const key = JSON.stringify(scenario);
  if (pinned?.key !== key) {
    const cache = new SolveCache();
    try {
      pinned = {
        ...(yield* solutionOrMode((...given) => solveFilmed(given[0], given[1], Infinity), scenario, cache)),
        key,
      };
    } finally {
      cache.releaseFactors();
    }
  }
  const { singular, film } = pinned;
  const eigenvalues = film?.info.eigenvalues;
  if (eigenvalues && input.mode !== undefined) {
    pinned.result = yield* film.moveTo(Math.min(input.mode, eigenvalues.length - 1));
    pinned.v = solutionOf(pinned.result);
  }
  const picture = yield* drawOutcome(pinned, input.view, drawWithFormula);
  return handOver({ picture, isMode: singular !== undefined, eigenvalues }, transferablesOf(picture));
}

export function* sweepPoint({
  measure,
  ...scenario
}: Scenario): Task<{ report: LevelReport; condition: number | null }> {
  const result = yield* solve(scenario);
  return { report: yield* reportOnLevel(result, measure), condition: yield* conditionNumber(result.system) };
}

export function patterns({ id }: { id: number }): Task<{ full: Pattern; condensed: Pattern }> {
  const { system, discretization, problem } = keptResult(id);
  return matrixPatterns(system.layout, problem.components.length * discretization.space.interiorSize, PATTERN_PIXELS);
}

export interface Balance {
  picture: Picture;
  largestImbalance: number;
  largestFlux: number;
  isRoundOff: boolean;
  isConforming: boolean;
}

export function* drawBalance({ id, view }: { id: number; view: ViewSpec }): Task<Balance> {
  const result = keptResult(id);
  const solution = solutionOf(result);
  const { outflow, imbalance } = yield* fluxBalance(solution, result.discretization, result.problem);
  const [largestImbalance, largestFlux] = [largestEntry(imbalance), largestEntry(outflow)];
  const stiffness = [...new Set(result.system.matrices)].reduce(
    (max, { data }) => Math.max(max, largestEntry(data)),
    0,
  );
  const isRoundOff =
    largestImbalance <= FLUX_NOISE * Math.max(largestFlux, stiffness * largestEntry(solution.skeleton));
  const picture = yield* drawPicture(solution, view, { label: 'r_T', scale: 'diverging', values: imbalance });
  const isConforming = !solution.space.scheme.unknowns.hasFaceValues;
  return handOver({ picture, largestImbalance, largestFlux, isRoundOff, isConforming }, transferablesOf(picture));
}
