import type { Dimension } from './mesh';

/** Points of the plane have z = 0. */
export type Vector = [number, number, number];
export type Coordinates = ArrayLike<number>;

export function pointAt(points: Coordinates, dimension: Dimension, id: number): Vector {
  const at = id * dimension;
  return [points[at], points[at + 1], dimension === 3 ? points[at + 2] : 0];
}

export function minus(a: Vector, b: Vector): Vector {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function scaled(a: Vector, factor: number): Vector {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

/** a + t b */
export function moved(a: Vector, t: number, b: Vector): Vector {
  return [a[0] + t * b[0], a[1] + t * b[1], a[2] + t * b[2]];
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function norm(a: Vector): number {
  return Math.sqrt(dot(a, a));
}

export function mean(corners: Vector[]): Vector {
  let sum: Vector = [0, 0, 0];
  for (const corner of corners) sum = moved(sum, 1, minus(corner, corners[0]));
  return moved(corners[0], 1 / corners.length, sum);
}

export function cornersOf(points: Coordinates, dimension: Dimension, ids: readonly number[]): Vector[] {
  return ids.map((id) => pointAt(points, dimension, id));
}

/** Twice the area of a triangle, as seen against `normal`. */
export function turn(a: Vector, b: Vector, c: Vector, normal: Vector): number {
  return dot(cross(minus(b, a), minus(c, a)), normal);
}

/** A polygon's right-hand normal times its area; or, for an edge in the plane, its right normal times its length. */
export function areaVector(corners: Vector[]): Vector {
  const first = corners[0];
  if (corners.length === 2) return [corners[1][1] - first[1], first[0] - corners[1][0], 0];
  let sum: Vector = [0, 0, 0];
  for (let i = 2; i < corners.length; i++) {
    sum = moved(sum, 0.5, cross(minus(corners[i - 1], first), minus(corners[i], first)));
  }
  return sum;
}

/** The diagonal of the bounding box. */
export function extentOf(corners: Vector[]): number {
  const [low, high] = boxOf(corners);
  return norm(minus(high, low));
}

export function boxOf(corners: Vector[]): [Vector, Vector] {
  const low: Vector = [Infinity, Infinity, Infinity];
  const high: Vector = [-Infinity, -Infinity, -Infinity];
  for (const corner of corners) {
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], corner[axis]);
      high[axis] = Math.max(high[axis], corner[axis]);
    }
  }
  return [low, high];
}

/** How far a polygon in space is from planar, as a share of its size. */
export function warpOf(corners: Vector[]): number {
  if (corners.length < 4) return 0;
  const normal = areaVector(corners);
  const centre = mean(corners);
  let height = 0;
  for (const corner of corners) height = Math.max(height, Math.abs(dot(minus(corner, centre), normal)));
  return height / (norm(normal) * extentOf(corners));
}

/** Six times a tetrahedron's signed volume. One step of pivoted elimination keeps needles accurate. */
export function sixVolumes(origin: Vector, p: Vector, q: Vector, r: Vector): number {
  let a = minus(p, origin);
  let b = minus(q, origin);
  let c = minus(r, origin);
  if (Math.abs(b[0]) > Math.abs(a[0]) && Math.abs(b[0]) >= Math.abs(c[0])) [a, b, c] = [b, c, a];
  else if (Math.abs(c[0]) > Math.abs(a[0])) [a, b, c] = [c, a, b];
  if (a[0] === 0) return 0;
  b = moved(b, -b[0] / a[0], a);
  c = moved(c, -c[0] / a[0], a);
  return a[0] * (b[1] * c[2] - b[2] * c[1]);
}
