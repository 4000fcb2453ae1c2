import type { Solution } from '../../analysis/solution';
import { faceBasis } from '../../basis/face';
import { basisValues } from '../../basis/polynomials';
import { mapToSimplices } from '../../basis/quadrature';
import { inputError } from '../../fault';
import { triangulateFace } from '../../mesh/cut';
import { cellsOfShape } from '../../system/space';
import { barycentric, checkNodeCount, type SimplexGrid } from './lagrange-grid';
import { vtkLagrangeNodes } from './lagrange-nodes';

/** ub on each face, which is taken from the first of its cells. */
export function lagrangeFaces({ space, skeleton, scenario }: Solution): SimplexGrid {
  const { mesh, scheme, classes } = space;
  const { dimension, faceCount, faceCells, facePoints, cellFaces, cellOffsets } = mesh;
  if (!scheme.unknowns.hasFaceValues)
    throw inputError('', `The method "${scenario.method.name}" has no values on the faces to write.`);
  const degree = Math.max(1, scheme.faceDegree);
  const nodes = vtkLagrangeNodes(dimension, degree);
  const atNodes = barycentric(nodes, degree, 0);
  const mostSimplices = facePoints.length - (dimension - 1) * faceCount;
  checkNodeCount(mostSimplices * nodes.length);
  const owners = new Int32Array(mostSimplices);
  const ub = new Float64Array(mostSimplices * nodes.length);
  const points = new Float64Array(3 * ub.length);

  let next = 0;
  space.elements.forEach(({ shape }, s) => {
    shape.faces.forEach((_, localFace) => {
      const faceOf = (cell: number): number => cellFaces[cellOffsets[cell] + localFace];
      const cells = cellsOfShape(space, s).filter((cell) => faceCells[2 * faceOf(cell)] === cell);
      if (cells.length === 0) return;
      const simplices = triangulateFace(shape, localFace);
      const local = mapToSimplices({ dimension, points: shape.points, simplices }, atNodes);
      const basis = basisValues(faceBasis(shape, localFace, scheme.faceDegree, scheme.tensorDegree), local);
      const { rows: size, cols: count } = basis;
      for (const cell of cells) {
        const face = faceOf(cell);
        owners.fill(face, next / nodes.length, next / nodes.length + simplices.length);
        for (let p = 0; p < count; p++, next++) {
          for (let a = 0; a < dimension; a++)
            points[3 * next + a] = classes.origins[cell * dimension + a] + local.data[a * count + p];
          for (let i = 0; i < size; i++) ub[next] += skeleton[face * size + i] * basis.data[i * count + p];
        }
      }
    });
  });
  return {
    nodesPerSimplex: nodes.length,
    points: points.slice(0, 3 * next),
    connectivity: new Int32Array(next).map((_, node) => node),
    owners: owners.slice(0, next / nodes.length),
    fields: { ub: ub.slice(0, next) },
  };
}
