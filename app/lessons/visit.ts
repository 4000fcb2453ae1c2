// A lesson's figure is the page's own scenario, so what the user had is put aside for the length of a visit.
import { isEqual } from '../state/equal';
import { tell } from '../state/messages';
import { usePage, type PageState } from '../state/page';

const BORROWED = ['scenario', 'view', 'plot', 'explore', 'element'] as const;

/** The slots of the page that a step sets. */
export type Borrowed = Pick<PageState, (typeof BORROWED)[number]>;

let own: Borrowed | undefined;
let isTakenAlong = false;

export function borrowedFrom(page: Borrowed): Borrowed {
  return Object.fromEntries(BORROWED.map((slot) => [slot, page[slot]])) as Borrowed;
}

export function useIsOnShow(figure: Borrowed): boolean {
  return usePage((page) => BORROWED.every((slot) => isEqual(page[slot], figure[slot])));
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
  const run = (): void => {
    usePage.setState(mine);
    tell('lesson');
  };
  const text = 'This is the lesson’s scenario.';
  tell('lesson', { tone: 'note', text, actions: [{ label: 'Bring back the one I had', run }] });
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
    else if (own && page.scenario === before.scenario && page.scenario !== own.scenario) offerBack(own);
  });
}
