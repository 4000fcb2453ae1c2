import { preallocateSlabs } from '../engine/linalg/slabs';
import type { ViewSpec } from '../engine/picture/view';
import type { Scenario } from '../engine/spec';
import type { Solver } from '../engine/studies/set-up';
import { isPlainlySteady, solveSteady } from '../engine/studies/steady';
import type { Task } from '../engine/task';
import {
  derivedSource,
  probeAt,
  redraw,
  show,
  type FormulaDrawer,
  type RedrawRequest,
  type ShowRequest,
} from './scene';

async function solverFor(scenario: Scenario): Promise<Solver> {
  return isPlainlySteady(scenario) ? solveSteady : (await import('../engine/studies')).solve;
}

async function filmerAt(time: number): Promise<Solver> {
  const { solveFilmed } = await import('./frames');
  return (scenario, cache) => solveFilmed(scenario, cache, time);
}

async function drawerFor({ formula }: ViewSpec): Promise<FormulaDrawer> {
  return formula === undefined ? undefined : (await import('../engine/picture/formula-picture')).drawWithFormula;
}

/**
 * All that the page can ask of a worker. A job is a function of one plain value that returns another, or a Task.
 * One that the first picture does not need loads on demand: `name: async () => (await import('./file')).name`.
 */
// oxlint-disable typescript/explicit-module-boundary-types -- each entry has the type of the function that it names
export const jobs = {
  show: async ({ scenario, view, time = 0 }: ShowRequest) => {
    const [solve, withFormula] = await Promise.all([
      scenario.study ? filmerAt(time) : solverFor(scenario),
      drawerFor(view),
    ]);
    return (request: ShowRequest) => show(request, solve, withFormula);
  },
  redraw: async ({ view }: RedrawRequest) => {
    const withFormula = await drawerFor(view);
    return (request: RedrawRequest) => redraw(request, withFormula);
  },
  report: async () => (await import('./report')).report,
  preallocateSlabs: async () => preallocateSlabs,
  probeAt: async () => probeAt,
  derivedSource: async () => derivedSource,
  solveLevel: async (scenario: Scenario) => {
    const [solve, { solveLevel }] = await Promise.all([solverFor(scenario), import('./study')]);
    return (level: Scenario) => solveLevel(level, solve);
  },
  showFrame: async () => (await import('./frames')).showFrame,
  curvesInTime: async () => (await import('./frames/survey')).curvesInTime,
  modeThumbnails: async () => (await import('./frames/survey')).modeThumbnails,
  writeSeries: async () => (await import('./frames/survey')).writeSeries,
  stepLevel: async () => (await import('./frames/step-study')).stepLevel,
  drawPinned: async () => (await import('./explore')).drawPinned,
  sweepPoint: async () => (await import('./explore')).sweepPoint,
  patterns: async () => (await import('./explore')).patterns,
  drawBalance: async () => (await import('./explore')).drawBalance,
  pickedCell: async () => (await import('./pick')).pickedCell,
  cellOutline: async () => (await import('../engine/inspect/answers')).cellOutline,
  cellFacts: async () => (await import('../engine/inspect/answers')).cellFacts,
  weakGradient: async () => (await import('../engine/inspect/answers')).weakGradient,
  cellMatrix: async () => (await import('../engine/inspect/answers')).cellMatrix,
  matrixEntry: async () => (await import('../engine/inspect/answers')).matrixEntry,
  cellSpectrum: async () => (await import('../engine/inspect/answers')).cellSpectrum,
  eigenfunction: async () => (await import('../engine/inspect/answers')).eigenfunction,
  stabilityAt: async () => (await import('../engine/inspect/answers')).stabilityAt,
  cellLifting: async () => (await import('../engine/inspect/answers')).cellLifting,
  shownMesh: async () => (await import('./edit')).shownMesh,
  drawRound: async () => (await import('./adapt')).drawRound,
  pickedSide: async () => (await import('./pick')).pickedSide,
  shownSides: async () => (await import('./pick')).shownSides,
  readMeasures: async () => (await import('./measure')).readMeasures,
  sideFluxes: async () => (await import('./measure')).sideFluxes,
  openFiles: async () => (await import('./files')).openFiles,
  writeResult: async () => (await import('./files')).writeResult,
  writeScenario: async () => (await import('./files')).writeScenario,
  lessonNumbers: async () => (await import('../engine/lessons/measure')).measure,
  recomputeRow: async () => (await import('../engine/papers/norms')).recompute,
};

export type JobName = keyof typeof jobs;
type Job<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;
type Finished<Result> = Result extends Task<infer Value> ? Value : Result;
export type JobInput<Name extends JobName> = Parameters<Job<Name>>[0];
export type JobOutput<Name extends JobName> = Finished<ReturnType<Job<Name>>>;
