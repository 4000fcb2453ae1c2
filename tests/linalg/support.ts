import { zeros } from '../../engine/linalg/matrix';

/** Seeded numbers in (−1, 1). */
export function randomSource(seed) {
  let state = 1 + ((seed * 7919 + 104_729) % 2_147_483_646);
  return () => (2 * (state = (state * 48_271) % 2_147_483_647)) / 2_147_483_647 - 1;
}

export function randomVector(size, random) {
  return Float64Array.from({ length: size }, random);
}

/** Its data is a view into a larger buffer, as the engine's often is. */
export function randomMatrix(rows, cols, random) {
  return { rows, cols, data: randomVector(rows * cols + 3, random).subarray(3) };
}

export function plainProduct(a, b) {
  const c = zeros(a.rows, b.cols);
  for (let i = 0; i < a.rows; i++) {
    for (let k = 0; k < a.cols; k++) {
      for (let j = 0; j < b.cols; j++) c.data[i * b.cols + j] += a.data[i * a.cols + k] * b.data[k * b.cols + j];
    }
  }
  return c;
}

export function largest(x) {
  return x.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

export function relativeDifference(x, reference) {
  if (x.length !== reference.length) return Infinity;
  return largest(x.map((value, i) => value - reference[i])) / (largest(reference) || 1);
}
