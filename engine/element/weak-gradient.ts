import { polynomialCount } from '../basis/monomials';
import { derivativeMatrices, type PolynomialBasis } from '../basis/polynomials';
import type { Simplices } from '../basis/quadrature';
import { multiplyTN } from '../linalg/dense';
import { addBlock, rowsOf, unset, zeros, type Matrix } from '../linalg/matrix';
import type { CellBasis, CellSpaces } from './cell-spaces';

/** ∇w as a polynomial on each piece of the cell. There is one piece, or one for each simplex of the cut. */
export interface WeakGradient {
  degree: number;
  cut: Simplices;
  pieces: { measure: number; basis: PolynomialBasis }[];
  /** From the local unknowns to coefficients, by piece, then axis, then basis function. */
  matrix: Matrix;
}

export function onePiece({ cut, measure, basis }: CellBasis, degree: number, matrix: Matrix): WeakGradient {
  return { degree, cut, pieces: [{ measure, basis }], matrix };
}

/**
 * The weak gradient in [P_j]^d, from (∇w v, q) = (∇v0, q) + ⟨vb − v0, q·n⟩. This is the definition
 * −(v0, ∇·q) + ⟨vb, q·n⟩ integrated by parts, so that polynomials of high degree need no derivatives.
 */
export function polynomialGradient(spaces: CellSpaces, j: number): WeakGradient {
  const { shape, measure, basis, k, cellSize, faceSize, size, faces } = spaces;
  const count = polynomialCount(shape.dimension, j);
  const matrix = zeros(shape.dimension * count, size);
  derivativeMatrices(basis, k).forEach((derivative, axis) => {
    addBlock(matrix, axis * count, 0, rowsOf(derivative, 0, Math.min(count, derivative.rows)));
  });
  faces.forEach((face, f) => {
    const [withCell, withFace] = [rowsOf(face.withCell(), 0, count), rowsOf(face.withFace, 0, count)];
    for (let axis = 0; axis < shape.dimension; axis++) {
      const factor = (face.measure * face.normal[axis]) / measure;
      addBlock(matrix, axis * count, cellSize + f * faceSize, withFace, factor);
      addBlock(matrix, axis * count, 0, withCell, -factor);
    }
  });
  return onePiece(spaces, j, matrix);
}

/** The gradient's matrix, scaled so that Euclidean norms of its images are L² norms. */
export function normingMatrix({ pieces, matrix }: WeakGradient): Matrix {
  const result = unset(matrix.rows, matrix.cols);
  const [from, to] = [matrix.data, result.data];
  const count = to.length / pieces.length;
  for (let piece = 0; piece < pieces.length; piece++) {
    const root = Math.sqrt(pieces[piece].measure);
    for (let i = piece * count; i < (piece + 1) * count; i++) to[i] = root * from[i];
  }
  return result;
}

/** Turns a gradient's components: component a of the result is Σ_b turn[b][a] · component b. */
export function turnComponents(matrix: Matrix, turn: Matrix): Matrix {
  const { rows, cols, data } = matrix;
  return { rows, cols, data: multiplyTN(turn, { rows: turn.rows, cols: (rows * cols) / turn.rows, data }).data };
}
