import { polynomialValues } from '../element/tabulate';
import { multiplyNT, multiplyVector } from '../linalg/dense';
import { row, transpose, weighted, type Matrix } from '../linalg/matrix';
import type { Task } from '../task';
import { forEachBatch, translate } from './batches';
import type { Condition } from './boundary';
import type { Equation } from './equation';
import { faceWeights, normalPart } from './forms';
import { equationOf, type Problem } from './problem';
import { boundaryTraces, type Rules } from './rules';
import { addLocals, addMultiple, zeroFunction, type DiscreteFunction } from './solution';
import type { Space } from './space';

/** A linear functional, by its value on each basis function. It is stored as a function is. */
export type Load = DiscreteFunction;

type Density = (equation: Equation, points: Matrix) => Float64Array;

export const sourceDensity: Density = ({ source }, points) => source(points)[0];

/** Hands (f, v0) for each local basis function to `visit`, a row for each cell of a batch. */
export function forEachLocalLoad(
  space: Space,
  problem: Problem,
  rules: Rules,
  f: Density,
  visit: (cells: Int32Array, loads: Matrix) => void,
): Task<void> {
  return forEachBatch(space, problem, 'Integrating the source', (element) => {
    const table = rules.load(element);
    const tests = weighted(polynomialValues(table, transpose(element.value)), table.weights);
    return {
      points: table.points,
      visit: ({ cells, equation, points }) =>
        visit(cells, multiplyNT({ rows: cells.length, cols: tests.cols, data: f(equation, points) }, tests)),
    };
  });
}

/** v ↦ (f, v0) */
export function* cellLoad(space: Space, problem: Problem, rules: Rules, f: Density): Task<Load> {
  const load = zeroFunction(space);
  yield* forEachLocalLoad(space, problem, rules, f, (cells, loads) => addLocals(load, cells, loads));
  return load;
}

/** The value that a Neumann or Robin condition gives to A∇u·n + coefficient · u. */
export function fluxData(
  condition: Condition,
  { exact }: Equation,
  points: Matrix,
  normal: Float64Array,
): Float64Array {
  if (condition.value) return condition.value(points)[0];
  if (!exact) return new Float64Array(points.cols);
  const flux = normalPart(exact.flux(points), normal);
  if (!condition.coefficient) return flux;
  const [[coefficient], [u]] = [condition.coefficient(points), exact.value(points)];
  return flux.map((value, p) => value + coefficient[p] * u[p]);
}

/** v ↦ ⟨g, vb⟩ on the Neumann and Robin faces, with g put through `transform`. */
export function boundaryLoad(space: Space, problem: Problem, rules: Rules, transform?: (g: number) => number): Load {
  const load = zeroFunction(space);
  const traceOf = boundaryTraces(space, rules.faceDegree);
  for (const side of problem.sides) {
    if (side.condition.type === 'dirichlet') continue;
    const trace = traceOf(side);
    const points = translate(space, trace.rule.points, [side.cell]);
    const g = fluxData(side.condition, equationOf(problem, side.cell), points, trace.normal);
    addLocals(load, [side.cell], row(multiplyVector(trace.vb, faceWeights(trace, transform ? g.map(transform) : g))));
  }
  return load;
}

/** v ↦ (f, v0) + ⟨g, vb⟩ */
export function* wholeLoad(space: Space, problem: Problem, rules: Rules): Task<Load> {
  const load = yield* cellLoad(space, problem, rules, sourceDensity);
  if (problem.conditions.length > 1) addMultiple(load, 1, boundaryLoad(space, problem, rules));
  return load;
}
