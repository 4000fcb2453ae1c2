import { addBlock, identity, rowsOf, transpose, zeros, type Matrix } from '../linalg/matrix';
import { diameter } from '../mesh/geometry';
import type { Stabilizer } from '../methods/definition';
import type { CellSpaces, FaceMoments } from './cell-spaces';

/** The coefficients of Qb v0 − vb, face after face, each face's times the root of its weight. */
export function weightedGaps(spaces: CellSpaces, weightOf: (face: FaceMoments) => number): Matrix {
  const { cellSize, faceSize, size, faces } = spaces;
  const gaps = zeros(faces.length * faceSize, size);
  faces.forEach((face, f) => {
    const root = Math.sqrt(weightOf(face));
    addBlock(gaps, f * faceSize, 0, transpose(rowsOf(face.withFace, 0, cellSize)), root);
    addBlock(gaps, f * faceSize, cellSize + f * faceSize, identity(faceSize), -root);
  });
  return gaps;
}

/** The matrix S for which s(u, v) = Su · Sv. */
export function stabilizerFactor(spaces: CellSpaces, { weight, power, length }: Stabilizer): Matrix {
  const h = length === 'diameter' ? diameter(spaces.shape) : spaces.measure ** (1 / spaces.shape.dimension);
  return weightedGaps(spaces, (face) => weight * h ** -power * face.measure);
}
