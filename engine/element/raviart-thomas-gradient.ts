import { polynomialCount } from '../basis/monomials';
import { orthonormalize } from '../basis/orthonormalize';
import { basisValues } from '../basis/polynomials';
import { ruleOn } from '../basis/quadrature';
import { gramT, multiply, multiplyNT } from '../linalg/dense';
import { addBlock, identity, rowsOf, weighted, zeros } from '../linalg/matrix';
import type { CellSpaces } from './cell-spaces';
import { onePiece, polynomialGradient, type WeakGradient } from './weak-gradient';

/** RT_k = [P_k]^d + x P_k lies in [P_k+1]^d, so its weak gradient is the projection of that space's. */
export function raviartThomasGradient(spaces: CellSpaces): WeakGradient {
  const { shape, cut, basis, k, cellSize } = spaces;
  const { dimension } = shape;
  const count = polynomialCount(dimension, k + 1);
  const lower = polynomialCount(dimension, k - 1);
  const { points, weights } = ruleOn(cut, 2 * k + 2);
  const phi = basisValues(basis, points, k + 1);

  // The part of x φ that lies beyond [P_k]^d, for each φ of degree exactly k.
  const beyond = zeros(cellSize - lower, dimension * count);
  for (let axis = 0; axis < dimension; axis++) {
    const moment = weights.map((weight, p) => weight * (points.data[axis * points.cols + p] - basis.centre[axis]));
    const products = multiplyNT(
      weighted(rowsOf(phi, lower, cellSize - lower), moment),
      rowsOf(phi, cellSize, count - cellSize),
    );
    addBlock(beyond, 0, axis * count + cellSize, products);
  }
  const { transform } = orthonormalize(beyond, new Float64Array(beyond.cols).fill(1));
  const projection = gramT(multiply(transform, beyond));
  for (let axis = 0; axis < dimension; axis++) addBlock(projection, axis * count, axis * count, identity(cellSize));
  return onePiece(spaces, k + 1, multiply(projection, polynomialGradient(spaces, k + 1).matrix));
}
