import { mapToSimplices, type Simplices } from '../basis/quadrature';
import type { Matrix } from '../linalg/matrix';
import { Loan } from '../linalg/pool';
import { elementOf } from '../system/functions';
import { cellsOfShape } from '../system/space';
import type { Task } from '../task';
import { cutOf, inBatches, type Drawing } from './drawing';
import type { Quantity } from './fields';
import { divisions, latticeOf, rimsOf } from './lattice';

/** Some triangles in a shape's coordinates, to be drawn in each of some cells of that shape. */
export interface Sheet {
  triangles: Simplices;
  cells: Int32Array;
  field: Quantity;
  /** In 3D, where a sheet is flat. */
  normal?: ArrayLike<number>;
}

/** What a sheet's cells have in common. */
interface Pattern {
  points: Matrix;
  /** The small triangles of one of the sheet's, and how many of those it has. */
  corners: Int32Array;
  triangleCount: number;
  /** The outline, as pairs of points. */
  ends: number[];
  normal?: ArrayLike<number>;
}

function patternOf({ triangles, normal }: Sheet, m: number): Pattern {
  const { barycentric, simplices, sidePoints } = latticeOf(2, m);
  const ends: number[] = [];
  rimsOf(triangles.simplices).forEach((rim, t) => {
    const first = t * barycentric.cols;
    sidePoints.forEach((side, s) => {
      if (rim & (1 << s)) for (let i = 0; i < m; i++) ends.push(first + side[i], first + side[i + 1]);
    });
  });
  const points = mapToSimplices(triangles, barycentric);
  return { points, corners: simplices, triangleCount: triangles.simplices.length, ends, normal };
}

function writeCell(drawing: Drawing, pattern: Pattern, cell: number, samples: Matrix[], row: number): void {
  const { v, frame, valueRange, patches, outlines } = drawing;
  const { corners, triangleCount, ends, normal } = pattern;
  const { rows: dimension, cols: count, data: local } = pattern.points;
  const first = patches.extend(count, cell);
  const points = patches.points.data;
  const slopes = patches.slopes.data;
  const from = row * count;
  const shrinking = 1 / frame.size;
  const perUnit = 1 / valueRange.unit;
  const steepening = frame.size * perUnit;
  for (let a = 0; a < dimension; a++) {
    const shift = v.space.classes.origins[cell * dimension + a] - frame.centre[a];
    for (let p = 0; p < count; p++) points[4 * (first + p) + a] = (shift + local[a * count + p]) * shrinking;
    const slope = samples[1 + a]?.data;
    if (normal) for (let p = 0; p < count; p++) slopes[3 * (first + p) + a] = normal[a];
    else if (slope) for (let p = 0; p < count; p++) slopes[3 * (first + p) + a] = slope[from + p] * steepening;
  }
  if (dimension === 2) for (let p = 0; p < count; p++) points[4 * (first + p) + 2] = 1;
  const values = samples[0].data;
  const { origin } = valueRange;
  for (let p = 0; p < count; p++) points[4 * (first + p) + 3] = (values[from + p] - origin) * perUnit;

  let at = patches.triangles.extend(triangleCount * corners.length);
  const triangles = patches.triangles.data;
  for (let start = first; start < first + count; start += count / triangleCount) {
    for (let i = 0; i < corners.length; i++) triangles[at++] = start + corners[i];
  }
  if (!outlines) return;
  let to = outlines.extend(4 * ends.length);
  const strokes = outlines.data;
  for (let i = 0; i < ends.length; i++, to += 4) {
    const point = 4 * (first + ends[i]);
    strokes[to] = points[point];
    strokes[to + 1] = points[point + 1];
    strokes[to + 2] = points[point + 2];
    strokes[to + 3] = points[point + 3];
  }
}

/** Draws the sheets with their outlines. No point is shared between cells, so every jump shows. */
export function* drawSheets(drawing: Drawing, sheets: Sheet[], afterCell?: (cell: number) => void): Task<void> {
  const { v, valueRange, patches } = drawing;
  const count = sheets.reduce((sum, { triangles, cells }) => sum + triangles.simplices.length * cells.length, 0);
  const m = divisions(2, sheets[0]?.field.degree ?? 0, count);
  const points = count * latticeOf(2, m).barycentric.cols;
  patches.reserve(points, count * m * m);
  const loan = new Loan();
  try {
    for (const sheet of sheets) {
      loan.repay();
      const pattern = loan.cover(() => patternOf(sheet, m));
      // Right for every sheet if they are alike, and otherwise a fair start.
      const triangles = sheet === sheets[0] ? count : 0;
      drawing.outlines?.reserve(Math.ceil((4 * pattern.ends.length * triangles) / pattern.triangleCount));
      const element = elementOf(v.space, sheet.cells[0]);
      const sample = loan.cover(() => sheet.field.at(element, pattern.points, !sheet.normal, pattern.triangleCount));
      yield* inBatches(sheet.cells, pattern.points.cols, patches.owners.length / points, (cells) => {
        const samples = sample(cells);
        valueRange.include(samples[0].data);
        for (let row = 0; row < cells.length; row++) {
          writeCell(drawing, pattern, cells[row], samples, row);
          afterCell?.(cells[row]);
        }
      });
    }
  } finally {
    loan.repay();
  }
}

/** The field over each polygon. */
export function* drawPatches(drawing: Drawing): Task<void> {
  const { v, field } = drawing;
  const sheets = v.space.elements.map((element, s) => ({
    triangles: cutOf(element, field),
    cells: cellsOfShape(v.space, s),
    field,
  }));
  yield* drawSheets(drawing, sheets);
}
