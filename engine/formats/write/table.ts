/** A value with a form of its own in LaTeX. That form never holds a user's text. */
export interface Typeset {
  value: number | string | null;
  latex: string;
}

export type Text = string | Typeset;

/** Null where it has no meaning, as for the rate on the first mesh. */
export type Entry = number | Text | null;

/** A table of results. Names and text entries may come from users, and stay text in every format. */
export interface Table {
  columns: Column[];
  rows: Entry[][];
  /** For LaTeX alone, as are the headings. */
  caption?: Text;
  /** Lines across all columns, each by the index of the row that it stands over. */
  headings?: Record<number, Text>;
}

export interface Column {
  name: string;
  /** A heading for readers, who see it beside its neighbours. CSV keeps the name. */
  short?: string;
  /** The heading as TeX mathematics, to use in place of the name. Never a user's text. */
  tex?: string;
  /** How numbers are rounded for reading; they are left whole by default, and always in CSV. */
  style?: 'scientific' | 'fixed' | 'precise' | 'significant';
  /** For the styles "scientific" and "significant". */
  digits?: number;
  /** Stays beside the column before it when a wide table is cut. */
  isAttached?: boolean;
  /** Not on the screen, and so not in LaTeX. */
  isForCsv?: boolean;
}

function valueOf(entry: Entry): Typeset['value'] {
  return entry !== null && typeof entry === 'object' ? entry.value : entry;
}

export function rounded(value: number, { style, digits = 4 }: Column): string {
  if (style === 'scientific') return value.toExponential(digits - 1);
  if (style === 'precise') return value.toExponential(8);
  if (style === 'significant') {
    const [near, size] = [Number(value.toPrecision(digits)), Math.abs(value)];
    return size === 0 || (size >= 1e-3 && size < 1e5) ? String(near) : near.toExponential();
  }
  return style === 'fixed' ? value.toFixed(2) : String(value);
}

function csvField(entry: Typeset['value']): string {
  if (typeof entry !== 'string') return Number.isFinite(entry) ? String(entry) : '';
  // A spreadsheet would run text that starts like a formula.
  const text = entry.replace(/^(?=\s*[=+\-@]|[\t\r])/, "'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function writeCsv({ columns, rows }: Table): string {
  return [columns.map(({ name }) => name), ...rows]
    .map((row) => `${row.map(valueOf).map(csvField).join(',')}\n`)
    .join('');
}

/** Aligned columns, for a terminal. */
export function writePlainTable({ columns, rows }: Table): string {
  const plain = (entry: Typeset['value'], i: number): string =>
    typeof entry === 'string' ? entry : entry !== null && Number.isFinite(entry) ? rounded(entry, columns[i]) : '-';
  const lines = [columns.map(({ name, short = name }) => short), ...rows.map((row) => row.map(valueOf).map(plain))];
  const widths = columns.map((_, i) => Math.max(...lines.map((line) => line[i].length)));
  return lines.map((line) => `${line.map((text, i) => text.padStart(widths[i])).join('  ')}\n`).join('');
}
