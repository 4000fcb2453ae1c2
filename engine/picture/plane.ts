import type { Simplices } from '../basis/quadrature';
import { cellsOfShape } from '../system/space';
import type { Task } from '../task';
import { extentOf } from './buffers';
import { cutOf, type Drawing } from './drawing';
import type { BoundingFrame } from './picture';
import { drawSheets, type Sheet } from './sheet';
import { axisNames, type ViewSpec } from './view';

export interface Plane {
  axis: number;
  /** The coordinate on the plane, less that of the frame's centre. */
  offset: number;
  /** The direction along the axis in which the first view looks through the plane. */
  behind: 1 | -1;
}

/** A plane along faces would belong to the cells on both sides, so it moves back by this share of the domain. */
const nudge = 1e-6;

export function planeOf({ half, size }: BoundingFrame, spec: ViewSpec['plane']): Plane {
  const axis = axisNames.indexOf(spec.axis);
  const behind = spec.axis === 'y' ? 1 : -1;
  const position = Math.min(1 - nudge, Math.max(nudge, spec.position + behind * nudge));
  return { axis, offset: (2 * position - 1) * half[axis] * size, behind };
}

/** The plane's coordinate in a cell's shape. */
export function levelIn({ v, frame }: Drawing, { axis, offset }: Plane, cell: number): number {
  return frame.centre[axis] - v.space.classes.origins[3 * cell + axis] + offset;
}

/** Where a level surface crosses a tetrahedron, by the corners above it: the crossed edges, in order round it. */
export const crossings: [number, number][][] = Array.from({ length: 16 }, (_, above) => {
  const [high, low] = [1, 0].map((bit) => [0, 1, 2, 3].filter((corner) => ((above >> corner) & 1) === bit));
  const edges = high.flatMap((a) => low.map((b): [number, number] => [a, b]));
  return edges.length === 4 ? [edges[0], edges[1], edges[3], edges[2]] : edges;
});

/** The triangles in which a plane meets some tetrahedra. Neighbours share their points. */
function section({ points, simplices }: Simplices, axis: number, level: number): Simplices {
  const found: number[] = [];
  const indexOf = new Map<number, number>();
  const crossing = (a: number, b: number): number => {
    const key = a * points.length + b;
    if (!indexOf.has(key)) {
      indexOf.set(key, found.length / 3);
      const t = (level - points[3 * a + axis]) / (points[3 * b + axis] - points[3 * a + axis]);
      for (let i = 0; i < 3; i++) found.push(points[3 * a + i] + t * (points[3 * b + i] - points[3 * a + i]));
    }
    return indexOf.get(key) as number;
  };
  const triangles = simplices.flatMap((ids) => {
    const above = ids.reduce((bits, id, corner) => bits | (+(points[3 * id + axis] > level) << corner), 0);
    const polygon = crossings[above].map(([a, b]) => crossing(ids[a], ids[b]));
    return polygon.slice(2).map((last, i) => [polygon[0], polygon[i + 1], last]);
  });
  return { dimension: 3, points: Float64Array.from(found), simplices: triangles };
}

/** The field on the plane. Cells of one shape that it cuts at the same height are drawn together. */
export function* drawCut(drawing: Drawing, plane: Plane): Task<void> {
  const { v, field } = drawing;
  const normal = [0, 1, 2].map((axis) => +(axis === plane.axis));
  const sheets = v.space.elements.flatMap((element, s): Sheet[] => {
    const [low, high] = extentOf(element.shape.points, 3, plane.axis);
    const groups = new Map<number, number[]>();
    for (const cell of cellsOfShape(v.space, s)) {
      const level = levelIn(drawing, plane, cell);
      if (level < low || level >= high) continue;
      const key = Math.round((1e9 * (level - low)) / (high - low));
      if (groups.has(key)) groups.get(key)?.push(cell);
      else groups.set(key, [cell]);
    }
    return [...groups.values()].map((cells) => {
      const triangles = section(cutOf(element, field), plane.axis, levelIn(drawing, plane, cells[0]));
      return { triangles, cells: Int32Array.from(cells), field, normal };
    });
  });
  yield* drawSheets(drawing, sheets);
}
