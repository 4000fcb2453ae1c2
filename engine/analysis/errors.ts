import { tabulateFace } from '../basis/face';
import type { LocalElement } from '../element/element';
import { gradientEvaluator, polynomialValues, weakGradientValues } from '../element/tabulate';
import { normingMatrix } from '../element/weak-gradient';
import { multiplyNT } from '../linalg/dense';
import { addBlock, rowsOf, scale, weighted, type Matrix } from '../linalg/matrix';
import { errorKeys, type ByNorm, type ErrorKey } from '../methods/definition';
import { forEachBatch, translate, type Batch, type ShapeVisitor } from '../solve/batches';
import { rulesFor, type Rules } from '../solve/rules';
import { localUnknowns, type Solution } from '../solve/solution';
import type { Task } from '../task';

/** The weighted sum of squares of exact − computed, where each row of `computed` is a cell. */
function squaredDistance(exact: Float64Array, { rows, cols, data }: Matrix, weights: Float64Array): number {
  let sum = 0;
  for (let row = 0, i = 0; row < rows; row++) {
    for (let p = 0; p < cols; p++, i++) {
      const difference = exact[i] - data[i];
      sum += weights[p] * difference * difference;
    }
  }
  return sum;
}

function sumOfSquares({ data }: Matrix): number {
  let sum = 0;
  for (let i = 0; i < data.length; i++) sum += data[i] * data[i];
  return sum;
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
  const gradientDistance = (exact: Float64Array[], computed: Matrix[]): number =>
    computed.reduce((sum, component, axis) => sum + squaredDistance(exact[axis], component, weights), 0);
  const gradientOfValue = gradientEvaluator(table, scheme.cellDegree);
  const gradientOfLifting = lifting && gradientEvaluator(table, scheme.liftingDegree as number);

  const weak = scheme.unknowns !== 'nodes';
  const toCellProjection = scale(weighted(rowsOf(table.values, 0, interiorSize), weights), 1 / element.measure);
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
    const [unshifted, ...gradient] = exact.withGradient(points);
    const u = shifted(unshifted, exactShift);
    const locals = localUnknowns(solution, cells);

    const u0 = multiplyNT(locals, value);
    add('l2', squaredDistance(u, polynomialValues(table, u0), weights));
    add('h1', gradientDistance(gradient, gradientOfValue(u0)));
    if (!weak) return;
    add('weakGradient', gradientDistance(gradient, weakGradientValues(table, locals)));
    if (lifting && gradientOfLifting) {
      const lifted = multiplyNT(locals, lifting);
      add('l2Lifted', squaredDistance(u, polynomialValues(table, lifted), weights));
      add('h1Lifted', gradientDistance(gradient, gradientOfLifting(lifted)));
    }

    // e = Qh u − uh
    const e = scale(locals, -1);
    addBlock(e, 0, 0, multiplyNT(byCell(u), toCellProjection));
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
