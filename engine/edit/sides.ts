import { boundingBox } from '../mesh/geometry';
import type { Mesh } from '../mesh/mesh';
import { polygonOf } from '../mesh/shape';
import { boxOf, cornersOf, cross, dot, minus, norm, type Vector } from '../mesh/vector';

/** A turn by less than this angle is none: single-precision files put their hanging nodes about so far off. */
const STRAIGHT = 1e-5;
/** In a cell this small beside its coordinates, their rounding is a millionth of its size. */
const FINEST_BY_COORDINATES = 2 ** -32;
/** Near the origin the limit is underflow instead, since geometry takes lengths to the fourth power. */
const FINEST_BY_DOMAIN = 2 ** -150;

export function isStraight(before: Vector, at: Vector, after: Vector): boolean {
  const [incoming, outgoing] = [minus(at, before), minus(after, at)];
  return Math.abs(cross(incoming, outgoing)[2]) < STRAIGHT * dot(incoming, outgoing);
}

/** The places in a polygon's list at which it turns. Its other vertices are hanging nodes. */
export function turnsOf(vertices: Vector[]): number[] {
  const all = [...vertices.keys()];
  const turns = all.filter((i) => !isStraight(vertices.at(i - 1)!, vertices[i], vertices[(i + 1) % all.length]));
  return turns.length < 3 ? all : turns;
}

/** The part of a loop from one of its points on to another, with both. */
export function arcOf(loop: number[], from: number, to: number): number[] {
  const [start, end] = [loop.indexOf(from), loop.indexOf(to)];
  return start < end ? loop.slice(start, end + 1) : [...loop.slice(start), ...loop.slice(0, end + 1)];
}

/** A cell's straight sides, each as its points from corner to corner. */
export function sidesOf(mesh: Mesh, cell: number): number[][] {
  const loop = polygonOf(mesh, cell);
  const corners = turnsOf(cornersOf(mesh.points, 2, loop)).map((i) => loop[i]);
  return corners.map((corner, i) => arcOf(loop, corner, corners[(i + 1) % corners.length]));
}

/** Whether floating point can still resolve the cell's children. */
export function isDivisible(mesh: Mesh, cell: number): boolean {
  const { min, max } = boundingBox(mesh);
  const [low, high] = boxOf(cornersOf(mesh.points, 2, polygonOf(mesh, cell)));
  const domain = Math.hypot(max[0] - min[0], max[1] - min[1]);
  return norm(minus(high, low)) > Math.max(FINEST_BY_COORDINATES * norm(high), FINEST_BY_DOMAIN * domain);
}
