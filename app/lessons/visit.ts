// A lesson's figure is the page's own scenario, so what the user had is put aside for the length of a visit.
import { isEqual } from '../state/equal';
import { tell } from '../state/messages';
import { defaultPage, usePage, type PageState } from '../state/page';

const BORROWED = ['scenario', 'view', 'plot', 'explore', 'element'] as const;

/** The slots of the page that a step sets. */
export type Borrowed = Pick<PageState, (typeof BORROWED)[number]>;

let own: Borrowed | undefined;
let isTakenAlong = false;

export function borrowedFrom(page: Borrowed): Borrowed {
  return Object.fromEntries(BORROWED.map((slot) => [slot, page[slot]])) as Borrowed;
}

function isSame(a: Borrowed, b: Borrowed): boolean {
  return BORROWED.every((slot) => isEqual(a[slot], b[slot]));
}

export function useIsOnShow(figure: Borrowed): boolean {
  return usePage((page) => isSame(page, figure));
}

/** Leaves the lesson, and keeps its figure. */
export function takeFigureTo(place: string): void {
  isTakenAlong = true;
  usePage.setState({ place });
  isTakenAlong = false;
}

export function stepLesson(direction: 1 | -1): void {
  void import('./course').then(({ turnPage }) => turnPage(direction));
}

function offerBack(mine: Borrowed): void {
  if (isSame(mine, defaultPage) || isSame(mine, usePage.getState())) return;
  const run = (): void => {
    usePage.setState(mine);
    tell('lesson');
  };
  const text = 'The lesson’s figure has taken the place of your scenario.';
  tell('lesson', { tone: 'note', text, actions: [{ label: 'Bring mine back', run }] });
}

export function keepOwnScenario(): void {
  usePage.subscribe((page, before) => {
    if ((page.place === 'lessons') === (before.place === 'lessons')) return;
    // A link, or a step through the history, brings its own figure.
    const isPlaceAlone = BORROWED.every((slot) => page[slot] === before[slot]) && !isTakenAlong;
    if (page.place === 'lessons') {
      own = borrowedFrom(before);
      tell('lesson');
      if (isPlaceAlone && page.lesson.id !== null) void import('./course').then(({ resetFigure }) => resetFigure());
    } else if (own && isPlaceAlone) usePage.setState(own);
    else if (own && page.scenario === before.scenario) offerBack(own);
  });
}
