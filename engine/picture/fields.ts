import type { Solution } from '../analysis/solution';
import type { LocalElement } from '../element/element';
import { gradientEvaluator, polynomialValues, tabulate } from '../element/tabulate';
import type { ComponentEquation } from '../equations/strong-form';
import { compile, type Evaluator } from '../formula';
import { multiplyNT } from '../linalg/dense';
import { block, zeros, type Matrix } from '../linalg/matrix';
import { translate } from '../system/batches';
import { elementOf, localUnknowns, type DiscreteFunction } from '../system/functions';
import { equationOf } from '../system/problem';
import type { CellValues, ColourScale, Range } from './picture';
import type { FieldName } from './view';

/** For some cells of one shape, a row each: the values, then (if asked for) the derivative along each axis. */
export type Sample = (cells: Int32Array) => Matrix[];

/** Something that has a value at each point of each cell. */
export interface Quantity {
  label: string;
  scale: ColourScale;
  /** That of a polynomial that is as hard to draw. */
  degree: number;
  cellwise?: boolean;
  /** Whether this is the exact solution less a discrete one. */
  isError?: boolean;
  /** Of a formula, whose size has nothing to do with the solution's: its text, and its values well inside the cells. */
  formula?: { text: string; median: number; usual: Range };
  /**
   * Prepares to sample at some points in a shape's coordinates. If `runs` is given, they come in so many equal runs,
   * each within one simplex of the cut that the field is drawn on.
   */
  at(element: LocalElement, points: Matrix, withSlopes: boolean, runs?: number): Sample;
}

export function isSolution(v: DiscreteFunction): v is Solution {
  return 'problem' in v;
}

export function hasExact(v: DiscreteFunction): v is Solution {
  return isSolution(v) && v.problem.hasExact;
}

export function letterOf(v: DiscreteFunction): string {
  return isSolution(v) ? v.name : 'v';
}

/** The solver's own samplers refuse what is not finite, but a picture samples corners, where r^(2/3) has no slope. */
const evaluators = new WeakMap<ComponentEquation, Evaluator[]>();

function evaluatorOf(equation: ComponentEquation, withSlopes: boolean): Evaluator {
  const { exact } = equation.data;
  if (!exact) throw new Error('The exact solution is not known.');
  const kept = evaluators.get(equation) ?? [];
  evaluators.set(equation, kept);
  const data = withSlopes ? [exact.value, ...exact.gradient] : [exact.value];
  return (kept[+withSlopes] ??= compile(data.map(({ formula }) => formula)));
}

/** Where a formula has no value, as x ln x at 0, the sample beside it stands in. */
function fillGaps({ data, cols }: Matrix): void {
  for (let p = 0; p < data.length; p++) {
    if (Number.isFinite(data[p])) continue;
    const stand = p % cols ? data[p - 1] : data.subarray(p, p + cols).find(Number.isFinite);
    data[p] = stand ?? 0;
  }
}

/** The exact solution at points in the mesh's coordinates, which come in one run for each cell. */
export function sampleExact(u: Solution, cells: Int32Array, points: Matrix, withSlopes: boolean): Matrix[] {
  const count = points.cols / cells.length;
  const result = Array.from({ length: withSlopes ? 1 + points.rows : 1 }, () => zeros(cells.length, count));
  for (let first = 0, last = 0; first < cells.length; first = last) {
    const equation = equationOf(u.problem, cells[first]);
    while (last < cells.length && equationOf(u.problem, cells[last]) === equation) last++;
    const run =
      last - first === cells.length ? points : block(points, 0, first * count, points.rows, (last - first) * count);
    const out = result.map(({ data }) => data.subarray(first * count, last * count));
    evaluatorOf(equation, withSlopes)(run.data, run.cols, out);
  }
  result.forEach(fillGaps);
  for (let p = 0; u.exactShift && p < points.cols; p++) result[0].data[p] -= u.exactShift;
  return result;
}

/** a − b, in place of a. */
export function subtract(a: Matrix, b: Matrix): Matrix {
  for (let i = 0; i < a.data.length; i++) a.data[i] -= b.data[i];
  return a;
}

function polynomialField(v: DiscreteFunction, map: 'value' | 'lifting', degree: number, label: string): Quantity {
  return {
    label,
    scale: isSolution(v) ? 'sequential' : 'diverging',
    degree,
    at(element, points, withSlopes) {
      const table = tabulate(element, points, [0]);
      const slopes = withSlopes && degree > 0 ? gradientEvaluator(table, degree) : undefined;
      return (cells) => {
        const coefficients = multiplyNT(localUnknowns(v, cells), element[map] as Matrix);
        return [polynomialValues(table, coefficients), ...(slopes?.(coefficients) ?? [])];
      };
    },
  };
}

function valueField(v: DiscreteFunction): Quantity {
  const { unknowns, cellDegree } = v.space.scheme;
  return polynomialField(v, 'value', cellDegree, `${letterOf(v)}_${!unknowns.hasFaceValues ? 'h' : '0'}`);
}

function liftedField(v: DiscreteFunction): Quantity | undefined {
  const degree = v.space.scheme.liftingDegree;
  return degree === undefined ? undefined : polynomialField(v, 'lifting', degree, `L_h${letterOf(v)}_h`);
}

function exactField(u: DiscreteFunction): Quantity | undefined {
  if (!hasExact(u)) return undefined;
  return {
    label: u.name,
    scale: 'sequential',
    degree: 6,
    at: (_, points, withSlopes) => (cells) => sampleExact(u, cells, translate(u.space, points, cells), withSlopes),
  };
}

/** The exact solution less a discrete field. */
export function errorOf(u: DiscreteFunction, discrete: Quantity | undefined): Quantity | undefined {
  const exact = exactField(u);
  if (!exact || !discrete) return undefined;
  return {
    label: `${exact.label} − ${discrete.label}`,
    scale: 'diverging',
    degree: discrete.degree + 2,
    isError: true,
    at(...where) {
      const [sample, less] = [exact.at(...where), discrete.at(...where)];
      return (cells) => {
        const result = sample(cells);
        less(cells).forEach((part, i) => subtract(result[i], part));
        return result;
      };
    },
  };
}

function cellField(label: string, scale: ColourScale, valueOf: (cell: number) => number): Quantity {
  return {
    label,
    scale,
    degree: 0,
    cellwise: true,
    at:
      (_, { cols }) =>
      (cells) => {
        const values = zeros(cells.length, cols);
        cells.forEach((cell, row) => values.data.fill(valueOf(cell), row * cols, (row + 1) * cols));
        return [values];
      },
  };
}

export function givenField({ label, scale, values }: CellValues, cellCount: number): Quantity {
  if (values.length !== cellCount) throw new Error(`${label} has ${values.length} values for ${cellCount} cells.`);
  return cellField(label, scale, (cell) => values[cell]);
}

function chosenDegreeField({ space }: DiscreteFunction): Quantity | undefined {
  const { gradient } = space.scheme;
  if (gradient.space !== 'polynomial' || gradient.degree !== 'auto') return undefined;
  return cellField('j', 'whole', (cell) => elementOf(space, cell).gradient.degree);
}

function indicatorField(v: DiscreteFunction): Quantity | undefined {
  const indicators = isSolution(v) ? v.indicators : undefined;
  return indicators && cellField('η_T', 'sequential', (cell) => indicators[cell]);
}

/** Each gives nothing where it does not apply. A new field is a name in view.ts and a line here. */
const fieldMakers: Record<Exclude<FieldName, 'formula'>, (v: DiscreteFunction) => Quantity | undefined> = {
  u0: valueField,
  lifted: liftedField,
  exact: exactField,
  error: (u) => errorOf(u, valueField(u)),
  'lifted-error': (u) => errorOf(u, liftedField(u)),
  'gradient-degree': chosenDegreeField,
  indicator: indicatorField,
};

/** The caller brings the field of a formula, whose code loads on demand. */
export function fieldsOf(v: DiscreteFunction, formula?: Quantity): Map<FieldName, Quantity> {
  const fields = new Map<FieldName, Quantity>();
  for (const [name, make] of Object.entries(fieldMakers)) {
    const field = make(v);
    if (field) fields.set(name as FieldName, field);
  }
  return formula ? fields.set('formula', formula) : fields;
}
