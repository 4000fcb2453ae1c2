import { zeroEnergy, type RoundEnergy } from '../element/stability';
import { gramT, symmetricEigen } from '../linalg/dense';
import { block, weighted, zeros, type Matrix } from '../linalg/matrix';

/**
 * A basis, a row each, of the functions without energy whose unknowns are zero but for `count` from `first` on.
 * The test is the solver's own, so the two never disagree about a cell.
 */
export function modesAmong({ factor, weights }: RoundEnergy, first: number, count: number): Matrix {
  const scales = weights.slice(first, first + count).map((weight) => weight ** -0.5);
  const { values, vectors } = symmetricEigen(gramT(weighted(block(factor, 0, first, factor.rows, count), scales)));
  const modes = zeros(values.filter((value) => value <= zeroEnergy).length, factor.cols);
  for (let i = 0; i < modes.rows; i++) {
    for (let j = 0; j < count; j++) modes.data[i * modes.cols + first + j] = vectors.data[i * count + j] * scales[j];
  }
  return modes;
}

/** The zero-energy modes other than the constant. */
export function spuriousModes(energy: RoundEnergy): Matrix {
  return modesAmong(energy, 1, energy.factor.cols - 1);
}
