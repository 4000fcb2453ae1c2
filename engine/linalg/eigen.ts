import { identity, zeros, type Matrix } from './matrix';

export interface Eigensystem {
  /** Ascending. */
  values: Float64Array;
  /** Orthonormal, one a row. */
  vectors: Matrix;
}

/** QAQᵀ is tridiagonal; beside[i] couples rows i and i + 1. */
interface Tridiagonal {
  diagonal: Float64Array;
  beside: Float64Array;
  q: Float64Array;
}

const MAX_SWEEPS = 60;

/** Householder's reduction, then QR steps with Wilkinson's shift. Reads the lower triangle. */
export function symmetricEigen(a: Matrix): Eigensystem {
  const n = a.rows;
  let largest = 0;
  for (let i = 0; i < n * n; i++) largest = Math.max(largest, Math.abs(a.data[i]));
  // Entries near 1 can be squared without overflow or underflow.
  const unit = largest > 0 ? 2 ** Math.round(Math.log2(largest)) : 1;
  const scaled = a.data.map((entry) => entry / unit);
  const form = tridiagonalize(scaled, n);
  const { diagonal, beside, q } = form;
  const negligible = (i: number): boolean => !(Math.abs(beside[i]) > Number.EPSILON / 16);
  for (let last = n - 1; last > 0; last--) {
    for (let sweep = 0; sweep < MAX_SWEEPS && !negligible(last - 1); sweep++) {
      let first = last - 1;
      while (first > 0 && !negligible(first - 1)) first--;
      chaseBulge(form, first, last);
    }
  }
  const order = Array.from(diagonal.keys()).sort((i, j) => diagonal[i] - diagonal[j]);
  const vectors = zeros(n, n);
  order.forEach((from, to) => vectors.data.set(q.subarray(from * n, (from + 1) * n), to * n));
  return { values: Float64Array.from(order, (i) => diagonal[i] * unit), vectors };
}

function tridiagonalize(a: Float64Array, n: number): Tridiagonal {
  const diagonal = new Float64Array(n);
  const beside = new Float64Array(n);
  const w = new Float64Array(n);
  for (let m = n - 1; m > 0; m--) {
    // The first m entries of row m give way to the vector v of the reflection I − vvᵀ that clears them.
    const v = m * n;
    let square = 0;
    for (let j = 0; j < m; j++) square += a[v + j] ** 2;
    if (square < Number.EPSILON ** 4) {
      a.fill(0, v, v + m);
      continue;
    }
    const last = a[v + m - 1];
    beside[m - 1] = last > 0 ? -Math.sqrt(square) : Math.sqrt(square);
    a[v + m - 1] -= beside[m - 1];
    const norm = Math.sqrt(square - last * beside[m - 1]);
    for (let j = 0; j < m; j++) a[v + j] /= norm;
    reflectLeadingBlock(a, n, m, w);
  }
  for (let i = 0; i < n; i++) diagonal[i] = a[i * n + i];
  const q = identity(n).data;
  for (let m = 1; m < n; m++) {
    for (let i = 0; i < m; i++) {
      let along = 0;
      for (let j = 0; j < m; j++) along += q[i * n + j] * a[m * n + j];
      for (let j = 0; j < m; j++) q[i * n + j] -= along * a[m * n + j];
    }
  }
  return { diagonal, beside, q };
}

/** Applies the reflection in row m to both sides of the leading m × m block. */
function reflectLeadingBlock(a: Float64Array, n: number, m: number, w: Float64Array): void {
  const v = m * n;
  for (let i = 0; i < m; i++) {
    let sum = a[i * n + i] * a[v + i];
    for (let j = 0; j < i; j++) {
      sum += a[i * n + j] * a[v + j];
      w[j] += a[i * n + j] * a[v + i];
    }
    w[i] = sum;
  }
  let along = 0;
  for (let i = 0; i < m; i++) along += w[i] * a[v + i];
  for (let i = 0; i < m; i++) w[i] -= (along / 2) * a[v + i];
  for (let i = 0; i < m; i++) for (let j = 0; j <= i; j++) a[i * n + j] -= a[v + i] * w[j] + w[i] * a[v + j];
}

/** One implicitly shifted QR step on rows first..last. */
function chaseBulge({ diagonal, beside, q }: Tridiagonal, first: number, last: number): void {
  const n = diagonal.length;
  const gap = (diagonal[last - 1] - diagonal[last]) / 2;
  const square = beside[last - 1] ** 2;
  const shift = diagonal[last] - square / (gap + (gap < 0 ? -1 : 1) * Math.sqrt(gap * gap + square));
  let x = diagonal[first] - shift;
  let bulge = beside[first];
  for (let k = first; k < last; k++) {
    const length = Math.hypot(x, bulge);
    const c = length > 0 ? x / length : 1;
    const s = length > 0 ? bulge / length : 0;
    if (k > first) beside[k - 1] = length;
    const turn = s * (diagonal[k + 1] - diagonal[k]) + 2 * c * beside[k];
    diagonal[k] += s * turn;
    diagonal[k + 1] -= s * turn;
    x = beside[k] = c * turn - beside[k];
    if (k + 1 < last) {
      bulge = s * beside[k + 1];
      beside[k + 1] *= c;
    }
    for (let j = k * n; j < (k + 1) * n; j++) {
      const upper = q[j];
      q[j] = c * upper + s * q[j + n];
      q[j + n] = c * q[j + n] - s * upper;
    }
  }
}
