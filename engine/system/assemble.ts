import type { TraceTable } from '../element/tabulate';
import { copy } from '../linalg/matrix';
import { append } from '../mesh/topology';
import type { Task } from '../task';
import { translate } from './batches';
import { forEachCellMatrix, type Discretization } from './cell-matrices';
import { condense, type CondensedCell } from './condense';
import { addRobinTerm, type CellMatrix } from './forms';
import { elementOf } from './functions';
import type { Problem } from './problem';
import { boundaryTraces } from './rules';

export interface Assembly {
  /** One a cell. Translates with the same coefficients share theirs. */
  cells: CondensedCell[];
  symmetric: boolean;
}

interface RobinTerm {
  component: number;
  trace: TraceTable;
  coefficient: Float64Array;
}

/** Those of each cell that has some. */
function robinTerms({ space, rules }: Discretization, { components }: Problem): Map<number, RobinTerm[]> {
  const traceOf = boundaryTraces(space, rules.faceDegree);
  const terms = new Map<number, RobinTerm[]>();
  components.forEach(({ sides }, component) => {
    for (const side of sides) {
      if (!side.condition.coefficient) continue;
      const trace = traceOf(side);
      const [coefficient] = side.condition.coefficient(translate(space, trace.rule.points, [side.cell]));
      if (coefficient.some((value) => value !== 0)) append(terms, side.cell, { component, trace, coefficient });
    }
  });
  return terms;
}

function withTerms({ matrix, onConstants }: CellMatrix, terms: RobinTerm[]): CellMatrix {
  const result = { matrix: copy(matrix), onConstants: onConstants.map((own) => own && own.slice()) };
  for (const { component, trace, coefficient } of terms) addRobinTerm(result, component, trace, coefficient);
  return result;
}

/** As `forEachCellMatrix`, but a cell with Robin faces has their terms in a matrix of its own. */
export function forEachMatrixWithRobin(
  discretization: Discretization,
  problem: Problem,
  visit: (cells: Int32Array, matrix: CellMatrix) => void,
): Task<{ symmetric: boolean }> {
  const robin = robinTerms(discretization, problem);
  return forEachCellMatrix(discretization, problem, (cells, matrix) => {
    const plain = robin.size > 0 ? cells.filter((cell) => !robin.has(cell)) : cells;
    if (plain.length > 0) visit(plain, matrix);
    if (plain.length === cells.length) return;
    for (const cell of cells) if (robin.has(cell)) visit(Int32Array.of(cell), withTerms(matrix, robin.get(cell)!));
  });
}

/** Forms each cell's matrix and eliminates the unknowns inside it. */
export function* assemble(discretization: Discretization, problem: Problem): Task<Assembly> {
  const { space } = discretization;
  const condensed = [] as CondensedCell[];
  condensed.length = space.mesh.cellCount;
  const known = new WeakMap<CellMatrix, CondensedCell>();
  const { symmetric } = yield* forEachMatrixWithRobin(discretization, problem, (cells, matrix) => {
    const own = known.get(matrix) ?? condense(elementOf(space, cells[0]), matrix);
    // A matrix of several cells may serve the next batch too.
    if (cells.length > 1) known.set(matrix, own);
    for (let i = 0; i < cells.length; i++) condensed[cells[i]] = own;
  });
  return { cells: condensed, symmetric };
}
