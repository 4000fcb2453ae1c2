import { create } from 'zustand';
import type { Dimension } from '../../engine/mesh/mesh';
import type { ErrorKey } from '../../engine/methods/definition';
import { defaultView, type ViewSpec } from '../../engine/picture/view';
import { dimensionOf } from '../../engine/scenario/parse';
import type { Scenario } from '../../engine/spec';
import { defaultElement, type ElementState } from './element';
import type { ExploreOptions } from './explore';
import type { LessonState } from './lesson';
import type { PaperState } from './paper';
import type { PlaceId } from './places';

export interface PlotOptions {
  against: 'h' | 'unknowns' | 'time';
  /** Null leaves the choice to the method. */
  norms: ErrorKey[] | null;
  /** What a study shows where it has both; the errors by default. */
  follows?: 'errors' | 'measures';
}

/**
 * All that a link restores, as plain JSON. Results are kept apart, and follow from this.
 * No field is set to undefined, which would not equal a missing one: `patched` leaves such fields out.
 * Each slice needs its schema in links/page-schema.ts.
 */
export interface PageState {
  place: PlaceId;
  /** As the user left it: it has the right shape, but may hold a fault, which the worker then reports. */
  scenario: Scenario;
  view: ViewSpec;
  plot: PlotOptions;
  explore: ExploreOptions;
  element: ElementState;
  lesson: LessonState;
  paper: PaperState;
  /** Large type and few controls, for a projector. */
  presenting: boolean;
}

export const defaultPage: PageState = {
  place: 'playground',
  scenario: {
    version: 1,
    mesh: { family: 'hexagons', n: 3 },
    problem: { exact: 'sin(pi*x)*sin(pi*y)' },
    method: { name: 'stabilized', k: 2, weighted: true },
  },
  view: defaultView,
  plot: { against: 'h', norms: null },
  explore: { tool: 'solution', pinned: null, swept: 'k' },
  element: defaultElement,
  lesson: { id: null, step: 1 },
  paper: { table: 'stabilizer-free-6.1' },
  presenting: false,
};

export const usePage = create<PageState>(() => defaultPage);

/** `base` with the given parts replaced, and without those that are given as undefined. */
export function patched<T extends object>(base: T, change: Partial<T>): T {
  return Object.fromEntries(Object.entries({ ...base, ...change }).filter(([, value]) => value !== undefined)) as T;
}

export function useDimension(): Dimension {
  return usePage((page) => dimensionOf(page.scenario));
}

export function setScenario(scenario: Scenario): void {
  usePage.setState({ scenario });
}

/** Each part given replaces that part of the scenario, as in a remedy. */
export function changeScenario(change: Partial<Scenario>): void {
  setScenario(patched(usePage.getState().scenario, change));
}

/** Changes some fields of one part of the scenario: `changePart('method', { k: 3 })`. */
export function changePart<Part extends 'mesh' | 'problem' | 'method'>(
  part: Part,
  change: Partial<Scenario[Part]>,
): void {
  changeScenario({ [part]: patched(usePage.getState().scenario[part], change) });
}

export function setView(view: ViewSpec): void {
  usePage.setState({ view });
}

export function showFlat(): void {
  const { view } = usePage.getState();
  if (view.mode2d !== 'flat') setView({ ...view, mode2d: 'flat' });
}

export function changeExplore(change: Partial<ExploreOptions>): void {
  usePage.setState(({ explore }) => ({ explore: { ...explore, ...change } }));
}

export function changePlot(change: Partial<PlotOptions>): void {
  usePage.setState(({ plot }) => ({ plot: { ...plot, ...change } }));
}
