// A solution along a line, cell by cell, so that its jumps show.
import { tableAt, type SolutionFormula } from '../analysis/measures/solution-formula';
import type { Solution } from '../analysis/solution';
import { column, zeros } from '../linalg/matrix';
import { diameter } from '../mesh/geometry';
import { elementOf } from '../system/functions';
import { locate } from '../system/locate';
import { originOf } from '../system/owner-sets';
import { cellsOfShape } from '../system/space';
import type { Task } from '../task';
import { faceField, hasFaceValues, facePlanes } from './faces';
import { fieldsOf } from './fields';
import type { FieldName } from './view';

const SAMPLES = 400;
/** Shares of the line that differ by less are one place. */
const SAME_PLACE = 1e-9;

/** Values against the distance from the line's start. A null ends each cell's piece. */
export interface Curve {
  name: FieldName | 'ub' | 'formula';
  label: string;
  distances: (number | null)[];
  values: (number | null)[];
}

export interface Profile {
  length: number;
  curves: Curve[];
}

interface Crossing {
  share: number;
  cell: number;
  localFace: number;
  local: Float64Array;
}

function* crossingsOf({ space }: Solution, from: number[], step: number[]): Task<Crossing[]> {
  const squared = step.reduce((sum, x) => sum + x * x, 0);
  const crossings = new Map<number, Crossing>();
  for (const [s, { shape }] of space.elements.entries()) {
    if (s % 1024 === 0) yield { stage: 'Measuring', fraction: s / space.elements.length };
    const reach = 1.001 * diameter(shape);
    let planes: ReturnType<typeof facePlanes> | undefined;
    for (const cell of cellsOfShape(space, s)) {
      const origin = originOf(space, cell);
      const start = Float64Array.from(from, (x, a) => x - origin[a]);
      const at = (share: number): Float64Array => start.map((x, a) => x + share * step[a]);
      // A shape's origin is one of its vertices.
      if (Math.hypot(...at(-start.reduce((sum, x, a) => sum + x * step[a], 0) / squared)) > reach) continue;
      planes ??= facePlanes(shape);
      planes.forEach(({ normal, heightOf, holds }, localFace) => {
        const rise = normal.reduce((sum, n, a) => sum + n * step[a], 0);
        const share = -heightOf(start) / rise;
        if (rise ** 2 < SAME_PLACE ** 2 * squared || Math.abs(share - 0.5) > 0.5 + SAME_PLACE) return;
        const face = space.mesh.cellFaces[space.mesh.cellOffsets[cell] + localFace];
        if (holds(at(share), 1e-9)) crossings.set(face, { share, cell, localFace, local: at(share) });
      });
    }
  }
  return [...crossings.values()].sort((a, b) => a.share - b.share);
}

/** Without a formula: u0 with ub on the faces, and the lifted and the exact solution where there are any. */
export function* profileOf(solutions: Solution[], [from, to]: number[][], formula?: SolutionFormula): Task<Profile> {
  const [u] = solutions;
  const step = to.map((x, a) => x - from[a]);
  const length = Math.hypot(...step);
  if (length === 0) return { length, curves: [] };
  const crossings = yield* crossingsOf(u, from, step);
  const ends = [0, ...crossings.map(({ share }) => share), 1].filter(
    (share, i, all) => i === 0 || share - all[i - 1] > SAME_PLACE,
  );
  const middles = ends.slice(1).map((end, i) => from.map((x, a) => x + ((ends[i] + end) / 2) * step[a]));
  const fields = formula ? [] : [...fieldsOf(u)].filter(([name]) => ['u0', 'lifted', 'exact'].includes(name));
  const curves = (formula ? [['formula', { label: '' }] as const] : fields).map(([name, { label }]): Curve => ({
    name,
    label,
    distances: [],
    values: [],
  }));

  // A line along a face has a piece in each of its cells.
  for (const [i, places] of locate(u.space, middles).entries()) {
    if (i % 64 === 0) yield { stage: 'Measuring', fraction: i / middles.length };
    const width = ends[i + 1] - ends[i];
    const count = 2 + Math.ceil(SAMPLES * width);
    const offsets = Array.from({ length: count }, (_, p) => width * (p / (count - 1) - 0.5));
    for (const { cell, local } of places) {
      const [element, cells] = [elementOf(u.space, cell), Int32Array.of(cell)];
      const points = zeros(from.length, count);
      local.forEach((x, a) => offsets.forEach((offset, p) => (points.data[a * count + p] = x + offset * step[a])));
      const rows = formula
        ? [formula.at(solutions, tableAt(element, points), cells)]
        : fields.map(([, field]) => field.at(element, points, false)(cells)[0].data);
      curves.forEach(({ distances, values }, c) => {
        distances.push(...offsets.map((offset) => length * (ends[i] + width / 2 + offset)), null);
        values.push(...Array.from(rows[c], (value) => (Number.isFinite(value) ? value : null)), null);
      });
    }
  }
  if (formula || !hasFaceValues(u)) return { length, curves };
  const values = crossings.map(({ cell, localFace, local }) => {
    const sample = faceField(u, localFace).at(elementOf(u.space, cell), column(local), false);
    return sample(Int32Array.of(cell))[0].data[0];
  });
  const distances = crossings.map(({ share }) => length * share);
  return { length, curves: [...curves, { name: 'ub', label: faceField(u, 0).label, distances, values }] };
}
