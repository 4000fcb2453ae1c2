import { tabulateFace } from '../basis/face';
import { derivativeMatrices } from '../basis/polynomials';
import type { LocalElement } from '../element/element';
import { normingMatrix } from '../element/weak-gradient';
import { multiply, multiplyNT, squaredDistance } from '../linalg/dense';
import { addBlock, block, copy, row, scale, weighted, type Matrix } from '../linalg/matrix';
import { pooled } from '../linalg/pool';
import { dot } from '../linalg/vector';
import { errorKeys, type ByNorm, type ErrorKey } from '../methods/definition';
import { forEachBatch, translate, type Batch, type ShapeVisitor } from '../solve/batches';
import { rulesFor, type Rules } from '../solve/rules';
import { localUnknowns, type Solution } from '../solve/solution';
import type { Task } from '../task';

function sumOfSquares({ data }: Matrix): number {
  return dot(data, data);
}

function shifted(values: Float64Array, shift: number): Float64Array {
  return shift === 0 ? values : values.map((value) => value - shift);
}

/** Adds the squared errors of each batch of one shape's cells to `squares`. */
function errorVisitor(solution: Solution, rules: Rules, element: LocalElement, squares: ByNorm): ShapeVisitor {
  const { space, exactShift } = solution;
  const { scheme, shape, value, lifting, stabilizer, interiorSize } = element;
  const table = rules.errors(element);
  const { weights } = table;
  const add = (key: ErrorKey, square: number): void => void (squares[key] = (squares[key] ?? 0) + square);
  const distance = (exact: Matrix, coefficients: Matrix, basis: Matrix, first: number = 0): number =>
    pooled(() => squaredDistance(exact, multiply(coefficients, basis), row(weights), first));
  const valueDistance = (exact: Matrix, coefficients: Matrix): number =>
    distance(exact, coefficients, table.values(coefficients.cols));
  const gradientDistance = (exact: Matrix[], coefficients: Matrix, derivatives: Matrix[]): number =>
    derivatives.reduce((sum, derivative, a) => sum + valueDistance(exact[a], multiplyNT(coefficients, derivative)), 0);
  const weakGradientDistance = (exact: Matrix[], locals: Matrix): number => {
    const coefficients = multiplyNT(locals, element.gradient.matrix);
    let sum = 0;
    for (const { piece, first, values } of table.runs()) {
      for (let a = 0; a < exact.length; a++) {
        const own = block(coefficients, 0, (piece * exact.length + a) * values.rows, locals.rows, values.rows);
        sum += distance(exact[a], own, values, first);
      }
    }
    return sum;
  };
  const ofValue = derivativeMatrices(element.basis, scheme.cellDegree);
  const ofLifting = lifting ? derivativeMatrices(element.basis, scheme.liftingDegree as number) : [];

  const weak = scheme.unknowns !== 'nodes';
  const toCellProjection = scale(weighted(table.values(interiorSize), weights), 1 / element.measure);
  const faces = (weak ? shape.faces : []).map((_, face) => {
    const { rule, values } = tabulateFace(shape, face, scheme.faceDegree, rules.projectionDegree);
    return { points: rule.points, toProjection: weighted(values, rule.weights) };
  });
  const toWeakGradient = normingMatrix(element.gradient);

  const visit = ({ cells, equation, points }: Batch): void => {
    const exact = equation.exact!;
    const byCell = (values: Float64Array): Matrix => ({
      rows: cells.length,
      cols: values.length / cells.length,
      data: values,
    });
    const [unshifted, ...derivatives] = exact.withGradient(points);
    // Copies lie in the pool, where the kernels read them as often as they need.
    const [u, ...gradient] = [shifted(unshifted, exactShift), ...derivatives].map((values) => copy(byCell(values)));
    const locals = localUnknowns(solution, cells);

    const u0 = multiplyNT(locals, value);
    add('l2', valueDistance(u, u0));
    add('h1', gradientDistance(gradient, u0, ofValue));
    if (!weak) return;
    add('weakGradient', weakGradientDistance(gradient, locals));
    if (lifting) {
      const lifted = multiplyNT(locals, lifting);
      add('l2Lifted', valueDistance(u, lifted));
      add('h1Lifted', gradientDistance(gradient, lifted, ofLifting));
    }

    // e = Qh u − uh
    const e = scale(locals, -1);
    addBlock(e, 0, 0, multiplyNT(u, toCellProjection));
    faces.forEach(({ points: local, toProjection }, face) => {
      const trace = shifted(exact.value(translate(space, local, cells))[0], exactShift);
      addBlock(e, 0, interiorSize + face * toProjection.rows, multiplyNT(byCell(trace), toProjection));
    });
    if (interiorSize > 0) add('l2Projected', element.measure * sumOfSquares(multiplyNT(e, value)));
    add(
      'energyProjected',
      sumOfSquares(multiplyNT(e, toWeakGradient)) + (stabilizer ? sumOfSquares(multiplyNT(e, stabilizer)) : 0),
    );
  };
  return { points: table.points, visit };
}

/** The norms that have a meaning for the method; none without an exact solution. */
export function* measureErrors(solution: Solution): Task<ByNorm> {
  const { space, problem, scenario } = solution;
  if (!problem.hasExact) return {};
  const rules = rulesFor(space, scenario.quadrature);
  const squares: ByNorm = {};
  yield* forEachBatch(space, problem, 'Measuring errors', (element) => errorVisitor(solution, rules, element, squares));
  return Object.fromEntries(
    errorKeys.filter((key) => key in squares).map((key) => [key, Math.sqrt(squares[key] as number)]),
  );
}
