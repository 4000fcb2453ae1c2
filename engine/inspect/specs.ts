// What can be asked about one cell, as plain JSON. Links store these names: add to them, but never rename one.

export const solidNames = ['tetrahedron', 'cube', 'wedge', 'pyramid', 'hexagonal-prism'] as const;
export type SolidName = (typeof solidNames)[number];

export interface Polyhedron {
  points: number[][];
  /** Lists of 0-based points. */
  faces: number[][];
}

/** Edge i of a polygon runs from vertex i to the next. */
export type CellSpec = { vertices: number[][] } | { solid: SolidName } | Polyhedron;

/** "monomial" is 1, x, y, … inside and 1, t, … on each edge; "orthonormal" is what the solver computes in. */
export const basisKinds = ['monomial', 'orthonormal'] as const;
export type BasisKind = (typeof basisKinds)[number];

export const matrixNames = ['gradient', 'stiffness', 'stabilizer', 'condensed'] as const;
export type MatrixName = (typeof matrixNames)[number];

/**
 * A basis function, counted from 1 with those of v0 first, or the projections of formulas: one inside, and one for
 * each face. A face without a formula takes that of v0.
 */
export type FunctionSpec = { basisFunction: number } | { v0: string; vb: string[] };

/** Past this, one cell's dense matrices no longer follow a drag. */
export const MAX_FACES = 32;

/** The item with this number, counted from 1; a number past the end stands for the last. */
export function indexOf(number: number, count: number): number {
  return Math.min(number, count) - 1;
}
