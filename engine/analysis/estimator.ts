import { faceBasis, tabulateFace } from '../basis/face';
import { polynomialCount } from '../basis/monomials';
import { derivativeMatrices } from '../basis/polynomials';
import { meansOf, ruleOn } from '../basis/quadrature';
import type { LocalElement } from '../element/element';
import {
  polynomialValues,
  tabulate,
  tabulateRule,
  tabulateTraces,
  weakGradientValues,
  type Table,
} from '../element/tabulate';
import { onePiece } from '../element/weak-gradient';
import { multiply, multiplyNT, multiplyVector } from '../linalg/dense';
import { addBlock, row, rowsOf, weighted, zeros, type Matrix } from '../linalg/matrix';
import { pooled } from '../linalg/pool';
import { diameter, faceMeasures } from '../mesh/geometry';
import { forEachBatch, translate, type Batch, type ShapeVisitor } from '../system/batches';
import { normalPart } from '../system/forms';
import { elementOf, localUnknowns } from '../system/functions';
import { fluxData } from '../system/load';
import { equationOf } from '../system/problem';
import type { Space } from '../system/space';
import type { Task } from '../task';
import { addProducts, sampleCoefficients, sizeOfDiffusion } from './coefficients';
import { faceGradient } from './face-gradient';
import type { Solution } from './solution';

/*
 * A residual estimator of ‖∇u − σ‖ for σ = ∇w uh, after Chen, Wang and Ye, “A posteriori error estimates for weak
 * Galerkin finite element methods for second order elliptic problems”. With ℓ = h/p for a gradient of degree p − 1,
 *
 *   η² = ℓ² ‖(f + ∇·Aσ − b·σ − c u0)/α‖² + ℓ² ‖curl σ‖² + ℓ ‖[Aσ·n]/α‖² + ℓ ‖[σ × n]‖² + s(uh, uh),
 *
 * where α is the size of A. The first and third terms measure how far σ is from balancing the source, the second
 * and fourth how far it is from being a gradient. The stabilizer's term extends the estimator to polytopes.
 */

/** The parts of η_T², each one a cell. */
interface Parts {
  /** How far σ is from balancing the source. */
  imbalance: Float64Array;
  /** How far it is from being a gradient. */
  nonconformity: Float64Array;
  /** The stabilizer's term. */
  gaps: Float64Array;
  /** (α + |b| ℓ + |c| ℓ²)/α: by so much convection and reaction lessen the effect of an imbalance. */
  damping: Float64Array;
}

export interface Estimate extends Parts {
  /** η_T, one a cell. */
  indicators: Float64Array;
  total: number;
}

/** The jumps across each face, a row of coefficients in its orthonormal basis, and the greater α of its cells. */
interface Jumps {
  degree: number;
  flux: Matrix;
  /** Of σ less its normal part, a matrix for each axis. */
  tangential: Matrix[];
  alpha: Float64Array;
}

export function orderOf({ gradient, scheme }: LocalElement): number {
  return Math.min(gradient.degree + 1, (scheme.tensorDegree ?? scheme.faceDegree) + 1);
}

/** In 3D a face meets several pieces of Λ_k, so the gradient of the lifting, of the same order, stands in for σ. */
function withOnePiece(element: LocalElement): LocalElement {
  const { shape, gradient, lifting, basis, scheme } = element;
  if (shape.dimension === 2 || gradient.pieces.length === 1) return element;
  const derivatives = derivativeMatrices(basis, scheme.liftingDegree!);
  const matrix = zeros(derivatives.length * derivatives[0].rows, element.size);
  derivatives.forEach((derivative, axis) =>
    addBlock(matrix, axis * derivative.rows, 0, multiply(derivative, lifting!)),
  );
  return { ...element, gradient: onePiece(element, scheme.liftingDegree! - 1, matrix) };
}

/** The table of a gradient that is σ's derivative along an axis. */
function differentiated(table: Table, axis: number): Table {
  const { gradient, shape } = table.element;
  const matrix = zeros(gradient.matrix.rows, gradient.matrix.cols);
  gradient.pieces.forEach(({ basis }, piece) => {
    const derivative = derivativeMatrices(basis, gradient.degree)[axis];
    for (let component = 0; component < shape.dimension; component++) {
      const first = (shape.dimension * piece + component) * derivative.cols;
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

function difference(a: Float64Array, b: Float64Array): Float64Array {
  const result = a.slice();
  for (let p = 0; p < result.length; p++) result[p] -= b[p];
  return result;
}

function hasConstantData({ problem, inertia }: Solution): boolean {
  return (
    problem.equations.every(({ uniform, source }) => uniform && source.data[0].formula.value !== null) &&
    (inertia?.forms.equations ?? []).every(({ isUniform }) => isUniform)
  );
}

/** Adds the terms inside the cells to `parts`, and each cell's side of its faces to `jumps`. */
function cellVisitor(solution: Solution, element: LocalElement, parts: Parts, jumps: Jumps): ShapeVisitor {
  const { space } = solution;
  const { dimension, cellOffsets, cellFaces, faceCells } = space.mesh;
  // Then σ is a gradient, and its tangential part jumps only against the boundary's data.
  const isContinuous = !element.scheme.unknowns.hasFaceValues;
  const axes = [0, 1, 2].slice(0, dimension);
  const extra = hasConstantData(solution) ? 0 : dimension === 2 ? 4 : 1;
  const degree = 2 * Math.max(element.gradient.degree, element.scheme.cellDegree) + extra;
  const table = tabulateRule(element, degree);
  const derivatives = axes.map((axis) => differentiated(table, axis));
  const length = diameter(element.shape) / orderOf(element);
  const weights = table.weights.map((weight) => weight * length ** 2);
  const faces = element.shape.faces.map((_, face) => {
    const { on, normal, values, rule } = faceGradient(space, element, face, 2 * jumps.degree + 1, jumps.degree);
    return { on, normal, toCoefficients: weighted(values, rule.weights) };
  });
  const edges = innerEdges(element, 2 * jumps.degree + 1);

  const visit = ({ cells, equation, points }: Batch): void => {
    const locals = localUnknowns(solution, cells);
    const byCell = (data: Float64Array): Matrix => ({ rows: cells.length, cols: data.length / cells.length, data });
    const addSquares = (part: Float64Array, values: Float64Array, by: Float64Array): void => {
      for (let i = 0; i < cells.length; i++) {
        let sum = 0;
        for (let p = 0; p < by.length; p++) sum += by[p] * values[i * by.length + p] ** 2;
        part[cells[i]] += sum;
      }
    };
    const gradientOn = (on: Table): Float64Array[] => weakGradientValues(on, locals).map(({ data }) => data);

    const { A, b, c } = sampleCoefficients(equation, points);
    const alpha = sizeOfDiffusion(A);
    const [sigma, ...along] = [table, ...derivatives].map(gradientOn);
    const residual = equation.source(points)[0];
    const drift = equation.uniform ? [] : equation.diffusionDivergence(points);
    for (const i of axes) {
      if (A.length === 1) addProducts(residual, 1, A[0], along[i][i]);
      else for (const j of axes) addProducts(residual, 1, A[i * dimension + j], along[i][j]);
      if (drift.length > 0) addProducts(residual, 1, drift[i], sigma[i]);
      if (b.length > 0) addProducts(residual, -1, b[i], sigma[i]);
      for (let j = 0; j < i && !isContinuous; j++)
        addSquares(parts.nonconformity, difference(along[i][j], along[j][i]), weights);
    }
    addProducts(residual, -1, c, polynomialValues(table, multiplyNT(locals, element.value)).data);
    if (solution.inertia) {
      const { of, factor, forms } = solution.inertia;
      const [capacity] = equationOf(forms, cells[0]).coefficients(points);
      const values = polynomialValues(table, multiplyNT(localUnknowns(of, cells), element.value));
      addProducts(residual, -factor, capacity, values.data);
    }
    for (let p = 0; p < residual.length; p++) residual[p] /= alpha[p];
    addSquares(parts.imbalance, residual, weights);

    const [alphas, reactions, ...velocities] = [alpha, c, ...b].map((values) => meansOf(byCell(values), table.weights));
    cells.forEach((cell, i) => {
      const speed = Math.sqrt(velocities.reduce((sum, component) => sum + component[i] ** 2, 0));
      parts.damping[cell] = 1 + (speed * length + Math.abs(reactions[i]) * length ** 2) / alphas[i];
    });
    if (element.stabilizer) {
      addSquares(
        parts.gaps,
        multiplyNT(locals, element.stabilizer).data,
        new Float64Array(element.stabilizer.rows).fill(1),
      );
    }
    for (const edge of edges) {
      const [first, second] = edge.sides.map(gradientOn);
      for (const a of axes) addSquares(parts.nonconformity, difference(first[a], second[a]), edge.weights);
    }

    faces.forEach(({ on, normal, toCoefficients }, localFace) => {
      const { gradient, flux } = on(cells, locals, equation);
      const addTo = (jump: Matrix, values: Float64Array, factor: (side: number) => number): void => {
        const { cols, data } = multiplyNT(byCell(values), toCoefficients);
        for (let i = 0; i < cells.length; i++) {
          const side = cellOffsets[cells[i]] + localFace;
          const sign = factor(side);
          for (let j = 0; j < cols; j++) jump.data[cellFaces[side] * cols + j] += sign * data[i * cols + j];
        }
      };
      addTo(jumps.flux, flux, () => 1);
      cells.forEach((cell, i) => {
        const face = cellFaces[cellOffsets[cell] + localFace];
        jumps.alpha[face] = Math.max(jumps.alpha[face], alphas[i] / element.measure);
      });
      if (isContinuous && cells.every((cell) => faceCells[2 * cellFaces[cellOffsets[cell] + localFace] + 1] >= 0))
        return;
      const across = normalPart(gradient, normal);
      for (const a of axes) {
        for (let p = 0; p < across.length; p++) gradient[a][p] -= normal[a] * across[p];
        addTo(jumps.tangential[a], gradient[a], (side) => space.mesh.cellFaceSigns[side]);
      }
    });
  };
  return { points: table.points, visit, effort: 4 };
}

/** On the boundary the data stand in for the other cell, in the one component that they prescribe. */
function compareWithData(solution: Solution, side: Solution['problem']['sides'][number], jumps: Jumps): void {
  const { space, problem } = solution;
  const { face, cell, localFace, condition } = side;
  const element = elementOf(space, cell);
  const ruleDegree = 2 * jumps.degree + 1;
  const { rule, normal, values } = tabulateFace(element.shape, localFace, jumps.degree, ruleDegree);
  const coefficientsOf = (samples: Float64Array): Float64Array =>
    multiplyVector(weighted(values, rule.weights), samples);
  const points = translate(space, rule.points, [cell]);
  const equation = equationOf(problem, cell);
  if (condition.type === 'dirichlet') {
    rowsOf(jumps.flux, face, 1).data.fill(0);
    const g = (condition.value ?? equation.exact?.value)?.(points)[0];
    if (!g) return;
    const sign = space.mesh.cellFaceSigns[space.mesh.cellOffsets[cell] + localFace];
    derivativeMatrices(faceBasis(element.shape, localFace, jumps.degree), jumps.degree).forEach((derivative, axis) =>
      addBlock(jumps.tangential[axis], face, 0, row(multiplyVector(derivative, coefficientsOf(g))), -sign),
    );
    return;
  }
  for (const component of jumps.tangential) rowsOf(component, face, 1).data.fill(0);
  addBlock(jumps.flux, face, 0, row(coefficientsOf(fluxData(condition, equation, points, normal))), -1);
  if (!condition.coefficient) return;
  // Whichever trace has the higher degree is the nearer to u.
  const { v0, vb } = tabulateTraces(element, localFace, ruleDegree);
  const { cellDegree, faceDegree, tensorDegree } = space.scheme;
  const u = multiply(localUnknowns(solution, [cell]), faceDegree < (tensorDegree ?? cellDegree) ? v0 : vb).data;
  const [coefficient] = condition.coefficient(points);
  addBlock(jumps.flux, face, 0, row(coefficientsOf(coefficient.map((value, p) => value * u[p]))));
}

function emptyJumps({ mesh: { dimension, faceCount }, elements, scheme }: Space): Jumps {
  const highest = elements.reduce((max, { gradient }) => Math.max(max, gradient.degree), scheme.faceDegree);
  // Faces are many in 3D, and their bases long.
  const degree = dimension === 2 ? highest + 2 : scheme.faceDegree + 1;
  const [flux, ...tangential] = Array.from({ length: dimension + 1 }, () =>
    zeros(faceCount, polynomialCount(dimension - 1, degree)),
  );
  return { degree, flux, tangential, alpha: new Float64Array(faceCount) };
}

function meanSquare({ cols, data }: Matrix, face: number): number {
  let sum = 0;
  for (let i = face * cols; i < (face + 1) * cols; i++) sum += data[i] * data[i];
  return sum;
}

/** Needs no exact solution. */
export function* estimateError(solution: Solution): Task<Estimate> {
  const { space, problem } = solution;
  const { dimension, cellCount, faceCells } = space.mesh;
  const perCell = (): Float64Array => new Float64Array(cellCount);
  const parts = { imbalance: perCell(), nonconformity: perCell(), gaps: perCell(), damping: perCell() };
  const jumps = emptyJumps(space);
  yield* forEachBatch(space, problem, 'Estimating the error', (element) =>
    cellVisitor(solution, withOnePiece(element), parts, jumps),
  );
  // The flux may jump across a fixed face.
  for (const { face } of problem.innerSides) rowsOf(jumps.flux, face, 1).data.fill(0);
  for (const [i, side] of problem.sides.entries()) {
    if (i % 256 === 0) yield { stage: 'Estimating the error', fraction: 1 };
    pooled(() => compareWithData(solution, side, jumps));
  }

  faceMeasures(space.mesh).forEach((measure, face) => {
    const sides = faceCells[2 * face + 1] < 0 ? 1 : 2;
    const weight = (measure * measure ** (1 / (dimension - 1))) / sides;
    const flux = meanSquare(jumps.flux, face) / jumps.alpha[face] ** 2;
    const mayJump = sides === 1 || space.scheme.unknowns.hasFaceValues;
    const tangential = mayJump ? jumps.tangential.reduce((sum, part) => sum + meanSquare(part, face), 0) : 0;
    for (let side = 0; side < sides; side++) {
      const cell = faceCells[2 * face + side];
      const order = orderOf(elementOf(space, cell));
      parts.imbalance[cell] += (weight * flux) / order;
      parts.nonconformity[cell] += (weight * tangential) / order;
    }
  });
  const squares = parts.imbalance.map((own, cell) => own + parts.nonconformity[cell] + parts.gaps[cell]);
  return {
    ...parts,
    indicators: squares.map(Math.sqrt),
    total: Math.sqrt(squares.reduce((sum, square) => sum + square)),
  };
}
