import type { FindingCode, Remedy } from '../fault';
import type { ErrorKey } from '../methods/definition';
import type { Measures } from '../spec';

/** What `wg-playground solve --json` prints. Fields may be added, but never changed or removed. */
export interface SolveResult {
  mesh: {
    dimension: 2 | 3;
    cells: number;
    faces: number;
    boundaryFaces: number;
    /** Area or volume. */
    measure: number;
    boundaryMeasure: number;
  };
  /** The cells' mean diameter, weighted by measure. */
  h: number;
  /** The size of the global system. */
  unknowns: number;
  /** The norms that have a meaning for the method; none without an exact solution. */
  errors: Partial<Record<ErrorKey, number>>;
  /** Where the scenario has a `measure`. */
  measures?: Measures;
  /** Of a study of modes: the lowest, rising, with repeats. */
  eigenvalues?: number[];
  /** Of a wave, at the end: ½ (m ∂u0/∂t, ∂u0/∂t) and ½ a(u, u). */
  energy?: { kinetic: number; potential: number };
  /** Where j is automatic: how many cells took each degree. */
  chosenJ?: { j: number; cells: number }[];
  /** With `adapt`: every level, from the given mesh to this one. `estimate` is that of the error in the gradient. */
  levels?: {
    cells: number;
    unknowns: number;
    estimate: number;
    errors: Partial<Record<ErrorKey, number>>;
    eigenvalue?: number;
  }[];
  /** A factorization takes 0 iterations. */
  solver: { kind: string; iterations: number };
  seconds: { mesh: number; assemble: number; solve: number; errors: number; total: number };
  /** What was mended in the mesh, and what may spoil the result. */
  warnings: string[];
  /** Why the result may mislead. Each message is in `warnings` too. A remedy's `change` replaces parts of the scenario. */
  findings: { code: FindingCode; message: string; field?: string; remedies?: Remedy[] }[];
}

export interface ConvergenceRow extends SolveResult {
  n: number;
  /** The orders in h since the row before; null on the first row, and where the error is round-off. */
  rates: Partial<Record<ErrorKey, number | null>>;
  /** For each measure that is one number, its order in h over this row and the two before; null where it shows none. */
  measureRates?: Record<string, number | null>;
  /** The same for each eigenvalue. */
  eigenvalueRates?: (number | null)[];
}

/** What `wg-playground converge --json` prints. */
export interface ConvergenceResult {
  rows: ConvergenceRow[];
  /** The orders that theory promises for a smooth solution. */
  promisedRates: Partial<Record<ErrorKey, number>>;
  /** For each such measure, the limit that its last three rows point to; null where they show no order. */
  extrapolated?: Record<string, number | null>;
  extrapolatedEigenvalues?: (number | null)[];
  /** Those of all rows, each once. */
  warnings: string[];
}
