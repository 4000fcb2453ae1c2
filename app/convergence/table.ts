// A study as a table to save, or several studies one under the other.
import type { Column, Entry, Table } from '../../engine/formats/write/table';
import type { MeasureSpec } from '../../engine/spec';
import { measuresInWords } from '../export/titles';
import { formatOrder } from '../ui/format';
import type { Curve } from './curves';
import { NUMBER_DIGITS, remarksOnLimits, type NumberCurve } from './numbers';
import type { Level } from './study';

export interface ShownStudy {
  /** Tells it from the others in the table. */
  name?: string;
  levels: Level[];
  curves: Curve[];
  numbers: NumberCurve[];
}

/** A quantity's columns, with their entries for each level and for the last row. */
interface Strip {
  id: string;
  columns: Column[];
  rows: Entry[][];
  foot: Entry[];
}

const ROUND_OFF = { value: null, latex: 'r.o.' };

function rateColumn(name: string): Column {
  return { name: `${name}Rate`, short: 'rate', style: 'fixed', isAttached: true };
}

function curveStrip({ key, tex, entries, promised }: Curve, levels: Level[]): Strip {
  const name = key ?? 'change';
  const rows = levels.map((level) => {
    const entry = entries.find((each) => each.level === level);
    return [entry?.value ?? null, entry?.isRoundOff ? ROUND_OFF : (entry?.rate ?? null)];
  });
  const order = promised === undefined ? null : { value: promised, latex: `$${formatOrder(promised)}$` };
  const columns: Column[] = [{ name, tex, style: 'scientific', digits: 3 }, rateColumn(name)];
  return { id: name, columns, rows, foot: [null, order] };
}

function numberStrip({ title, steps, limit }: NumberCurve): Strip {
  return {
    id: `number ${title}`,
    columns: [{ name: title, style: 'significant', digits: NUMBER_DIGITS }, rateColumn(title)],
    rows: steps.map(({ value, rate, isRoundOff }) => [value ?? null, isRoundOff ? ROUND_OFF : rate]),
    foot: [limit?.value ?? null, limit?.basis === 'rough' ? 'rough' : null],
  };
}

function stripsOf({ levels, curves, numbers }: ShownStudy): Strip[] {
  const norm: Strip = {
    id: 'norm',
    columns: [{ name: 'norm', tex: '\\|u_0\\|', style: 'significant', digits: 8 }],
    rows: levels.map((level) => [level.norm]),
    foot: [null],
  };
  return [
    ...curves.flatMap((curve) => [...(curve.key ? [] : [norm]), curveStrip(curve, levels)]),
    ...numbers.map(numberStrip),
  ];
}

export function studyTable(studies: ShownStudy[], caption: string, measures?: MeasureSpec[]): Table {
  const strips = studies.map(stripsOf);
  const all = strips.flat().filter(({ id }, i, list) => list.findIndex((other) => other.id === id) === i);
  const isNamed = studies.length > 1;
  const rows: Table['rows'] = [];
  const headings: Table['headings'] = {};
  studies.forEach(({ name = '', levels, numbers }, s) => {
    const entries = (pick: (strip: Strip) => Entry[]): Entry[] =>
      all.flatMap(({ id, columns }) => {
        const own = strips[s].find((strip) => strip.id === id);
        return own ? pick(own) : columns.map(() => null);
      });
    const add = (row: Entry[]): number => rows.push(isNamed ? [...row, name] : row);
    if (isNamed && levels.length > 0) headings[rows.length] = name;
    levels.forEach(({ n, h, unknowns }, i) => add([n, h, unknowns, ...entries((strip) => strip.rows[i])]));
    const foot = entries((strip) => strip.foot);
    if (foot.some((entry) => entry !== null)) add([numbers.length > 0 ? 'limit' : 'theory', null, null, ...foot]);
  });
  const notes = [
    ...new Set(studies.flatMap(({ numbers }) => remarksOnLimits(numbers).slice(0, 1))),
    ...(rows.flat().includes(ROUND_OFF) ? ['Round-off is marked r.o.'] : []),
  ];
  return {
    columns: [
      { name: 'n', tex: 'n' },
      { name: 'h', isForCsv: true },
      { name: 'unknowns', isForCsv: true },
      ...all.flatMap(({ columns }) => columns),
      ...(isNamed ? [{ name: 'study', isForCsv: true }] : []),
    ],
    rows,
    headings,
    caption: [
      caption +
        measuresInWords(
          studies.flatMap(({ numbers }) => numbers),
          measures,
        ),
      ...notes,
    ].join(' '),
  };
}
