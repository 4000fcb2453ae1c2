import { meansOf } from '../basis/quadrature';
import { inputError } from '../fault';
import { multiplyVector } from '../linalg/dense';
import { column } from '../linalg/matrix';
import { dot } from '../linalg/vector';
import { forEachBatch } from '../system/batches';
import { forEachCellMatrix, type Discretization } from '../system/cell-matrices';
import { elementOf, localUnknowns } from '../system/functions';
import { forEachLocalLoad, sourceDensity } from '../system/load';
import type { Problem } from '../system/problem';
import type { Task } from '../task';
import { faceGradient } from './face-gradient';
import type { Solution } from './solution';

export interface FluxBalance {
  /** Beside the mesh's `cellFaces`: the diffusive flux out through each face, as the cell computes it. */
  outflow: Float64Array;
  /** ∫ f − b·∇w u − c u0 over each cell, less a study's term in m. */
  source: Float64Array;
  /** Each cell's outflow less its source, with one flux a face: the mean of what its two cells compute. */
  imbalance: Float64Array;
}

/** −∫ A∇u·n, which is all that a continuous element has for a flux. */
function classicalOutflow(solution: Solution, outflow: Float64Array, ruleDegree: number): Task<void> {
  const { space, problem } = solution;
  return forEachBatch(space, problem, 'Balancing fluxes', (element) => {
    const faces = element.shape.faces.map((_, face) => faceGradient(space, element, face, ruleDegree));
    return {
      points: column(element.basis.centre),
      effort: 20,
      visit: ({ cells, equation }) => {
        const locals = localUnknowns(solution, cells);
        faces.forEach(({ on, rule, measure }, face) => {
          const flux = { rows: cells.length, cols: rule.weights.length, data: on(cells, locals, equation).flux };
          meansOf(flux, rule.weights).forEach(
            (mean, i) => (outflow[space.mesh.cellOffsets[cells[i]] + face] = -measure * mean),
          );
        });
      },
    };
  });
}

/**
 * A weak Galerkin cell's flux through a face is its own equation, tested with the function that is 1 on that face
 * alone: for diffusion, −∫ (A∇w u projected)·n plus the stabilizer's share.
 */
export function* fluxBalance(solution: Solution, discretization: Discretization, forms: Problem): Task<FluxBalance> {
  if (forms.components.length > 1)
    throw inputError('problem', 'Fluxes are balanced for equations with one unknown only.');
  const { space, problem } = solution;
  const { cellCount, faceCount, cellOffsets, cellFaces, faceCells } = space.mesh;
  const { rules } = discretization;
  const outflow = new Float64Array(cellFaces.length);
  const source = new Float64Array(cellCount);
  const weak = space.scheme.unknowns.hasFaceValues;
  const addTested = (cell: number, tested: Float64Array, sign: number): void => {
    const { constant, interiorSize } = elementOf(space, cell);
    source[cell] += sign * dot(constant, tested);
    if (!weak) return;
    const faceSize = space.blocks.sizes[0];
    for (let i = cellOffsets[cell]; i < cellOffsets[cell + 1]; i++)
      outflow[i] += sign * tested[interiorSize + (i - cellOffsets[cell]) * faceSize];
  };
  yield* forEachLocalLoad(space, problem, rules, sourceDensity, (cells, { cols, data }) =>
    cells.forEach((cell, i) => addTested(cell, data.subarray(i * cols, (i + 1) * cols), 1)),
  );
  yield* forEachCellMatrix(discretization, forms, (cells, { matrix }) =>
    cells.forEach((cell) => addTested(cell, multiplyVector(matrix, localUnknowns(solution, [cell]).data), -1)),
  );
  const { inertia } = solution;
  if (inertia) {
    yield* forEachCellMatrix(discretization, inertia.forms, (cells, { matrix }) =>
      cells.forEach((cell) =>
        addTested(cell, multiplyVector(matrix, localUnknowns(inertia.of, [cell]).data), -inertia.factor),
      ),
    );
  }
  if (!weak) yield* classicalOutflow(solution, outflow, rules.faceDegree);

  const mismatch = new Float64Array(faceCount);
  cellFaces.forEach((face, i) => (mismatch[face] += faceCells[2 * face + 1] < 0 ? 0 : outflow[i]));
  // A fixed face takes up the difference.
  for (const { face } of problem.innerSides) mismatch[face] = 0;
  const imbalance = source.map((own, cell) => {
    let sum = -own;
    for (let i = cellOffsets[cell]; i < cellOffsets[cell + 1]; i++) sum += outflow[i] - mismatch[cellFaces[i]] / 2;
    return sum;
  });
  return { outflow, source, imbalance };
}
