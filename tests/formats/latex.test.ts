import { expect, test } from 'vitest';
import { writeLatex } from '../../engine/formats/write/latex';
import { latexText, widthOf } from '../../engine/formats/write/latex-text';
import { writeCsv } from '../../engine/formats/write/table';

const tabulars = (latex) => latex.match(/\\begin\{tabular\}.*?\\end\{tabular\}/gs);

test('any text becomes ASCII that needs no package', () => {
  expect(latexText('ρ ≤ é² 中\n%')).toBe(String.raw`$\rho$ $\le$ \'{e}$^2$ {[}U+4E2D]\allowbreak{} \%`);
});

// The widths are those that pdflatex gives.
test.each([
  [String.raw`$1.235 \times 10^{-14}$`, 59.72],
  ['difference (\\%)', 60.86],
  ['WWW', 30.83],
])('the width of %s is not underestimated', (latex, points) => {
  expect(widthOf(latex) / points).toBeGreaterThan(1);
  expect(widthOf(latex) / points).toBeLessThan(1.25);
});

test('a wide table is cut between quantities, and each part has the first column', () => {
  const quantities = Array.from({ length: 7 }, (_, i) => [
    { name: `e${i}`, style: 'scientific' },
    { name: 'rate', style: 'fixed', isAttached: true },
  ]);
  const table = {
    columns: [{ name: 'n' }, { name: 'unseen', isForCsv: true }, ...quantities.flat()],
    rows: [[64, 77, ...quantities.flatMap(() => [1e-12, 2])]],
    caption: '50% & more',
  };
  const latex = writeLatex(table);
  expect(latex).toContain(String.raw`\caption{50\% \& more}`);
  const heads = tabulars(latex).map((part) => part.split('\n')[2].trim());
  expect(heads.length).toBeGreaterThan(1);
  expect(heads.every((head) => /^n( & e\d & rate)+ \\\\$/.test(head))).toBe(true);
  expect(heads.join('').match(/e\d/g)).toHaveLength(7);
  expect(writeCsv(table)).toContain('64,77,');
});

test('a long table goes on over pages, with one caption and every row', () => {
  const rows = Array.from({ length: 1000 }, (_, i) => [i]);
  const latex = writeLatex({ columns: [{ name: 'i' }], rows, caption: 'Long' });
  expect(latex.match(/\\caption/g)).toHaveLength(1);
  expect(latex.match(/\$\d+\$/g)).toEqual(rows.map(([i]) => `$${i}$`));
  expect(Math.max(...tabulars(latex).map((part) => part.match(/\\\\/g).length))).toBeLessThanOrEqual(40);
  expect(latex).toContain('\\clearpage');
});
