import { areaVector, boxOf, dot, minus, norm, scaled, turn, type Vector } from '../vector';

/** The least width that tells a thin cell from a flat one, given the rounding in its coordinates. */
export function leastWidth(corners: Vector[]): number {
  const [low, high] = boxOf(corners);
  return 1e-13 * norm(minus(high, low)) + 2 * Number.EPSILON * Math.max(norm(low), norm(high));
}

/** Whether two segments in one plane cross, each with its ends further than `width` from the other's line. */
export function segmentsCross(a: Vector, b: Vector, c: Vector, d: Vector, normal: Vector, width: number): boolean {
  const straddles = (p: Vector, q: Vector, r: Vector, s: Vector): boolean => {
    const first = turn(p, q, r, normal);
    const second = turn(p, q, s, normal);
    return first * second < 0 && Math.min(Math.abs(first), Math.abs(second)) > width * norm(minus(q, p));
  };
  return straddles(a, b, c, d) && straddles(c, d, a, b);
}

/** How far along the segment from a to b the point lies, if it is within `width` of its line; else NaN. */
export function shareAlong(a: Vector, b: Vector, point: Vector, width: number): number {
  const edge = minus(b, a);
  const arm = minus(point, a);
  const share = dot(arm, edge) / dot(edge, edge);
  return norm(minus(arm, scaled(edge, share))) <= width ? share : NaN;
}

/** What is wrong with a polygon in the plane or in space, if anything, to follow its name in a sentence. */
export function polygonFlaw(corners: Vector[]): string | undefined {
  const n = corners.length;
  if (n < 3) return 'is empty: it has fewer than three distinct points';
  const width = leastWidth(corners);
  // A bow tie may have no net area, so the plane is that of the largest triangle of a fan.
  let plane: Vector = [0, 0, 0];
  let length = norm(minus(corners[1], corners[0]));
  for (let i = 2; i < n; i++) {
    const area = areaVector([corners[0], corners[i - 1], corners[i]]);
    if (norm(area) > norm(plane)) plane = area;
    length = Math.max(length, norm(minus(corners[i], corners[0])));
  }
  if (!(norm(plane) < Infinity)) return 'is too large to be measured';
  if (norm(plane) <= width * length) return 'is empty: it has no area';
  if (n === 3) return undefined;
  const normal = scaled(plane, 1 / norm(plane));
  for (let i = 0; i < n; i++) {
    const [a, b] = [corners[i], corners[(i + 1) % n]];
    for (let step = 2; step < n; step++) {
      const j = (i + step) % n;
      const share = shareAlong(a, b, corners[j], width);
      if (share >= 0 && share <= 1) return 'crosses or touches itself';
      if (j > i && segmentsCross(a, b, corners[j], corners[(j + 1) % n], normal, width)) return 'crosses itself';
    }
  }
  return undefined;
}
