import type { Domain, OutlineDomain, Ring } from '../../spec';

/** How many boxes a layout has along each axis. */
export type Grid = number[];

/** The lowest corner and the highest. */
export type Corners = number[][];

export function isOutline(domain?: Domain): domain is OutlineDomain {
  return typeof domain === 'object' && 'outline' in domain;
}

/** The boundary's name for the outline, at 0, and for each hole. */
export function nameOfRing(index: number): string {
  return index === 0 ? 'outer' : `hole${index}`;
}

export function cornersOfRing(ring: Ring): Corners {
  if (!Array.isArray(ring)) return [-1, 1].map((sign) => ring.centre.map((t) => t + sign * ring.radius));
  return [Math.min, Math.max].map((most) => [0, 1].map((axis) => most(...ring.map((corner) => corner[axis]))));
}

/** The longer side of the bounding box. */
export function widthOfRing(ring: Ring): number {
  const [low, high] = cornersOfRing(ring);
  return Math.max(high[0] - low[0], high[1] - low[1]);
}

function cornersOfDomain(domain: Exclude<Domain, string>): Corners {
  return 'box' in domain ? domain.box : cornersOfRing(domain.outline);
}

/** On a domain of the user's, n boxes lie along the longest side, and all are as nearly square as can be. */
export function gridOf(n: number, domain: Domain, dimension: number): Grid {
  if (typeof domain === 'string') return Array<number>(dimension).fill(n);
  const [low, high] = cornersOfDomain(domain);
  const sides = high.map((t, axis) => t - low[axis]);
  return sides.map((side) => Math.max(1, Math.round(n * (side / Math.max(...sides)))));
}

/** The n of the unit square or cube that has as many boxes. */
export function equivalentN(grid: Grid): number {
  if (grid.every((count) => count === grid[0])) return grid[0];
  return Math.round(grid.reduce((product, count) => product * count ** (1 / grid.length), 1));
}

/** From the unit square or cube. Its sides land exactly on those of the box. */
export function stretched<Cells extends { points: Float64Array }>(unit: Cells, [low, high]: Corners): Cells {
  const place = (t: number, axis: number): number => (t === 1 ? high[axis] : low[axis] + t * (high[axis] - low[axis]));
  return { ...unit, points: unit.points.map((t, i) => place(t, i % low.length)) };
}
