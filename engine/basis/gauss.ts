import { memoize } from '../memo';

/** The Jacobi polynomial P_n^(α,0) and its derivative, inside (−1, 1). */
function jacobi(n: number, alpha: number, x: number): [number, number] {
  let previous = 1;
  let value = (alpha + (alpha + 2) * x) / 2;
  for (let m = 2; m <= n; m++) {
    const s = 2 * m + alpha;
    const next = (s - 1) * (s * (s - 2) * x + alpha * alpha) * value - 2 * (m + alpha - 1) * (m - 1) * s * previous;
    previous = value;
    value = next / (2 * m * (m + alpha) * (s - 2));
  }
  const s = 2 * n + alpha;
  return [value, (n * (alpha - s * x) * value + 2 * n * (n + alpha) * previous) / (s * (1 - x * x))];
}

/** The n-point Gauss rule on (0, 1) for the weight (1 − t)^α, scaled so that its weights add up to one. */
export const gaussJacobi = memoize((n: number, alpha: number): { nodes: number[]; weights: number[] } => {
  const roots: number[] = [];
  for (let i = 0; i < n; i++) {
    let x = -Math.cos(((2 * i + 1) * Math.PI) / (2 * n));
    if (i > 0) x = (x + roots[i - 1]) / 2;
    for (let step = 0; step < 100; step++) {
      const [value, slope] = jacobi(n, alpha, x);
      // Dividing out the known roots keeps Newton's method from finding one twice.
      const change = value / (slope - value * roots.reduce((sum, root) => sum + 1 / (x - root), 0));
      x -= change;
      if (Math.abs(change) < 1e-15) break;
    }
    roots.push(x);
  }
  const weights = roots.map((x) => 1 / ((1 - x * x) * jacobi(n, alpha, x)[1] ** 2));
  const total = weights.reduce((sum, weight) => sum + weight);
  return { nodes: roots.map((x) => (1 + x) / 2), weights: weights.map((weight) => weight / total) };
});
