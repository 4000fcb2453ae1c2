import { mapToSimplices } from '../basis/quadrature';
import { nodesInside, sharedParts } from '../element/lagrange';
import { multiplyVector } from '../linalg/dense';
import { transpose, type Matrix } from '../linalg/matrix';
import { translate } from './batches';
import type { BoundarySide } from './boundary';
import { equationOf, type Problem } from './problem';
import { boundaryTraces, type Rules } from './rules';
import { elementOf, zeroFunction } from './solution';
import type { Space } from './space';

/** The blocks on a boundary face, each with the corners of the part of the cell that it belongs to. */
function blocksOn(space: Space, { cell, face, localFace }: BoundarySide): { block: number; corners: number[] }[] {
  const { shape, scheme } = elementOf(space, cell);
  const corners = shape.faces[localFace];
  if (scheme.unknowns !== 'nodes') return [{ block: face, corners }];
  const { elementBlocks, elementOffsets } = space.blocks;
  return sharedParts(shape, scheme.cellDegree)
    .map((part, i) => ({ block: elementBlocks[elementOffsets[cell] + i], corners: part }))
    .filter((part) => part.corners.every((corner) => corners.includes(corner)));
}

function dirichletSides(problem: Problem): Problem['sides'] {
  return problem.sides.filter(({ condition }) => condition.type === 'dirichlet');
}

/** 1 for each block that a Dirichlet condition fixes. */
export function fixedBlocks(space: Space, problem: Problem): Uint8Array {
  const fixed = new Uint8Array(space.blocks.sizes.length);
  for (const side of dirichletSides(problem)) for (const { block } of blocksOn(space, side)) fixed[block] = 1;
  return fixed;
}

/** A skeleton vector with ub = Qb g on the Dirichlet faces, or g at Lagrange nodes, and zero elsewhere. */
export function dirichletValues(space: Space, problem: Problem, rules: Rules): Float64Array {
  const { skeleton } = zeroFunction(space);
  const traceOf = boundaryTraces(space, rules.projectionDegree);
  for (const side of dirichletSides(problem)) {
    const g = side.condition.value ?? equationOf(problem, side.cell).exact?.value;
    if (!g) continue;
    const sample = (local: Matrix): Float64Array => g(translate(space, local, [side.cell]))[0];
    const projection = (): Float64Array => {
      const { rule, values } = traceOf(side);
      return multiplyVector(
        values,
        sample(rule.points).map((value, p) => value * rule.weights[p]),
      );
    };
    const interpolant = (corners: number[]): Float64Array => {
      const nodes = nodesInside(corners.length, space.scheme.cellDegree);
      const barycentric = transpose({
        rows: nodes.length,
        cols: corners.length,
        data: Float64Array.from(nodes.flat()),
      });
      return sample(mapToSimplices({ ...elementOf(space, side.cell).shape, simplices: [corners] }, barycentric));
    };
    for (const { block, corners } of blocksOn(space, side)) {
      skeleton.set(
        space.scheme.unknowns === 'nodes' ? interpolant(corners) : projection(),
        space.blocks.offsets[block],
      );
    }
  }
  return skeleton;
}
