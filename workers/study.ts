import { normOf } from '../engine/analysis/norm';
import { solutionsOf } from '../engine/analysis/solution';
import { largestEntry } from '../engine/linalg/vector';
import type { MeasureSpec, Scenario } from '../engine/spec';
import { knownEigenvalues } from '../engine/studies/known-eigenvalues';
import { reportOn, type Report } from '../engine/studies/report';
import { lastFrame, solutionOf, type Result } from '../engine/studies/result';
import type { Solver } from '../engine/studies/set-up';
import type { NamedNumber } from '../engine/studies/trend';
import type { Task } from '../engine/task';
import { read } from './measure';

/** Round-off, as a share of the terms that a number is made from. */
const NOISE = 1e4 * Number.EPSILON;

export interface LevelReport extends Report {
  /** ‖u0‖, whose changes from level to level show convergence where nothing else does. */
  norm: number;
  /** The same names in the same order on every level. */
  numbers: NamedNumber[];
}

/** The size of the terms that cancel in a measure that should be zero. Of another formula than u it is unknown. */
function scaleOf({ flux, integral, of, max, min }: MeasureSpec, result: Result, { mesh }: Report): number {
  const largest = largestEntry(solutionOf(result).skeleton);
  if (flux !== undefined)
    return (
      largest * [...new Set(result.system.matrices)].reduce((most, { data }) => Math.max(most, largestEntry(data)), 0)
    );
  if ((integral ?? of ?? max ?? min ?? 'u').trim() !== 'u') return 0;
  return integral === undefined ? largest : largest * mesh.measure;
}

/** That of the chosen mode, if there are modes. */
function eigenvalueOf(result: Result): NamedNumber[] {
  const { eigenvalue: value } = lastFrame(result);
  if (value === undefined) return [];
  const name = `λ${String(result.chosen! + 1).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)])}`;
  const limit = knownEigenvalues(result.scenario)[result.chosen!];
  return [{ name, value, limit, noise: 10 * NOISE * Math.abs(value) }];
}

/** Takes the measures one by one, so that a bad one spoils no other. */
export function* reportOnLevel(result: Result, measures: MeasureSpec[] = []): Task<LevelReport> {
  const report = yield* reportOn(result);
  const start = performance.now();
  const measured = { ...result, solutions: solutionsOf(lastFrame(result)) };
  const numbers = eigenvalueOf(result);
  for (const [i, spec] of measures.entries()) {
    if (spec.line) continue;
    const { name, value, fault, findings } = yield* read(measured, measures, i);
    const noise = value === undefined ? 0 : NOISE * Math.max(Math.abs(value), scaleOf(spec, result, report));
    numbers.push({ name, value, noise, remark: (fault ?? findings[0])?.message });
  }
  const spent = (performance.now() - start) / 1000;
  const seconds = { ...report.seconds, errors: report.seconds.errors + spent, total: report.seconds.total + spent };
  return { ...report, seconds, numbers, norm: normOf(solutionOf(result)) };
}

/** Solves from nothing, so that its times are those of a whole solve, and keeps nothing. */
export function* solveLevel({ measure, ...scenario }: Scenario, solve: Solver): Task<LevelReport> {
  return yield* reportOnLevel(yield* solve(scenario), measure);
}
