import { compileMeasures, takeMeasures } from '../analysis/measures';
import { solutionsOf } from '../analysis/solution';
import { componentsOf } from '../equations/definition';
import type { Scenario } from '../spec';
import type { Task } from '../task';
import { adaptive } from './adaptive';
import type { SolveCache } from './cache';
import type { Setup } from './model';
import { modes } from './modes';
import { lastFrame, type Result } from './result';
import { runStudy } from './run';
import { steady } from './steady';
import { evolve } from './time/evolution';

type Visit = (result: Result) => void;

/** The first that applies is taken. */
const studies: { study(setup: Setup, visit?: Visit): Task<Result>; applies(scenario: Scenario): boolean }[] = [
  { study: adaptive, applies: ({ adapt }) => adapt !== undefined },
  { study: modes, applies: ({ study }) => study?.kind === 'modes' },
  { study: evolve, applies: ({ study }) => study !== undefined },
  { study: steady, applies: () => true },
];

function* chosenStudy(setup: Setup, visit?: Visit): Task<Result> {
  const { scenario, formulas, mesh } = setup;
  // A bad measure is refused before the work.
  const measures = compileMeasures(scenario, componentsOf(formulas.equation, mesh.dimension), mesh.dimension);
  const result = yield* studies.find(({ applies }) => applies(scenario))!.study(setup, visit);
  if (measures.length === 0) return result;
  return {
    ...result,
    takeMeasures: () => takeMeasures(measures, { ...result, solutions: solutionsOf(lastFrame(result)) }),
  };
}

/** Runs the study that a scenario asks for. */
export function solve(scenario: Scenario, cache?: SolveCache): Task<Result> {
  return runStudy(chosenStudy, scenario, cache);
}

/** The same, and a study in time hands `visit` the result of every step. */
export function solveVisiting(scenario: Scenario, visit: Visit): Task<Result> {
  return runStudy((setup) => chosenStudy(setup, visit), scenario);
}
