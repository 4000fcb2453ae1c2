// A table that fits the page of a plain `article`, with no package. Lengths are in points.
import { latexMath, latexNumber, latexText, widthOf } from './latex-text';
import { rounded, type Column, type Entry, type Table } from './table';

const TEXT_WIDTH = 345;
const LINES_A_PAGE = 40;
/** Longer text is set as a paragraph. */
const WIDEST_TEXT = 110;
/** Each is tried in turn: the commands, the scale of the type, and the room between columns. */
const SIZES = [
  { commands: '', scale: 1, gap: 12 },
  { commands: '\\small\\setlength{\\tabcolsep}{4pt}', scale: 0.925, gap: 8 },
  { commands: '\\footnotesize\\setlength{\\tabcolsep}{3pt}', scale: 0.85, gap: 6 },
];
/** LaTeX holds only so many floats back. */
const FLOATS_AT_ONCE = 12;

type Size = (typeof SIZES)[number];

interface Cell {
  latex: string;
  width: number;
  lines: number;
}

/** Its first cell is its head. */
interface SetColumn {
  cells: Cell[];
  width: number;
  isAttached?: boolean;
}

function lineCell(latex: string): Cell {
  return { latex, width: widthOf(latex), lines: 1 };
}

function textCell(latex: string, room: number): Cell {
  const cell = lineCell(latex);
  if (cell.width <= room) return cell;
  const lines = Math.ceil((1.2 * cell.width) / room);
  return { latex: `\\parbox[t]{${Math.floor(0.85 * room)}pt}{\\raggedright ${latex}\\strut}`, width: room, lines };
}

function cellOf(entry: Entry, column: Column): Cell {
  if (entry !== null && typeof entry !== 'number') return textCell(latexText(entry), WIDEST_TEXT);
  return lineCell(entry === null || !Number.isFinite(entry) ? '--' : latexNumber(rounded(entry, column)));
}

function setColumns({ columns, rows }: Table): SetColumn[] {
  return columns.flatMap((column, i) => {
    const { name, short = name, tex, isForCsv, isAttached } = column;
    if (isForCsv) return [];
    const cells = [
      tex ? lineCell(latexMath(tex)) : cellOf(short, column),
      ...rows.map((row) => cellOf(row[i], column)),
    ];
    return { cells, isAttached, width: cells.reduce((most, { width }) => Math.max(most, width), 0) };
  });
}

function fits(columns: SetColumn[], { scale, gap }: Size): boolean {
  return columns.reduce((sum, { width }) => sum + scale * width + gap, 0) <= TEXT_WIDTH;
}

/** Parts that fit, each with the first column again. */
function cutToWidth([first, ...others]: SetColumn[], size: Size): SetColumn[][] {
  const groups: SetColumn[][] = [];
  for (const column of others) {
    if (column.isAttached && groups.length > 0) groups.at(-1)!.push(column);
    else groups.push([column]);
  }
  const parts = [[first]];
  for (const group of groups) {
    const last = parts.at(-1)!;
    if (last.length === 1 || fits([...last, ...group], size)) last.push(...group);
    else parts.push([first, ...group]);
  }
  return parts;
}

/** The lines of a part's body, with the headings among them. */
function bodyOf(part: SetColumn[], { rows, headings = {} }: Table, gap: number): { latex: string; lines: number }[] {
  return rows.map((_, row) => {
    const cells = part.map((column) => column.cells[row + 1]);
    const latex = `  ${cells.map((cell) => cell.latex).join(' & ')} \\\\`;
    const lines = Math.max(...cells.map((cell) => cell.lines));
    if (headings[row] === undefined) return { latex, lines };
    const room = Math.min(
      TEXT_WIDTH - gap,
      Math.max(
        220,
        part.reduce((sum, { width }) => sum + width, 0),
      ),
    );
    const heading = textCell(latexText(headings[row]), room);
    const across = `  \\multicolumn{${part.length}}{l}{${heading.latex}} \\\\`;
    return { latex: [...(row > 0 ? ['  \\hline'] : []), across, latex].join('\n'), lines: lines + heading.lines };
  });
}

/** The tabulars of each page. A long one goes on under its head again. */
function pagesOf(parts: SetColumn[][], table: Table, size: Size, captionLines: number): string[][] {
  const pages: string[][] = [[]];
  let used = captionLines;
  for (const part of parts) {
    const heads = part.map(({ cells }) => cells[0]);
    const headLines = 1 + Math.max(...heads.map(({ lines }) => lines));
    let rows: string[] = [];
    const close = (): void => {
      const head = `  ${heads.map(({ latex }) => latex).join(' & ')} \\\\`;
      const lines = ['  \\hline', head, '  \\hline', ...rows, '  \\hline'];
      pages.at(-1)!.push([`\\begin{tabular}{${'r'.repeat(part.length)}}`, ...lines, '\\end{tabular}'].join('\n'));
      rows = [];
    };
    used += headLines;
    for (const { latex, lines } of bodyOf(part, table, size.gap)) {
      if (used + lines > LINES_A_PAGE && (rows.length > 0 || pages.at(-1)!.length > 0)) {
        if (rows.length > 0) close();
        pages.push([]);
        used = 2 + headLines;
      }
      rows.push(latex);
      used += lines;
    }
    close();
  }
  return pages;
}

/** With a caption it is a float, or one for each page. Without, it is bare, for the reader's own float. */
export function writeLatex(table: Table): string {
  const columns = setColumns(table);
  const size = SIZES.find((each) => fits(columns, each)) ?? SIZES.at(-1)!;
  const caption = table.caption === undefined ? undefined : latexText(table.caption).trim();
  const captionLines = caption ? 1 + Math.ceil(widthOf(caption) / TEXT_WIDTH) : 0;
  const pages = pagesOf(cutToWidth(columns, size), table, size, captionLines);
  if (caption === undefined) {
    const tabulars = pages.flat().join('\n\\par\\medskip\\noindent\n');
    return size.commands ? `{${size.commands}\\noindent\n${tabulars}}\n` : `${tabulars}\n`;
  }
  const floats = pages.map((tabulars, page) =>
    [
      '\\begin{table}[htbp]',
      // Formulas leave few places to break a line.
      '\\centering\\setlength{\\emergencystretch}{10em}',
      page === 0 ? `\\caption{${caption}}` : '\\tablename~\\thetable, continued.\\par',
      `\\smallskip${size.commands}`,
      tabulars.join('\n\\par\\medskip\n'),
      `\\end{table}${(page + 1) % FLOATS_AT_ONCE === 0 ? '\n\\clearpage' : ''}\n`,
    ].join('\n'),
  );
  return floats.join('');
}
