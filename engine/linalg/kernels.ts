/**
 * Dense kernels on the memory of one workspace, in WebAssembly (assembly/) or in TypeScript (fallback.ts).
 * A matrix is an address and strides: entry (i, j) of A is reals[a + i · aRow + j · aCol]. Strides may be negative,
 * and a column stride that is not given is 1. `rows` and `cols` are addresses of index lists in `integers`.
 */
export interface Kernels {
  /** C ← AB, or C − AB; C is m × n, and A has k > 0 columns. With `upper`, C is undefined below its diagonal. */
  product(
    m: number,
    n: number,
    k: number,
    a: number,
    aRow: number,
    aCol: number,
    b: number,
    bRow: number,
    bCol: number,
    c: number,
    cRow: number,
    subtract: boolean,
    upper: boolean,
  ): void;
  /** C ← A, both m × n. They may overlap if aCol is 1 and C lies lower. */
  copy(m: number, n: number, a: number, aRow: number, aCol: number, c: number, cRow: number): void;
  /** X ← T⁻¹X, for X m × n and T lower triangular; `unit` takes T's diagonal as 1. */
  solveTriangular(
    m: number,
    n: number,
    t: number,
    tRow: number,
    tCol: number,
    x: number,
    xRow: number,
    unit: boolean,
  ): void;
  /** Turns the first m rows of the upper triangle of A = UᵀU, n × n, into those of U. Falsy at a pivot ≤ 0. */
  cholesky(m: number, n: number, a: number, aRow: number): boolean;
  /**
   * One step of LU on A, n × n. Eliminates rows first..k from row k, and seeks its pivot in columns k..eligible:
   * the diagonal if that reaches `preference` times their largest, and else the largest. Swaps the pivot's column
   * with column k, and returns it. Changes nothing and returns WEAK_ROW if no pivot reaches `threshold` times
   * the other columns' largest, or NULL_ROW if the row is zero or NaN. `work` has room for n entries.
   */
  pivotRow(
    n: number,
    a: number,
    first: number,
    k: number,
    eligible: number,
    threshold: number,
    preference: number,
    work: number,
  ): number;
  /** C(rows[i], cols[j]) += A(i, j) for first ≤ i < last, A being n × n. With `upper`, only for j ≥ i. */
  addRows(
    first: number,
    last: number,
    n: number,
    a: number,
    rows: number,
    cols: number,
    c: number,
    cRow: number,
    upper: boolean,
  ): void;
  /**
   * Steps first..last of solving LUx = y, which destroys y: `count` steps go forward through the supernodes, and as many
   * back. `table` has six integers for each, in the order of the fields of `Supernode`.
   */
  substitute(first: number, last: number, count: number, table: number, y: number, x: number, work: number): void;
  /**
   * Writes weights[i] · x[items[i]] one after the other from `to` on, for each of `count` numbers e in `lists` and
   * offsets[e] ≤ i < offsets[e + 1]. Weights at address 0 are all 1.
   */
  gather(count: number, lists: number, offsets: number, items: number, weights: number, x: number, to: number): void;
  /** The adjoint of `gather`, which adds to y. */
  scatter(count: number, lists: number, offsets: number, items: number, weights: number, from: number, y: number): void;
  /** y ← Ax, for A m × n. */
  dotRows(m: number, n: number, a: number, x: number, y: number): void;
  /** y ← y − Aᵀ weights, for A m × n. */
  subtractCombination(m: number, n: number, weights: number, a: number, y: number): void;
  /** y[q] += Aᵀ x[p], for A n × m, and `count` lists p of n places in `from` with as many lists q of m places in `to`. */
  multiplyCells(
    count: number,
    n: number,
    m: number,
    a: number,
    from: number,
    to: number,
    x: number,
    y: number,
    work: number,
  ): void;
  /** C(i, j) ← x[i] + y[j], for C m × n. */
  outerSum(m: number, n: number, x: number, y: number, c: number): void;
  /** Σ weights[j] · (A(i, j) − B(i, j))², both m × n. */
  squaredDistance(m: number, n: number, a: number, aRow: number, b: number, weights: number): number;
  /** Falsy if one of n entries is infinite or NaN. */
  allFinite(n: number, a: number): boolean;
}

type Entrywise = (n: number, out: number, a: number, b: number) => void;

/** For formulas, on an even number of entries. Only WebAssembly has these, since formulas have plain loops too. */
export interface SimdArithmetic extends Record<'add' | 'subtract' | 'multiply' | 'divide', Entrywise> {
  /** Falsy, and of no use, unless every angle is below a million. */
  sinCos(n: number, sines: number, cosines: number, angles: number): boolean;
}

export const WEAK_ROW = -1;
export const NULL_ROW = -2;

/** Two views of one buffer. Growing the memory replaces them. */
export interface Heap {
  reals: Float64Array;
  integers: Int32Array;
}
