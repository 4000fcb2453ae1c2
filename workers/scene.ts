// The jobs of the picture worker, which keeps the solution that the page shows.
import { solutionsOf } from '../engine/analysis/solution';
import type { Fault, Notice } from '../engine/fault';
import { toTeX } from '../engine/formula';
import { collectTerms } from '../engine/formula/collect-terms';
import { namesInUse } from '../engine/mesh/boundaries';
import type { Dimension } from '../engine/mesh/mesh';
import { drawPicture, probe, transferablesOf, type Picture, type Probe, type Range } from '../engine/picture';
import type { Quantity } from '../engine/picture/fields';
import type { drawWithFormula } from '../engine/picture/formula-picture';
import type { ViewSpec } from '../engine/picture/view';
import { sourcesOf } from '../engine/problem/compile';
import type { ProblemSpec, Scenario, StudySpec } from '../engine/spec';
import { SolveCache } from '../engine/studies/cache';
import { lastFrame, solutionOf, type Result } from '../engine/studies/result';
import type { Solver } from '../engine/studies/set-up';
import { SingularError } from '../engine/studies/stability';
import type { DiscreteFunction } from '../engine/system/functions';
import type { Space } from '../engine/system/space';
import type { Task } from '../engine/task';
import type { Film, Filmed, FrameInfo } from './frames/film';
import { handOver } from './transfer';

export interface Scene {
  picture: Picture;
  /** Set where the scheme is singular: the picture then shows a zero-energy mode. */
  singular?: Fault;
  warnings: Notice[];
  /** What was mended in the mesh. */
  notes: string[];
  /** The least and the greatest degree of the weak gradient. */
  gradientDegrees: Range;
  /** Whether the spaces are Q_k. */
  isTensor: boolean;
  boundaryNames: string[];
  regionNames: string[];
  /** Of a study in time or of modes. */
  frame?: FrameInfo;
}

const cache = new SolveCache();
/** By the page's number for it. The page may drop an answer that is already on its way, so it says which to keep. */
const kept = new Map<number, Outcome>();

export function keepOnly(id: number | undefined): void {
  for (const other of kept.keys()) if (other !== id) kept.delete(other);
}

export function keptOutcome(id: number): Outcome {
  const outcome = kept.get(id);
  if (!outcome) throw new Error('The solution on show is no longer in memory. Solve it again.');
  return outcome;
}

/** The solution, or zero-energy mode, that the page shows as `id`. */
export function keptFunction(id: number): DiscreteFunction {
  return keptOutcome(id).v;
}

export function keptResult(id: number): Result {
  const { result } = keptOutcome(id);
  if (result) return result;
  throw new Error('A singular scheme has no solution.');
}

function gradientDegrees({ elements }: Space): Range {
  const degrees = new Set(elements.map(({ gradient }) => gradient.degree));
  return [Math.min(...degrees), Math.max(...degrees)];
}

export interface Outcome {
  /** What is drawn. */
  v: DiscreteFunction;
  result?: Result;
  singular?: Fault;
  film?: Film;
  /** The view of the last picture, which a bad formula falls back on, and that picture's formula. */
  view?: ViewSpec;
  formula?: Quantity;
}

/** Given only for a view that has a formula, so that the first picture can do without its code. */
export type FormulaDrawer = typeof drawWithFormula | undefined;

export function* drawOutcome(outcome: Outcome, view: ViewSpec, withFormula: FormulaDrawer): Task<Picture> {
  const { v, result } = outcome;
  const drawn =
    withFormula && result
      ? yield* withFormula(solutionsOf(lastFrame(result)), view, outcome.view)
      : { picture: yield* drawPicture(v, view), formula: undefined };
  outcome.view = drawn.picture.view;
  outcome.formula = drawn.formula;
  outcome.film?.hold(drawn.picture);
  return drawn.picture;
}

export function* solutionOrMode(solve: Solver, scenario: Scenario, stages: SolveCache): Task<Outcome> {
  try {
    const { film, ...result }: Filmed = yield* solve(scenario, stages);
    return { v: solutionOf(result), result, film };
  } catch (error) {
    if (error instanceof SingularError) return { v: error.mode, singular: error.fault };
    throw error;
  }
}

export interface ShowRequest {
  id: number;
  shownId?: number;
  scenario: Scenario;
  view: ViewSpec;
  /** Of a study in time, the one to show. */
  time?: number;
}

/** Solves, draws, and keeps the solution as `id`. */
export function* show(input: ShowRequest, solve: Solver, withFormula?: FormulaDrawer): Task<Scene> {
  keepOnly(input.shownId);
  const outcome = yield* solutionOrMode(solve, input.scenario, cache);
  const { v, result, singular } = outcome;
  if (input.shownId !== undefined) outcome.view = kept.get(input.shownId)?.view;
  const picture = yield* drawOutcome(outcome, input.view, withFormula);
  kept.set(input.id, outcome);
  const { boundaries, regions } = v.space.mesh;
  const scene = {
    picture,
    singular,
    warnings: result?.warnings ?? [],
    notes: result?.notes ?? [],
    gradientDegrees: gradientDegrees(v.space),
    isTensor: v.space.scheme.tensorDegree !== undefined,
    boundaryNames: namesInUse(boundaries),
    regionNames: namesInUse(regions),
    frame: outcome.film?.info,
  };
  return handOver(scene, transferablesOf(picture));
}

export interface RedrawRequest {
  id: number;
  view: ViewSpec;
}

export function* redraw({ id, view }: RedrawRequest, withFormula?: FormulaDrawer): Task<Picture> {
  const picture = yield* drawOutcome(keptOutcome(id), view, withFormula);
  return handOver(picture, transferablesOf(picture));
}

export function probeAt({ id, cell, point }: { id: number; cell: number; point: number[] }): Probe {
  return probe(keptFunction(id), cell, point, keptOutcome(id).formula);
}

/** In TeX, for each component. */
export function derivedSource(input: {
  problem: ProblemSpec;
  dimension: Dimension;
  kind?: StudySpec['kind'];
}): string[] {
  const { problem, dimension, kind } = input;
  // t is typeset by its name, and at this value no factor happens to be 0 or 1.
  return sourcesOf(problem, dimension, { study: kind && { kind }, time: 0.7390851 }).map((source) =>
    toTeX(collectTerms(source)),
  );
}
