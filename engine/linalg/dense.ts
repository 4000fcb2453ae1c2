import { copy, transpose, zeros, type Matrix } from './matrix';

/** PA = LU. `factors` holds L below its unit diagonal and U; step k swapped rows k and pivots[k]. */
export interface LU {
  factors: Matrix;
  pivots: Int32Array;
}

/** ABᵀ */
export function multiplyNT(a: Matrix, b: Matrix, out: Matrix = zeros(a.rows, b.rows)): Matrix {
  const n = a.cols;
  for (let i = 0; i < a.rows; i++) {
    for (let j = 0; j < b.rows; j++) {
      let sum = 0;
      for (let k = 0; k < n; k++) sum += a.data[i * n + k] * b.data[j * n + k];
      out.data[i * b.rows + j] = sum;
    }
  }
  return out;
}

/** AB */
export function multiply(a: Matrix, b: Matrix, out: Matrix = zeros(a.rows, b.cols)): Matrix {
  return multiplyNT(a, transpose(b), out);
}

/** AᵀB */
export function multiplyTN(a: Matrix, b: Matrix, out: Matrix = zeros(a.cols, b.cols)): Matrix {
  return multiply(transpose(a), b, out);
}

/** AAᵀ */
export function gram(a: Matrix, out: Matrix = zeros(a.rows, a.rows)): Matrix {
  return multiplyNT(a, a, out);
}

/** AᵀA */
export function gramT(a: Matrix, out: Matrix = zeros(a.cols, a.cols)): Matrix {
  return gram(transpose(a), out);
}

export function multiplyVector(a: Matrix, x: Float64Array): Float64Array {
  return multiplyNT(a, { rows: 1, cols: a.cols, data: x }).data;
}

export function cholesky(a: Matrix): Matrix | null {
  const n = a.rows;
  const result = zeros(n, n);
  const l = result.data;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = a.data[i * n + j];
      for (let k = 0; k < j; k++) sum -= l[i * n + k] * l[j * n + k];
      if (j === i && !(sum > 0)) return null;
      l[i * n + j] = j < i ? sum / l[j * n + j] : Math.sqrt(sum);
    }
  }
  return result;
}

function substitute(t: Matrix, x: Matrix, upper: boolean, unit: boolean): Matrix {
  const { rows: n, cols: m, data } = x;
  for (let step = 0; step < n; step++) {
    const i = upper ? n - 1 - step : step;
    for (let k = upper ? i + 1 : 0; k < (upper ? n : i); k++) {
      for (let j = 0; j < m; j++) data[i * m + j] -= t.data[i * n + k] * data[k * m + j];
    }
    if (!unit) for (let j = 0; j < m; j++) data[i * m + j] /= t.data[i * n + i];
  }
  return x;
}

/** L⁻¹B */
export function solveLower(l: Matrix, b: Matrix): Matrix {
  return substitute(l, copy(b), false, false);
}

/** L⁻ᵀB */
export function solveLowerT(l: Matrix, b: Matrix): Matrix {
  return substitute(transpose(l), copy(b), true, false);
}

function swapRows({ cols, data }: Matrix, i: number, k: number): void {
  for (let j = 0; j < cols; j++) [data[i * cols + j], data[k * cols + j]] = [data[k * cols + j], data[i * cols + j]];
}

export function lu(a: Matrix): LU | null {
  const factors = copy(a);
  const { rows: n, data } = factors;
  const pivots = new Int32Array(n);
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k; i < n; i++) if (Math.abs(data[i * n + k]) > Math.abs(data[best * n + k])) best = i;
    if (!(Math.abs(data[best * n + k]) > 0)) return null;
    swapRows(factors, k, (pivots[k] = best));
    for (let i = k + 1; i < n; i++) {
      const factor = (data[i * n + k] /= data[k * n + k]);
      for (let j = k + 1; j < n; j++) data[i * n + j] -= factor * data[k * n + j];
    }
  }
  return { factors, pivots };
}

export function solveLU({ factors, pivots }: LU, b: Matrix): Matrix {
  const x = copy(b);
  pivots.forEach((pivot, k) => swapRows(x, k, pivot));
  return substitute(factors, substitute(factors, x, false, true), true, false);
}

export { symmetricEigen } from './eigen';
