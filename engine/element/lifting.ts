import { leastSquaresFit } from '../basis/orthonormalize';
import { block, type Matrix } from '../linalg/matrix';
import { perUnknown, projections, type CellSpaces } from './cell-spaces';

/** Lh v is the p in P_degree that minimizes ‖Q0 p − v0‖² + Σ ‖Qb p − vb‖², so that Lh Qh p = p. */
export function liftingMatrix(spaces: CellSpaces, degree: number): Matrix {
  return leastSquaresFit(
    projections(spaces, degree),
    perUnknown(spaces, spaces.measure, (face) => face.measure),
  );
}

/** s(vb) is the p in P_k that minimizes Σ ‖Qb p − vb‖²: a lifting from the faces alone. */
export function extensionMatrix(spaces: CellSpaces): Matrix {
  const { k, cellSize, size } = spaces;
  return leastSquaresFit(
    block(projections(spaces, k), 0, cellSize, cellSize, size - cellSize),
    perUnknown(spaces, 0, (face) => face.measure).subarray(cellSize),
  );
}
