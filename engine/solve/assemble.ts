import { addBlock, column, copy } from '../linalg/matrix';
import type { MethodSpec } from '../scenario/types';
import type { Task } from '../task';
import { translate } from './batches';
import { forEachCellMatrix } from './cell-matrices';
import { condense, type CellOperator } from './condense';
import { robinForm, type CellMatrix } from './forms';
import type { Problem } from './problem';
import { boundaryTraces, type Rules } from './rules';
import { elementOf } from './solution';
import type { Space } from './space';

export interface Assembly {
  /** One a cell. Translates with the same coefficients share theirs. */
  operators: CellOperator[];
  symmetric: boolean;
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
export function* assemble(space: Space, problem: Problem, rules: Rules, method: MethodSpec): Task<Assembly> {
  const operators = [] as CellOperator[];
  operators.length = space.mesh.cellCount;
  const robin = robinTerms(space, problem, rules);
  let last: { form: CellMatrix; operator: CellOperator } | undefined;
  const { symmetric } = yield* forEachCellMatrix(space, problem, rules, method, (cells, form) => {
    const element = elementOf(space, cells[0]);
    for (let i = 0; i < cells.length; i++) {
      const terms = robin.size > 0 ? robin.get(cells[i]) : undefined;
      if (!terms && last?.form !== form) last = { form, operator: condense(element, form) };
      operators[cells[i]] = terms ? condense(element, withTerms(form, terms)) : last!.operator;
    }
  });
  return { operators, symmetric };
}
