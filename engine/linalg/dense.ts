import { finish } from '../task';
import { eliminate, eliminationWork } from './elimination';
import { zeros, type Matrix } from './matrix';
import { Pace } from './pace';
import { scratchWorkspace, type Workspace } from './workspace';

export { symmetricEigen } from './eigen';

/** The rows of A, taken in `order`, are the product UᵀLᵀ of the triangles in `factors`; L has a unit diagonal. */
export interface LU {
  factors: Matrix;
  order: Int32Array;
}

/** Up to this many multiplications, copying to the kernels costs more than it saves. */
const TINY_PRODUCT = 100;
const PARTIAL_PIVOTING = { threshold: 0, preference: 1 };

function load(workspace: Workspace, { rows, cols, data }: Matrix): number {
  const count = rows * cols;
  const address = workspace.allocate(count);
  workspace.reals.set(data.length === count ? data : data.subarray(0, count), address);
  return address;
}

function loadTransposed(workspace: Workspace, a: Matrix): number {
  const source = load(workspace, a);
  const address = workspace.allocate(a.rows * a.cols);
  workspace.kernels.copy(a.cols, a.rows, source, 1, a.cols, address, a.rows);
  return address;
}

function unload({ reals }: Workspace, address: number, rows: number, cols: number, out?: Matrix): Matrix {
  const result = out ?? zeros(rows, cols);
  result.data.set(reals.subarray(address, address + rows * cols));
  return result;
}

function product(a: Matrix, transposeA: boolean, b: Matrix, transposeB: boolean, out?: Matrix): Matrix {
  const m = transposeA ? a.cols : a.rows;
  const k = transposeA ? a.rows : a.cols;
  const n = transposeB ? b.rows : b.cols;
  const aRow = transposeA ? 1 : k;
  const aCol = transposeA ? m : 1;
  const bRow = transposeB ? 1 : n;
  const bCol = transposeB ? k : 1;
  if (m * n * k <= TINY_PRODUCT) {
    const result = out ?? zeros(m, n);
    const left = a.data;
    const right = b.data;
    for (let i = 0; i < m; i++) {
      for (let j = 0; j < n; j++) {
        let sum = 0;
        for (let l = 0; l < k; l++) sum += left[i * aRow + l * aCol] * right[l * bRow + j * bCol];
        result.data[i * n + j] = sum;
      }
    }
    return result;
  }
  const workspace = scratchWorkspace();
  const symmetric = a === b && transposeA !== transposeB;
  const left = load(workspace, a);
  const right = a === b ? left : load(workspace, b);
  const c = workspace.allocate(m * n);
  const { kernels, reals } = workspace;
  kernels.product(m, n, k, left, aRow, aCol, right, bRow, bCol, c, n, false, symmetric);
  if (symmetric) for (let i = 1; i < n; i++) for (let j = 0; j < i; j++) reals[c + i * n + j] = reals[c + j * n + i];
  return unload(workspace, c, m, n, out);
}

/** AB. Like the other products, it overwrites and returns `out` if that is given. */
export function multiply(a: Matrix, b: Matrix, out?: Matrix): Matrix {
  return product(a, false, b, false, out);
}

/** ABᵀ */
export function multiplyNT(a: Matrix, b: Matrix, out?: Matrix): Matrix {
  return product(a, false, b, true, out);
}

/** AᵀB */
export function multiplyTN(a: Matrix, b: Matrix, out?: Matrix): Matrix {
  return product(a, true, b, false, out);
}

/** AAᵀ, exactly symmetric. */
export function gram(a: Matrix, out?: Matrix): Matrix {
  return product(a, false, a, true, out);
}

/** AᵀA, exactly symmetric. */
export function gramT(a: Matrix, out?: Matrix): Matrix {
  return product(a, true, a, false, out);
}

export function multiplyVector({ rows, cols, data }: Matrix, x: Float64Array): Float64Array {
  const result = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let j = 0; j < cols; j++) sum += data[i * cols + j] * x[j];
    result[i] = sum;
  }
  return result;
}

/** The lower triangular L with A = LLᵀ, from A's lower triangle; null unless A is positive definite. */
export function cholesky(a: Matrix): Matrix | null {
  const n = a.rows;
  const workspace = scratchWorkspace();
  const u = loadTransposed(workspace, a);
  const { kernels, reals } = workspace;
  if (!kernels.cholesky(n, n, u, n)) return null;
  const result = zeros(n, n);
  const l = result.data;
  for (let i = 0; i < n; i++) for (let j = 0; j <= i; j++) l[i * n + j] = reals[u + j * n + i];
  return result;
}

/** X ← T⁻ᵀX for a lower triangular T. Read backwards, Tᵀ is lower triangular too. */
function solveTransposed({ kernels }: Workspace, t: number, x: number, { rows, cols }: Matrix, unit: boolean): void {
  kernels.solveTriangular(rows, cols, t + rows * rows - 1, -1, -rows, x + (rows - 1) * cols, -cols, unit);
}

/** L⁻¹B */
export function solveLower(l: Matrix, b: Matrix): Matrix {
  const workspace = scratchWorkspace();
  const x = load(workspace, b);
  workspace.kernels.solveTriangular(b.rows, b.cols, load(workspace, l), l.cols, 1, x, b.cols, false);
  return unload(workspace, x, b.rows, b.cols);
}

/** L⁻ᵀB */
export function solveLowerT(l: Matrix, b: Matrix): Matrix {
  const workspace = scratchWorkspace();
  const x = load(workspace, b);
  solveTransposed(workspace, load(workspace, l), x, b, false);
  return unload(workspace, x, b.rows, b.cols);
}

/** Factors A with partial pivoting; null at a pivot that is zero or NaN. */
export function lu(a: Matrix): LU | null {
  const size = a.rows;
  const workspace = scratchWorkspace();
  // The kernel swaps columns, so factoring Aᵀ swaps the rows of A.
  const address = loadTransposed(workspace, a);
  const rows = workspace.allocateIntegers(size);
  const cols = workspace.allocateIntegers(size);
  const work = workspace.allocate(eliminationWork(size));
  for (let i = 0; i < size; i++) workspace.integers[cols + i] = i;
  const front = { address, size, eligible: size, rows, cols, work };
  if (finish(eliminate(workspace, front, PARTIAL_PIVOTING, new Pace('Factoring', size ** 3))) === null) return null;
  return { factors: unload(workspace, address, size, size), order: workspace.integers.slice(cols, cols + size) };
}

/** A⁻¹B */
export function solveLU({ factors, order }: LU, b: Matrix): Matrix {
  const { rows, cols, data } = b;
  const workspace = scratchWorkspace();
  const t = load(workspace, factors);
  const x = workspace.allocate(rows * cols);
  const { kernels, reals } = workspace;
  for (let i = 0; i < rows; i++) for (let j = 0; j < cols; j++) reals[x + i * cols + j] = data[order[i] * cols + j];
  kernels.solveTriangular(rows, cols, t, 1, rows, x, cols, false);
  solveTransposed(workspace, t, x, b, true);
  return unload(workspace, x, rows, cols);
}
