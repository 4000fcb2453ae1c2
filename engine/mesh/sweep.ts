import type { Dimension } from './mesh';

/** A direction at right angles to no edge of any sensible grid. */
export const SWEEP = [0.8191725133961645, 0.4710436067037892, 0.3271982374011953] as const;
const [X, Y, Z] = SWEEP;

/** Negative if point a comes before point b in sweep order. Differences keep this true of the tiniest cells. */
export function compareSweep(points: Float64Array, dimension: Dimension, a: number, b: number): number {
  const p = a * dimension;
  const q = b * dimension;
  let ahead = X * (points[p] - points[q]) + Y * (points[p + 1] - points[q + 1]);
  if (dimension === 3) ahead += Z * (points[p + 2] - points[q + 2]);
  return ahead === 0 ? a - b : ahead;
}
