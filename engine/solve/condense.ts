import type { LocalElement } from '../element/element';
import { inputError } from '../fault';
import { lu, multiply, multiplyVector, solveLU } from '../linalg/dense';
import { addBlock, block, identity, type Matrix } from '../linalg/matrix';
import { keep } from '../linalg/pool';
import type { CellMatrix } from './forms';

/** A cell's matrix [K00 K0b; Kb0 Kbb], with the unknowns inside the cell eliminated. */
export interface CellOperator {
  /** Kbb − Kb0 K00⁻¹ K0b: the cell's part of the global system. */
  schur: Matrix;
  /** K00⁻¹ */
  inverse: Matrix;
  /** K00⁻¹ K0b */
  response: Matrix;
  /** Kb0 */
  coupling: Matrix;
  /** The matrix times the constant 1, condensed as a load is; absent where that is zero. */
  onConstant?: { inside: Float64Array; outside: Float64Array };
}

export function condense(
  { size, interiorSize: inner }: LocalElement,
  { matrix, onConstant }: CellMatrix,
): CellOperator {
  const outer = size - inner;
  const factors = lu(block(matrix, 0, 0, inner, inner));
  if (!factors) throw inputError('problem', 'The equations inside a cell are singular for these coefficients.');
  const response = solveLU(factors, block(matrix, 0, inner, inner, outer));
  const coupling = block(matrix, inner, 0, outer, inner);
  const schur = block(matrix, inner, inner, outer, outer);
  addBlock(schur, 0, 0, multiply(coupling, response), -1);
  const operator = { schur, inverse: solveLU(factors, identity(inner)), response, coupling };
  keep(Object.values(operator));
  if (!onConstant) return operator;
  const inside = multiplyVector(operator.inverse, onConstant.subarray(0, inner));
  const outside = multiplyVector(coupling, inside).map((value, i) => onConstant[inner + i] - value);
  return { ...operator, onConstant: { inside, outside } };
}
