// What a sweep reads from each of its points, and the table of that to save.
import type { Column, Entry, Table } from '../../engine/formats/write/table';
import { schemeOf } from '../../engine/methods';
import type { ErrorKey } from '../../engine/methods/definition';
import type { Scenario } from '../../engine/spec';
import { isRoundOff } from '../../engine/studies/convergence';
import { latexNumber } from '../../engine/formats/write/latex-text';
import type { LevelReport } from '../../workers/study';
import { normsToShow, normStyle, type NormStyle } from '../convergence/norms';
import { cleanValue, NUMBER_DIGITS, numberStyle } from '../convergence/numbers';
import { measuresInWords, settingsOf, symbolOf } from '../export/titles';
import { formatError, short } from '../ui/format';
import type { SweepPoint, Swept } from './sweep-points';

export interface Quantity extends Omit<NormStyle, 'tex'> {
  /** Its column in CSV. */
  name: string;
  /** A measure has only its title, which is a user's text. */
  tex?: string;
  of(point: SweepPoint): number | null | undefined;
  format(value: number): string;
  isRoundOff?(point: SweepPoint): boolean;
}

export const CONDITION: Quantity = {
  name: 'condition',
  title: 'Condition number',
  tex: '\\operatorname{cond}K',
  colour: 'ink',
  marker: 'diamond',
  of: (point) => point.condition,
  format: (value) => short(value, 3),
};

export function errorQuantities({ method }: Scenario, first: LevelReport, norms: ErrorKey[] | null): Quantity[] {
  return normsToShow(first, norms).map((key) => ({
    ...normStyle(key, schemeOf(method).unknowns),
    name: key,
    of: ({ report }) => report?.errors[key],
    format: formatError,
    isRoundOff: ({ report }) => report !== undefined && isRoundOff(report, key),
  }));
}

export function measureQuantities({ numbers }: LevelReport): Quantity[] {
  return numbers.map(({ name }, i) => ({
    ...numberStyle(name, i),
    name,
    of: ({ report }) => report && cleanValue(report.numbers[i]),
    format: (value) => short(value, NUMBER_DIGITS),
  }));
}

export function sweepTable(scenario: Scenario, swept: Swept, points: SweepPoint[], quantities: Quantity[]): Table {
  const entry = (quantity: Quantity, point: SweepPoint): Entry => {
    if (point.fault) return point.fault.kind === 'singular' ? 'singular' : 'refused';
    const value = quantity.of(point);
    if (typeof value !== 'number') return null;
    const latex = latexNumber(quantity.format(value));
    return { value, latex: quantity.isRoundOff?.(point) ? `(${latex})` : latex };
  };
  const hasRoundOff = quantities.some((quantity) => points.some((point) => quantity.isRoundOff?.(point)));
  const settings = settingsOf(scenario, { [swept.part]: swept.name }) + measuresInWords(quantities, scenario.measure);
  return {
    columns: [
      { name: swept.name, short: symbolOf(swept.name) },
      ...quantities.map(({ name, tex }): Column => ({ name, tex })),
    ],
    rows: points.map((point) => [point.value, ...quantities.map((quantity) => entry(quantity, point))]),
    caption: `Sweep over the ${swept.part}’s ${symbolOf(swept.name)}. ${settings} K is the condensed matrix.${hasRoundOff ? ' Errors in brackets are round-off.' : ''}`,
  };
}
