import { dot, minus, moved, norm, type Vector } from '../mesh/vector';

export function distance(a: Vector, b: Vector): number {
  return norm(minus(a, b));
}

export function nearestOnSegment(point: Vector, a: Vector, b: Vector): Vector {
  const edge = minus(b, a);
  return moved(a, Math.min(1, Math.max(0, dot(minus(point, a), edge) / dot(edge, edge) || 0)), edge);
}

export function distanceToSegment(point: Vector, a: Vector, b: Vector): number {
  return distance(point, nearestOnSegment(point, a, b));
}

/** Each corner of a polygon with the next. */
export function segmentsOf(ring: Vector[]): [Vector, Vector][] {
  return ring.map((corner, i) => [corner, ring[(i + 1) % ring.length]]);
}

/** By the number of sides that a ray to the right crosses. */
export function encloses(ring: Vector[], [x, y]: Vector): boolean {
  const crossed = segmentsOf(ring).filter(
    ([a, b]) => a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]),
  );
  return crossed.length % 2 === 1;
}

/** The angle at `at` between the directions to two points, from 0 to π. */
export function angleAt(at: Vector, a: Vector, b: Vector): number {
  const [u, v] = [minus(a, at), minus(b, at)];
  return Math.atan2(Math.abs(u[0] * v[1] - u[1] * v[0]), dot(u, v));
}

/** To the last decimal place that is no coarser than `within`, which keeps links and files short. */
export function rounded(point: Vector, within: number): Vector {
  const step = 10 ** Math.floor(Math.log10(within));
  return point.map((x) => Number((Math.round(x / step) * step).toPrecision(15))) as Vector;
}
