import type { Solution } from '../../analysis/solution';
import { polynomialCount } from '../../basis/monomials';
import { mapToSimplices, type Simplices } from '../../basis/quadrature';
import type { LocalElement } from '../../element/element';
import { polynomialValues, tabulateCut, weakGradientValues } from '../../element/tabulate';
import { limitError } from '../../fault';
import { compile } from '../../formula';
import { multiplyNT } from '../../linalg/dense';
import { transpose, type Matrix } from '../../linalg/matrix';
import { cornersOf, sixVolumes, turn } from '../../mesh/vector';
import { forEachBatch, translate, type Batch, type ShapeVisitor } from '../../system/batches';
import { localUnknowns } from '../../system/functions';
import type { Space } from '../../system/space';
import { finish } from '../../task';
import { vtkLagrangeNodes } from './lagrange-nodes';

/** Values at the nodes of Lagrange simplices that share none, so that jumps are kept. */
export interface SimplexGrid {
  nodesPerSimplex: number;
  /** Three coordinates a node, even in 2D; likewise `weakGradient`. */
  points: Float64Array;
  /** The nodes of each simplex in VTK's order, positively oriented. */
  connectivity: Int32Array;
  /** The cell, or the face, that each simplex is part of. */
  owners: Int32Array;
  fields: Record<string, Float64Array>;
}

interface LagrangeGrid extends SimplexGrid {
  fields: Record<'u0' | 'weakGradient', Float64Array> & Partial<Record<'lifted' | 'exact' | 'error', Float64Array>>;
}

/** Past this many nodes, the grid no longer follows the degree of the weak gradient. */
const AMPLE_NODES = 2_000_000;
const MOST_NODES = 20_000_000;
/** Equally spaced nodes are a poor basis past this degree. */
const HIGHEST_DEGREE = 10;
/** The exact solution is sampled this far inside, so that round-off cannot cross a jump or a branch cut. */
const INSET = 1e-12;

/** One above u0, so that the error has a shape, and that of the weak gradient if the size allows. */
function chooseDegree({ mesh, scheme, elements }: Space, simplices: number): number {
  const nodes = (degree: number): number => simplices * polynomialCount(mesh.dimension, degree);
  const least = Math.max(1, scheme.cellDegree, scheme.liftingDegree ?? 0);
  const wanted = elements.reduce((most, { gradient }) => Math.max(most, gradient.degree), scheme.cellDegree + 1);
  let degree = Math.max(least, Math.min(wanted, HIGHEST_DEGREE));
  while (degree > least && nodes(degree) > AMPLE_NODES) degree--;
  checkNodeCount(nodes(degree));
  return degree;
}

export function checkNodeCount(nodes: number): void {
  if (nodes <= MOST_NODES) return;
  const [count, limit] = [nodes, MOST_NODES].map((value) => value.toLocaleString('en'));
  throw limitError('mesh', `The VTU file would have ${count} nodes, past the limit of ${limit}.`);
}

export function barycentric(nodes: number[][], degree: number, inset: number): Matrix {
  const corners = nodes[0].length;
  const data = Float64Array.from(nodes.flat(), (weight) => ((1 - inset) * weight) / degree + inset / corners);
  return transpose({ rows: nodes.length, cols: corners, data });
}

function isPositive({ dimension, points }: Simplices, ids: number[]): boolean {
  const [a, b, c, d] = cornersOf(points, dimension, ids);
  return (dimension === 2 ? turn(a, b, c, [0, 0, 1]) : sixVolumes(a, b, c, d)) > 0;
}

function emptyGrid({ space, problem }: Solution, simplices: number, nodesPerSimplex: number): LagrangeGrid {
  const count = simplices * nodesPerSimplex;
  return {
    nodesPerSimplex,
    points: new Float64Array(3 * count),
    connectivity: new Int32Array(count),
    owners: new Int32Array(simplices),
    fields: {
      u0: new Float64Array(count),
      ...(space.scheme.liftingDegree !== undefined && { lifted: new Float64Array(count) }),
      ...(problem.hasExact && { exact: new Float64Array(count), error: new Float64Array(count) }),
      weakGradient: new Float64Array(3 * count),
    },
  };
}

export function lagrangeGrid(solution: Solution): LagrangeGrid {
  const { space, problem, exactShift } = solution;
  const { dimension } = space.mesh;
  const simplices = space.classes.shapeOfCell.reduce(
    (sum, s) => sum + space.elements[s].gradient.cut.simplices.length,
    0,
  );
  const degree = chooseDegree(space, simplices);
  const nodes = vtkLagrangeNodes(dimension + 1, degree);
  const [atNodes, insideNodes] = [0, INSET].map((inset) => barycentric(nodes, degree, inset));
  const mirrored = nodes.map(([a, b, ...rest]) => nodes.findIndex((node) => String(node) === String([b, a, ...rest])));
  const grid = emptyGrid(solution, simplices, nodes.length);
  const { u0, lifted, exact, error, weakGradient } = grid.fields;
  // Not the solver's samplers, which refuse a singularity that lies on a node.
  const exactOf = new Map(
    problem.equations.map(({ data }) => [data, data.exact && compile([data.exact.value.formula])]),
  );

  let next = 0;
  const visitor = (element: LocalElement): ShapeVisitor => {
    const { cut } = element.gradient;
    const table = tabulateCut(element, atNodes);
    const inside = mapToSimplices(cut, insideNodes);
    const positive = cut.simplices.map((ids) => isPositive(cut, ids));
    const visit = ({ cells, equation, points }: Batch): void => {
      const [first, count] = [next, points.cols];
      const locals = localUnknowns(solution, cells);
      u0.set(polynomialValues(table, multiplyNT(locals, element.value)).data, first);
      if (element.lifting) lifted?.set(polynomialValues(table, multiplyNT(locals, element.lifting)).data, first);
      weakGradientValues(table, locals).forEach(({ data }, axis) => {
        for (let p = 0; p < count; p++) {
          weakGradient[3 * (first + p) + axis] = data[p];
          grid.points[3 * (first + p) + axis] = points.data[axis * count + p];
        }
      });
      if (exact && error) {
        exactOf.get(equation.data)?.(translate(space, inside, cells).data, count, [
          exact.subarray(first, first + count),
        ]);
        for (let p = first; p < first + count; p++) error[p] = (exact[p] -= exactShift) - u0[p];
      }
      for (const cell of cells) {
        for (const keep of positive) {
          grid.owners[next / nodes.length] = cell;
          for (let i = 0; i < nodes.length; i++) grid.connectivity[next + i] = next + (keep ? i : mirrored[i]);
          next += nodes.length;
        }
      }
    };
    return { points: table.points, visit };
  };
  finish(forEachBatch(space, problem, 'Writing the solution', visitor));
  return grid;
}
