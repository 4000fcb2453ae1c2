import { faceBasis } from '../basis/face';
import { depthIn } from '../basis/locate';
import { basisValues } from '../basis/polynomials';
import { multiply } from '../linalg/dense';
import { zeros, type Matrix } from '../linalg/matrix';
import { triangulateFace } from '../mesh/cut';
import { faceGeometry } from '../mesh/geometry';
import type { CellShape } from '../mesh/mesh';
import type { DiscreteFunction } from '../system/functions';
import { isSolution, letterOf, type Quantity } from './fields';

export function hasFaceValues({ space }: DiscreteFunction): boolean {
  return space.scheme.unknowns.hasFaceValues;
}

/** vb on some faces, a row each, from the values of their common basis. */
export function faceValues({ skeleton }: DiscreteFunction, faces: Int32Array, basis: Matrix): Matrix {
  const size = basis.rows;
  const coefficients = zeros(faces.length, size);
  for (let row = 0; row < faces.length; row++) {
    for (let i = 0; i < size; i++) coefficients.data[row * size + i] = skeleton[faces[row] * size + i];
  }
  return multiply(coefficients, basis);
}

/** vb on each cell's face of the given number, for points that lie on that face. */
export function faceField(v: DiscreteFunction, face: number): Quantity {
  const { mesh, scheme } = v.space;
  return {
    label: `${letterOf(v)}_b`,
    scale: isSolution(v) ? 'sequential' : 'diverging',
    degree: scheme.faceDegree,
    at({ shape }, points) {
      const basis = basisValues(faceBasis(shape, face, scheme.faceDegree, scheme.tensorDegree), points);
      return (cells) => {
        const faces = cells.map((cell) => mesh.cellFaces[mesh.cellOffsets[cell] + face]);
        return [faceValues(v, faces, basis)];
      };
    },
  };
}

interface FacePlane {
  normal: Float64Array;
  /** A point's distance from the plane, positive outside. */
  heightOf(point: Float64Array): number;
  /** Whether a point lies over the face, or misses it by less than a share of it. */
  holds(point: Float64Array, slack: number): boolean;
}

export function facePlanes(shape: CellShape): FacePlane[] {
  const { dimension, points } = shape;
  return shape.faces.map(([corner], face) => {
    const { normal } = faceGeometry(shape, face);
    return {
      normal,
      heightOf: (point) => normal.reduce((sum, n, a) => sum + n * (point[a] - points[corner * dimension + a]), 0),
      holds: (point, slack) => triangulateFace(shape, face).some((ids) => depthIn(shape, ids, normal)(point) > -slack),
    };
  });
}
