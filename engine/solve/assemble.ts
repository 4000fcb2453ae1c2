import type { LocalElement } from '../element/element';
import { tabulateTraces } from '../element/tabulate';
import { constantValue } from '../formula';
import { addBlock, column, copy } from '../linalg/matrix';
import { lazy } from '../memo';
import type { Task } from '../task';
import { forEachBatch, translate, type Batch, type ShapeVisitor } from './batches';
import { checkPositive, isSymmetric, sampleCoefficients, sliceCoefficients, type Coefficients } from './coefficients';
import { condense, type CellOperator } from './condense';
import type { Equation } from './equation';
import { generalForm, normalPart, poissonForm, robinForm, upwindForm, type CellMatrix } from './forms';
import type { Problem } from './problem';
import { boundaryTraces, type Rules } from './rules';
import type { Space } from './space';

export interface Assembly {
  /** One a cell. Translates with the same coefficients share theirs. */
  operators: CellOperator[];
  symmetric: boolean;
}

function isPoisson({ uniform, data }: Equation): boolean {
  return (
    uniform && data.diffusion.length === 1 && !data.convection.length && constantValue(data.reaction.formula) === 0
  );
}

function sameCoefficients(first: Coefficients, second: Coefficients): boolean {
  const same = (a: Float64Array, b: Float64Array): boolean => a.every((value, p) => value === b[p]);
  return (
    first.A.every((a, i) => same(a, second.A[i])) &&
    first.b.every((b, i) => same(b, second.b[i])) &&
    same(first.c, second.c)
  );
}

/** The Robin terms of each cell that has some. */
function robinTerms(space: Space, problem: Problem, rules: Rules): Map<number, Required<CellMatrix>[]> {
  const traceOf = boundaryTraces(space, rules.faceDegree);
  const terms = new Map<number, Required<CellMatrix>[]>();
  for (const side of problem.sides) {
    if (!side.condition.coefficient) continue;
    const trace = traceOf(side);
    const [coefficient] = side.condition.coefficient(translate(space, trace.rule.points, [side.cell]));
    if (coefficient.some((value) => value !== 0)) {
      terms.set(side.cell, [...(terms.get(side.cell) ?? []), robinForm(trace, coefficient)]);
    }
  }
  return terms;
}

function withTerms(form: CellMatrix, terms: Required<CellMatrix>[]): CellMatrix {
  const matrix = copy(form.matrix);
  const onConstant = form.onConstant?.slice() ?? new Float64Array(matrix.rows);
  for (const term of terms) {
    addBlock(matrix, 0, 0, term.matrix);
    addBlock(column(onConstant), 0, 0, column(term.onConstant));
  }
  return { matrix, onConstant };
}

/** Forms each cell's matrix and eliminates the unknowns inside it. */
export function* assemble(space: Space, problem: Problem, rules: Rules, upwind: boolean): Task<Assembly> {
  const assembly: Assembly = { operators: Array.from({ length: space.mesh.cellCount }), symmetric: true };
  const robin = robinTerms(space, problem, rules);
  const uniform = problem.equations.every((equation) => equation.uniform);

  const visitorOf = (element: LocalElement): ShapeVisitor => {
    const table = lazy(() => rules.form(element, uniform));
    const formOf = lazy(() => generalForm(table(), upwind));
    const traces = lazy(() => element.shape.faces.map((_, face) => tabulateTraces(element, face, rules.faceDegree)));
    const local = uniform ? column(element.basis.centre) : table().points;

    const cellMatrix = (equation: Equation, cell: number, sampled: Coefficients): CellMatrix => {
      if (isPoisson(equation)) return poissonForm(element, sampled.A[0][0]);
      const form = formOf()(uniform ? spread(sampled, table().weights.length) : sampled);
      if (!upwind || !sampled.b.length) return form;
      for (const trace of traces()) {
        const velocity = equation.velocity(translate(space, trace.rule.points, [cell]));
        addBlock(form.matrix, 0, 0, upwindForm(trace, normalPart(velocity, trace.normal)));
      }
      return form;
    };

    let last: { equation: Equation; form: CellMatrix; operator: () => CellOperator } | undefined;
    const visit = ({ cells, equation, points }: Batch): void => {
      const sampled = sampleCoefficients(equation, points);
      checkPositive(equation, sampled, points);
      assembly.symmetric &&= isSymmetric(sampled);
      const own = (i: number): Coefficients => sliceCoefficients(sampled, i * local.cols, local.cols);
      for (let i = 0; i < cells.length; i++) {
        // Piecewise constant coefficients repeat from cell to cell, too.
        const repeats = equation.uniform || (i > 0 && !upwind && sameCoefficients(own(i), own(i - 1)));
        if (last?.equation !== equation || !repeats) {
          const form = cellMatrix(equation, cells[i], own(i));
          last = { equation, form, operator: lazy(() => condense(element, form)) };
        }
        const terms = robin.get(cells[i]);
        assembly.operators[cells[i]] = terms ? condense(element, withTerms(last.form, terms)) : last.operator();
      }
    };
    return { points: local, visit, effort: uniform ? 1 : element.size / 4 };
  };
  yield* forEachBatch(space, problem, 'Assembling', visitorOf);
  return assembly;
}

function spread({ A, b, c }: Coefficients, count: number): Coefficients {
  const everywhere = (values: Float64Array): Float64Array => new Float64Array(count).fill(values[0]);
  return { A: A.map(everywhere), b: b.map(everywhere), c: everywhere(c) };
}
