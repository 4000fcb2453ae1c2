import { mapToSimplices } from '../basis/quadrature';
import type { Matrix } from '../linalg/matrix';
import type { DiscreteFunction } from '../system/functions';
import { cellsOfShape } from '../system/space';
import type { Task } from '../task';
import { cutOf, inBatches, simplexCount, type Drawing } from './drawing';
import type { Quantity } from './fields';
import { divisions, latticeOf, rimsOf, type Lattice } from './lattice';
import { crossings } from './plane';

/** A field's least and greatest value in each cell, at the points of a lattice. */
interface Survey {
  lattice: Lattice;
  lows: Float64Array;
  highs: Float64Array;
}

/** Moving the plane or the level leaves the function alone, so it is surveyed once. */
const surveys = new WeakMap<DiscreteFunction, Map<string, Survey>>();

export function* surveyOf(v: DiscreteFunction, field: Quantity): Task<Survey> {
  const known = surveys.get(v) ?? new Map<string, Survey>();
  surveys.set(v, known);
  const key = field.formula ? `=${field.formula.text}` : field.label;
  const kept = known.get(key);
  if (kept) return kept;
  const { space } = v;
  const lattice = latticeOf(3, divisions(3, field.degree, simplexCount(space, field)));
  const lows = new Float64Array(space.mesh.cellCount).fill(Infinity);
  const highs = new Float64Array(space.mesh.cellCount).fill(-Infinity);
  for (const [s, element] of space.elements.entries()) {
    const cut = cutOf(element, field);
    const points = mapToSimplices(cut, lattice.barycentric);
    const sample = field.at(element, points, false, cut.simplices.length);
    yield* inBatches(cellsOfShape(space, s), points.cols, s / space.elements.length, (cells) => {
      const [{ data }] = sample(cells);
      cells.forEach((cell, row) => {
        for (let p = row * points.cols; p < (row + 1) * points.cols; p++) {
          if (data[p] < lows[cell]) lows[cell] = data[p];
          if (data[p] > highs[cell]) highs[cell] = data[p];
        }
      });
    });
  }
  // Numbers that a caller hands in may change under the same label.
  if (!field.cellwise) known.set(key, { lattice, lows, highs });
  return { lattice, lows, highs };
}

/** One cell's samples on a lattice in each of its tetrahedra. */
interface Sampled {
  cell: number;
  lattice: Lattice;
  points: Matrix;
  rims: number[];
  /** The values, then the gradient. */
  samples: Float64Array[];
}

/** Adds the point on the edge from a to b at which the level is reached, with the gradient as its normal. */
function addCrossing(
  { v, frame, valueRange, patches }: Drawing,
  own: Sampled,
  a: number,
  b: number,
  level: number,
): void {
  const { cell, samples } = own;
  const { cols, data } = own.points;
  const t = (level - samples[0][a]) / (samples[0][b] - samples[0][a]);
  const p = patches.extend(1, cell);
  for (let axis = 0; axis < 3; axis++) {
    const local = data[axis * cols + a] + t * (data[axis * cols + b] - data[axis * cols + a]);
    patches.points.data[4 * p + axis] =
      (v.space.classes.origins[3 * cell + axis] - frame.centre[axis] + local) / frame.size;
    const slope = samples[1 + axis];
    patches.slopes.data[3 * p + axis] =
      ((slope[a] + t * (slope[b] - slope[a])) * frame.size) / (valueRange.max - valueRange.min);
  }
  patches.points.data[4 * p + 3] = valueRange.store(level);
}

/** Marching tetrahedra. Each cell has its own piece of the surface, outlined where it meets the cell's faces. */
function march(drawing: Drawing, own: Sampled, level: number): void {
  const { patches, outlines } = drawing;
  const { simplices, sides } = own.lattice;
  const values = own.samples[0];
  own.rims.forEach((rim, s) => {
    const start = s * sides.length;
    for (let t = 0; t < simplices.length; t += 4) {
      let above = 0;
      for (let corner = 0; corner < 4; corner++)
        if (values[start + simplices[t + corner]] > level) above |= 1 << corner;
      const edges = crossings[above];
      if (!edges.length) continue;
      const first = patches.owners.length;
      const onFaces = edges.map(([a, b]) => {
        addCrossing(drawing, own, start + simplices[t + a], start + simplices[t + b], level);
        return rim & sides[simplices[t + a]] & sides[simplices[t + b]];
      });
      for (let i = 0; i < edges.length; i++) {
        const next = (i + 1) % edges.length;
        if (i && next) patches.triangles.push(first, first + i, first + next);
        if (!(onFaces[i] & onFaces[next])) continue;
        for (const p of [first + i, first + next]) outlines?.push(...patches.points.data.subarray(4 * p, 4 * p + 4));
      }
    }
  });
}

export function* drawIsosurface(drawing: Drawing, { lattice, lows, highs }: Survey, level: number): Task<void> {
  const { space } = drawing.v;
  for (const [s, element] of space.elements.entries()) {
    const crossed = cellsOfShape(space, s).filter((cell) => lows[cell] <= level && level < highs[cell]);
    if (!crossed.length) continue;
    const cut = cutOf(element, drawing.field);
    const points = mapToSimplices(cut, lattice.barycentric);
    const rims = rimsOf(cut.simplices);
    const sample = drawing.field.at(element, points, true, rims.length);
    yield* inBatches(crossed, points.cols, s / space.elements.length, (cells) => {
      const all = sample(cells);
      cells.forEach((cell, row) => {
        const samples = all.map(({ data, cols }) => data.subarray(row * cols, (row + 1) * cols));
        march(drawing, { cell, lattice, points, rims, samples }, level);
      });
    });
  }
}
