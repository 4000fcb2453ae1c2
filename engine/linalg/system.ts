import type { Task } from '../task';
import type { Matrix } from './matrix';

/** Which blocks of unknowns each element couples. A block is a face, or a vertex or edge of a Lagrange element. */
export interface SystemLayout {
  /** The number of free unknowns. */
  size: number;
  blockSizes: Int32Array;
  /** A block's first index in the system's vectors, ascending; −1 for a fixed block, which the system leaves out. */
  blockStarts: Int32Array;
  /** `dimension` coordinates a block, for nested dissection. */
  blockCentres: Float64Array;
  dimension: number;
  /** Element e couples elementBlocks[elementOffsets[e] .. elementOffsets[e + 1]). */
  elementOffsets: Int32Array;
  elementBlocks: Int32Array;
}

/** A sparse matrix, as the sum of dense element matrices. */
export interface ElementSystem {
  layout: SystemLayout;
  /** One an element, over all its blocks in order, the fixed ones too. Translates share one object. */
  matrices: Matrix[];
  symmetric: boolean;
  /**
   * The constant function, as a vector of the system. Diffusion nearly annihilates it, so its part in each block
   * spans the iterative solver's coarse space.
   */
  constant: Float64Array;
}

export interface LinearSolver {
  kind: 'cholesky' | 'lu' | 'cg' | 'gmres';
  /** Of the last solve; 0 for a factorization. */
  iterations: number;
  /** An iterative solver stops at the relative residual `tolerance`, by default 1e-12. */
  solve(rightHandSide: Float64Array, tolerance?: number): Task<Float64Array>;
  /** Hands the solver's memory to the next one. It must not be used afterwards. */
  dispose(): void;
}
