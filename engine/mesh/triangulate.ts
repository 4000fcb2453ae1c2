import { areaVector, dot, minus, turn, type Vector } from './vector';

/** Equally good triangulations must not be told apart by rounding: translates, and both cells at a face, must agree. */
const CLEARLY_BETTER = 1 - 1e-6;

/**
 * Cuts a simple polygon, in the plane or in space, into n − 2 triangles that keep its orientation and all its
 * vertices. `ids` names the corners.
 *
 * Dynamic programming minimises the sum of (squared sides ÷ area), which shuns flat triangles. Diagonals need no
 * test for crossing: triangles that all turn the polygon's way cover each of its points exactly once.
 */
export function triangulate(corners: Vector[], ids: readonly number[]): number[][] {
  const n = corners.length;
  if (n <= 3) return [[...ids]];
  const normal = areaVector(corners);
  const costs: number[] = [];
  const squares: number[] = [];
  const apexes: number[] = [];
  for (let i = 0; i < n * n; i++) {
    costs.push(0);
    squares.push(0);
    apexes.push(0);
  }
  for (let span = 1; span < n; span++) {
    for (let i = 0, j = span; j < n; i++, j++) {
      const chord = minus(corners[j], corners[i]);
      squares[i * n + j] = dot(chord, chord);
      if (span === 1) continue;
      let best = Infinity;
      apexes[i * n + j] = i + 1;
      for (let k = i + 1; k < j; k++) {
        const area = turn(corners[i], corners[k], corners[j], normal);
        if (area <= 0) continue;
        const sides = squares[i * n + j] + squares[i * n + k] + squares[k * n + j];
        const cost = costs[i * n + k] + costs[k * n + j] + sides / area;
        if (cost < best * CLEARLY_BETTER) {
          best = cost;
          apexes[i * n + j] = k;
        }
      }
      costs[i * n + j] = best;
    }
  }
  const triangles: number[][] = [];
  const collect = (i: number, j: number): void => {
    if (j - i < 2) return;
    const k = apexes[i * n + j];
    triangles.push([ids[i], ids[k], ids[j]]);
    collect(i, k);
    collect(k, j);
  };
  collect(0, n - 1);
  return triangles;
}
