import { latexMath, latexNumber, latexText } from '../../engine/formats/write/latex-text';
import type { Entry, Table, Text } from '../../engine/formats/write/table';
import { compare, type Outcomes } from '../../engine/papers/compare';
import type { PaperNorm } from '../../engine/papers/norms';
import type { Basis, Paper, PaperTable, Row } from '../../engine/papers/table';
import { formatError, formatRate } from '../ui/format';
import { differenceText, tagOf, texOf } from './wording';

/** The papers' own texts, with TeX between dollar signs. */
function withTex(text: string): Text {
  return {
    value: text,
    latex: text
      .split('$')
      .map((part, i) => (i % 2 ? latexMath(part) : latexText(part)))
      .join(''),
  };
}

function number(text: string | undefined): Entry {
  return text === undefined ? null : { value: text, latex: latexNumber(text) };
}

function entriesOf(row: Row, norm: PaperNorm, column: number, basis: Basis, outcomes: Outcomes): Entry[] {
  if (row.printed === 'singular') {
    const outcome = outcomes(row.scenario);
    return ['singular', '', outcome ? (outcome === 'singular' ? 'singular' : 'not singular') : null, '', ''];
  }
  const comparison = compare(row, norm, column, outcomes);
  const { printed, value, rate } = comparison;
  return [
    number(printed && formatError(printed.value, printed.digits)),
    number(printed?.rate?.toFixed(printed.rateDecimals)),
    number(value === undefined ? undefined : formatError(value, printed?.digits ?? 4)),
    number(rate === undefined ? undefined : formatRate(rate)),
    differenceText(comparison, basis),
  ];
}

/** The table on the page, digit for digit, but with its norms one under the other. */
export function printedTable({ authors }: Paper, table: PaperTable, outcomes: Outcomes): Table {
  const rows: Table['rows'] = [];
  const headings: Table['headings'] = {};
  for (const { norms, blocks } of table.parts) {
    for (const block of blocks) {
      for (const [column, norm] of norms.entries()) {
        const tag = tagOf(block);
        headings[rows.length] = withTex(`$${texOf(norm)}$; ${block.title}${tag ? ` (${tag})` : ''}`);
        rows.push(...block.rows.map((row) => [row.level, ...entriesOf(row, norm, column, block.basis, outcomes)]));
      }
    }
  }
  return {
    columns: [
      table.levelName === 'level' ? { name: 'level' } : { name: '1/h', tex: '1/h' },
      ...['printed', 'rate', 'recomputed', 'rate', 'difference'].map((name) => ({ name, isAttached: name === 'rate' })),
    ],
    rows,
    headings,
    caption: withTex(`${authors}, ${table.label}, printed and recomputed. ${table.caption}`),
  };
}
