import { inputError, limitError } from '../fault';
import type { Matrix } from '../linalg/matrix';
import { buildMesh } from '../mesh/build';
import type { CellShape, Mesh } from '../mesh/mesh';
import { cellVertices, polygonOf, shapeOf } from '../mesh/shape';
import { outwardFaces } from '../mesh/topology';
import { cornersOf, mean, minus, norm, pointAt, type Vector } from '../mesh/vector';
import { solids } from './solids';
import { MAX_FACES, type CellSpec } from './specs';

/** One cell where it lies. */
export interface Cell {
  shape: CellShape;
  /** Where the shape has its origin. */
  origin: Vector;
  /** The faces as the user numbers them, each with its place in the shape and its corners in the shape's coordinates. */
  sides: { face: number; corners: Vector[] }[];
}

export function buildCell(spec: CellSpec): Cell {
  const solid = 'solid' in spec ? solids[spec.solid] : spec;
  const count = ('vertices' in solid ? solid.vertices : solid.faces).length;
  if (count > MAX_FACES) {
    throw limitError('cell', `This cell has ${count} sides; one of up to ${MAX_FACES} can be inspected.`);
  }
  const { mesh } = buildMesh(
    'vertices' in solid
      ? { points: solid.vertices, cells: [solid.vertices.map((_, i) => i)] }
      : { points: solid.points, cells: [solid.faces] },
  );
  const shape = shapeOf(mesh, 0);
  const origin = pointAt(mesh.points, mesh.dimension, cellVertices(mesh, 0)[0]);
  const sides = shape.faces.map((ids, face) => ({ face, corners: cornersOf(shape.points, shape.dimension, ids) }));
  if (!('vertices' in solid)) return { shape, origin, sides };
  if (sides.length !== count) throw inputError('cell', 'Two vertices of this cell coincide.');
  const vertices = solid.vertices.map(([x, y]) => minus([x, y, 0], origin));
  const edges = vertices.map((start, i) => {
    const corners = [start, vertices[(i + 1) % count]];
    const distances = sides.map((side) => norm(minus(mean(side.corners), mean(corners))));
    return { face: distances.indexOf(Math.min(...distances)), corners };
  });
  return { shape, origin, sides: edges };
}

/** The inverse of `buildCell`, for one cell of a mesh. */
export function specOfCell(mesh: Mesh, cell: number): CellSpec {
  const coordinates = (id: number): number[] => pointAt(mesh.points, mesh.dimension, id).slice(0, mesh.dimension);
  if (mesh.dimension === 2) return { vertices: polygonOf(mesh, cell).map(coordinates) };
  const ids = cellVertices(mesh, cell);
  return {
    points: ids.map(coordinates),
    faces: outwardFaces(mesh, cell).map((face) => face.map((id) => ids.indexOf(id))),
  };
}

/** From the shape's coordinates to the cell's own. */
export function placed({ origin }: Cell, points: Matrix): Matrix {
  return { ...points, data: points.data.map((value, i) => value + origin[Math.floor(i / points.cols)]) };
}

export function vectorsOf({ rows, cols, data }: Matrix): Vector[] {
  return Array.from({ length: cols }, (_, p) => [data[p], data[cols + p], rows === 3 ? data[2 * cols + p] : 0]);
}

/** A matrix with these rows. */
export function stacked(rows: ArrayLike<number>[]): Matrix {
  const cols = rows[0]?.length ?? 0;
  const data = new Float64Array(rows.length * cols);
  rows.forEach((values, i) => data.set(values, i * cols));
  return { rows: rows.length, cols, data };
}
