import { derivativeMatrices } from '../basis/polynomials';
import { meansOf, referenceRule, ruleOn } from '../basis/quadrature';
import type { LocalElement } from '../element/element';
import { polynomialValues, tabulate, tabulateRule, weakGradientValues, type Table } from '../element/tabulate';
import { inputError } from '../fault';
import { multiply, multiplyNT, multiplyVector } from '../linalg/dense';
import { addBlock, row, rowsOf, zeros, type Matrix } from '../linalg/matrix';
import { memoize } from '../memo';
import { diameter, faceMeasures } from '../mesh/geometry';
import { forEachBatch, translate, type Batch, type ShapeVisitor } from '../solve/batches';
import { fluxOf, sampleCoefficients, type Coefficients } from '../solve/coefficients';
import { normalPart } from '../solve/forms';
import { fluxData } from '../solve/load';
import { equationOf } from '../solve/problem';
import { boundaryTraces } from '../solve/rules';
import { localUnknowns, type Solution } from '../solve/solution';
import type { Task } from '../task';
import { faceGradient } from './face-gradient';

/*
 * A residual estimator of ‖∇u − σ‖ for σ = ∇w uh, after Chen, Wang and Ye, “A posteriori error estimates for weak
 * Galerkin finite element methods for second order elliptic problems”. With ℓ = h/p for a gradient of degree p − 1,
 *
 *   η² = ℓ² ‖(f + ∇·Aσ − b·σ − c u0)/α‖² + ℓ² ‖curl σ‖² + ℓ ‖[Aσ·n]/α‖² + ℓ ‖[σ·t]‖² + s(uh, uh),
 *
 * where α is the size of A. The first and third terms measure how far σ is from balancing the source, the second
 * and fourth how far it is from being a gradient. The stabilizer's term extends the estimator to polygons.
 */

export interface Estimate {
  /** η_T, one a cell. */
  indicators: Float64Array;
  total: number;
}

/** The sums over its cells of Aσ·n and σ·t at each face's Gauss points, and the greater α of the two. */
interface Jumps {
  normal: Matrix;
  tangential: Matrix;
  alpha: Float64Array;
}

function tangentOf(normal: Float64Array): Float64Array {
  return Float64Array.of(-normal[1], normal[0]);
}

function orderOf({ gradient, scheme }: LocalElement): number {
  return Math.min(gradient.degree + 1, scheme.faceDegree + 1);
}

function sizeOfDiffusion({ A }: Coefficients): Float64Array {
  return A.length === 1 ? A[0] : A[0].map((value, p) => (value + A[3][p]) / 2);
}

/** The table of a gradient that is σ's derivative along an axis. */
function differentiated(table: Table, axis: number): Table {
  const { gradient } = table.element;
  const matrix = zeros(gradient.matrix.rows, gradient.matrix.cols);
  gradient.pieces.forEach(({ basis }, piece) => {
    const derivative = derivativeMatrices(basis, gradient.degree)[axis];
    for (const first of [2 * piece * derivative.cols, (2 * piece + 1) * derivative.cols]) {
      addBlock(matrix, first, 0, multiply(derivative, rowsOf(gradient.matrix, first, derivative.cols)));
    }
  });
  return { ...table, element: { ...table.element, gradient: { ...gradient, matrix } } };
}

/** The edges between the pieces of Λ_k, across which σ·t may jump, and Aσ·n is continuous if A is a number. */
function innerEdges(element: LocalElement, ruleDegree: number): { sides: Table[]; weights: Float64Array }[] {
  const { cut, pieces } = element.gradient;
  if (pieces.length === 1) return [];
  return cut.simplices.flatMap((first, i) =>
    cut.simplices.slice(0, i).flatMap((second, j) => {
      const [a, b] = first.filter((corner) => second.includes(corner));
      if (b === undefined) return [];
      const length = Math.hypot(cut.points[2 * a] - cut.points[2 * b], cut.points[2 * a + 1] - cut.points[2 * b + 1]);
      const { points, weights } = ruleOn({ ...cut, simplices: [[a, b]] }, ruleDegree);
      const sides = [i, j].map((piece) => tabulate(element, points, [piece]));
      return [{ sides, weights: weights.map((weight) => (weight * length * length) / orderOf(element)) }];
    }),
  );
}

/** Adds the terms inside the cells to `squares`, and each cell's side of its faces to `jumps`. */
function cellVisitor(
  solution: Solution,
  element: LocalElement,
  ruleDegree: number,
  squares: Float64Array,
  jumps: Jumps,
): ShapeVisitor {
  const { space } = solution;
  const { cellOffsets, cellFaces } = space.mesh;
  const table = tabulateRule(element, 2 * Math.max(element.gradient.degree, element.scheme.cellDegree) + 4);
  const derivatives = [differentiated(table, 0), differentiated(table, 1)];
  const weights = table.weights.map((weight) => weight * (diameter(element.shape) / orderOf(element)) ** 2);
  const faces = element.shape.faces.map((_, face) => faceGradient(space, element, face, ruleDegree));
  const edges = innerEdges(element, ruleDegree);

  const visit = ({ cells, equation, points }: Batch): void => {
    const locals = localUnknowns(solution, cells);
    const addSquares = (values: Float64Array, by: Float64Array): void => {
      const sums = meansOf({ rows: cells.length, cols: by.length, data: values.map((value) => value * value) }, by);
      cells.forEach((cell, i) => (squares[cell] += sums[i]));
    };
    const gradientOn = (on: Table): Float64Array[] => weakGradientValues(on, locals).map(({ data }) => data);

    const coefficients = sampleCoefficients(equation, points);
    const { b, c } = coefficients;
    const alpha = sizeOfDiffusion(coefficients);
    const [sigma, alongX, alongY] = [table, ...derivatives].map(gradientOn);
    const [fluxX, fluxY] = [fluxOf(coefficients, alongX)[0], fluxOf(coefficients, alongY)[1]];
    const u0 = polynomialValues(table, multiplyNT(locals, element.value)).data;
    const drift = equation.diffusionDivergence(points);
    const residual = equation.source(points)[0].map((f, p) => {
      const transport = sigma.reduce((sum, component, a) => sum + (drift[a][p] - (b[a]?.[p] ?? 0)) * component[p], 0);
      return (f + fluxX[p] + fluxY[p] + transport - c[p] * u0[p]) / alpha[p];
    });
    addSquares(residual, weights);
    addSquares(
      alongX[1].map((value, p) => value - alongY[0][p]),
      weights,
    );
    const alphas = meansOf({ rows: cells.length, cols: weights.length, data: alpha }, table.weights);

    if (element.stabilizer)
      addSquares(multiplyNT(locals, element.stabilizer).data, new Float64Array(element.stabilizer.rows).fill(1));
    for (const edge of edges) {
      const [first, second] = edge.sides.map(gradientOn);
      for (const a of [0, 1])
        addSquares(
          first[a].map((value, p) => value - second[a][p]),
          edge.weights,
        );
    }
    faces.forEach(({ on, normal }, localFace) => {
      const { gradient, flux } = on(cells, locals, equation);
      const tangential = normalPart(gradient, tangentOf(normal));
      const count = jumps.normal.cols;
      cells.forEach((cell, i) => {
        const face = cellFaces[cellOffsets[cell] + localFace];
        addBlock(jumps.normal, face, 0, row(flux.subarray(i * count, (i + 1) * count)));
        addBlock(jumps.tangential, face, 0, row(tangential.subarray(i * count, (i + 1) * count)));
        jumps.alpha[face] = Math.max(jumps.alpha[face], alphas[i] / element.measure);
      });
    });
  };
  return { points: table.points, visit, effort: 4 };
}

/** From values at the Gauss points of (0, 1) to the derivative of their interpolant there. */
const differentiationMatrix = memoize((ruleDegree: number): Matrix => {
  const t = rowsOf(referenceRule(1, ruleDegree).points, 1, 1).data;
  const products = t.map((own, i) => t.reduce((product, other, j) => (i === j ? product : product * (own - other)), 1));
  const matrix = zeros(t.length, t.length);
  for (const i of t.keys()) {
    for (const j of t.keys()) {
      if (i === j) continue;
      const entry = products[i] / products[j] / (t[i] - t[j]);
      matrix.data[i * t.length + j] = entry;
      matrix.data[i * t.length + i] -= entry;
    }
  }
  return matrix;
});

/** On the boundary the data stand in for the other cell, in the one component that they prescribe. */
function compareWithData(solution: Solution, ruleDegree: number, jumps: Jumps): void {
  const { space, problem } = solution;
  const { cellOffsets, cellFaceSigns } = space.mesh;
  const traceOf = boundaryTraces(space, ruleDegree);
  for (const side of problem.sides) {
    const { face, cell, localFace, condition } = side;
    const { rule, normal, measure, v0, vb } = traceOf(side);
    const points = translate(space, rule.points, [cell]);
    const equation = equationOf(problem, cell);
    if (condition.type === 'dirichlet') {
      rowsOf(jumps.normal, face, 1).data.fill(0);
      const g = (condition.value ?? equation.exact?.value)?.(points)[0];
      const sign = cellFaceSigns[cellOffsets[cell] + localFace];
      if (g)
        addBlock(jumps.tangential, face, 0, row(multiplyVector(differentiationMatrix(ruleDegree), g)), -sign / measure);
      continue;
    }
    rowsOf(jumps.tangential, face, 1).data.fill(0);
    addBlock(jumps.normal, face, 0, row(fluxData(condition, equation, points, normal)), -1);
    if (!condition.coefficient) continue;
    // Whichever trace has the higher degree is the nearer to u.
    const u = multiply(
      localUnknowns(solution, [cell]),
      space.scheme.faceDegree < space.scheme.cellDegree ? v0 : vb,
    ).data;
    addBlock(jumps.normal, face, 0, row(condition.coefficient(points)[0].map((value, p) => value * u[p])));
  }
}

/** Needs no exact solution. */
export function* estimateError(solution: Solution): Task<Estimate> {
  const { space, problem } = solution;
  const { dimension, cellCount, faceCount, faceCells } = space.mesh;
  if (dimension !== 2) throw inputError('adapt', 'Errors are estimated, and meshes adapted, in 2D only.');
  const highest = space.elements.reduce((max, { gradient }) => Math.max(max, gradient.degree), space.scheme.faceDegree);
  const ruleDegree = 2 * highest + 5;
  const { weights } = referenceRule(1, ruleDegree);
  const squares = new Float64Array(cellCount);
  const jumps = {
    normal: zeros(faceCount, weights.length),
    tangential: zeros(faceCount, weights.length),
    alpha: new Float64Array(faceCount),
  };
  yield* forEachBatch(space, problem, 'Estimating the error', (element) =>
    cellVisitor(solution, element, ruleDegree, squares, jumps),
  );
  compareWithData(solution, ruleDegree, jumps);

  const meanSquares = (jump: Matrix): Float64Array =>
    meansOf({ ...jump, data: jump.data.map((value) => value * value) }, weights);
  const [normal, tangential] = [meanSquares(jumps.normal), meanSquares(jumps.tangential)];
  faceMeasures(space.mesh).forEach((length, face) => {
    const cells = faceCells.subarray(2 * face, 2 * face + 2).filter((cell) => cell >= 0);
    const square = length * length * (normal[face] / jumps.alpha[face] ** 2 + tangential[face]);
    for (const cell of cells)
      squares[cell] += square / cells.length / orderOf(space.elements[space.classes.shapeOfCell[cell]]);
  });
  return { indicators: squares.map(Math.sqrt), total: Math.sqrt(squares.reduce((sum, square) => sum + square)) };
}
