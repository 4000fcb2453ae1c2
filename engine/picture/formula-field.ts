import { solutionFormula, type SolutionFormula } from '../analysis/measures/solution-formula';
import type { Solution } from '../analysis/solution';
import { locator } from '../basis/locate';
import { mapToSimplices } from '../basis/quadrature';
import type { LocalElement } from '../element/element';
import { tabulate } from '../element/tabulate';
import { equationOfProblem } from '../equations';
import { componentsOf } from '../equations/definition';
import { inputError } from '../fault';
import { copy, rowsOf, type Matrix } from '../linalg/matrix';
import { parametersAt } from '../problem/time';
import { cellsOfShape } from '../system/space';
import type { Task } from '../task';
import { inBatches, simplexCount } from './drawing';
import type { Quantity, Sample } from './fields';
import { divisions, latticeOf } from './lattice';

/** A formula of the solution. Its samples are NaN where it is not finite. */
export interface FormulaField extends Quantity {
  /** The first such point of a picture. */
  gapAt?: number[];
}

const degree = 6;
const longestLabel = 26;
/** Of a cell's width: the step of the differences that stand in for slopes. */
const step = 1e-6;
/** The usual values are taken from about so many simplices, on a lattice that is shrunk by this share. */
const surveyed = 4000;
const inset = 0.0731;

/** The numbers that a formula of this solution may name. */
function parametersOf({ scenario, time = 0 }: Solution): Record<string, number> | undefined {
  return parametersAt(scenario.problem, scenario.study, time);
}

function labelOf(text: string): string {
  const label = text
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/(\^|\*\*)([23])(?![\d.^])/g, (_, __, power) => (power === '2' ? '²' : '³'))
    .replaceAll('**', '^')
    .replaceAll('*', '·')
    .replaceAll('-', '−');
  return label.length > longestLabel ? `${label.slice(0, longestLabel - 1)}…` : label;
}

/** The piece of the weak gradient for each run of points. Its middle decides, so that the pieces' jumps stay sharp. */
function piecesOf({ gradient }: LocalElement, { rows, cols, data }: Matrix, runs: number): number[] {
  if (gradient.pieces.length === 1) return [0];
  const locate = locator(gradient.cut);
  const length = cols / runs;
  return Array.from({ length: runs }, (_, run) => {
    const middle = new Float64Array(rows);
    for (let a = 0; a < rows; a++) {
      for (let p = run * length; p < (run + 1) * length; p++) middle[a] += data[a * cols + p] / length;
    }
    return locate(middle).simplex;
  });
}

function moved(points: Matrix, axis: number, distance: number): Matrix {
  const result = copy(points);
  const { data } = rowsOf(result, axis, 1);
  for (let p = 0; p < data.length; p++) data[p] += distance;
  return result;
}

function fieldOf(solutions: Solution[], formula: SolutionFormula, label: string): FormulaField {
  const { origins } = solutions[0].space.classes;
  const field: FormulaField = {
    label,
    scale: 'sequential',
    degree,
    at(element, points, withSlopes, runs): Sample {
      const { rows: dimension, cols } = points;
      const pieces = piecesOf(element, points, runs ?? cols);
      const distance = step * element.measure ** (1 / dimension);
      const beside = Array.from({ length: withSlopes ? dimension : 0 }, (_, axis) => moved(points, axis, distance));
      const tables = [points, ...beside].map((where) => tabulate(element, where, pieces));
      return (cells) => {
        const [values, ...slopes] = tables.map((table) => formula.at(solutions, table, cells));
        for (let p = 0; p < values.length; p++) {
          for (const slope of slopes) {
            const quotient = (slope[p] - values[p]) / distance;
            slope[p] = Number.isFinite(quotient) ? quotient : 0;
          }
          if (Number.isFinite(values[p])) continue;
          values[p] = NaN;
          const first = dimension * cells[Math.floor(p / cols)];
          if (runs)
            field.gapAt ??= Array.from(
              { length: dimension },
              (_, a) => origins[first + a] + points.data[a * cols + (p % cols)],
            );
        }
        return [values, ...slopes].map((data) => ({ rows: cells.length, cols, data }));
      };
    },
  };
  return field;
}

/** The finite values off the cells' faces, where a pole such as that of 1/x is most likely to lie, in rising order. */
function* innerValues({ space }: Solution, field: Quantity): Task<Float64Array> {
  const { dimension, cellCount } = space.mesh;
  const count = simplexCount(space);
  const stride = Math.ceil(count / surveyed);
  const lattice = copy(latticeOf(dimension, Math.min(3, divisions(dimension, degree, count))).barycentric);
  // Unevenly, so that no point stays on a cell's line of symmetry.
  const weightOf = (corner: number): number => Math.sqrt(corner + 2);
  const total = Array.from({ length: lattice.rows }, (_, corner) => weightOf(corner)).reduce((a, b) => a + b);
  lattice.data.forEach((share, i) => {
    lattice.data[i] = (1 - inset) * share + (inset * weightOf(Math.floor(i / lattice.cols))) / total;
  });
  const found: number[] = [];
  for (const [s, element] of space.elements.entries()) {
    // Scattered by the golden ratio, as every n-th cell of a grid may be a single column.
    const cells = cellsOfShape(space, s).filter((cell) => ((cell * 0.6180339887) % 1) * stride < 1);
    if (cells.length === 0) continue;
    const { cut } = element.gradient;
    const points = mapToSimplices(cut, lattice);
    const sample = field.at(element, points, false, cut.simplices.length);
    yield* inBatches(cells, points.cols, cells[0] / cellCount, (batch) => {
      for (const value of sample(batch)[0].data) if (!Number.isNaN(value)) found.push(value);
    });
  }
  return Float64Array.from(found).toSorted();
}

/** Refuses a formula that cannot be read, or that has no value to draw. */
export function* formulaField(solutions: Solution[], text: string): Task<FormulaField> {
  const [first] = solutions;
  const { dimension } = first.space.mesh;
  const context = { field: 'view.formula', dimension, parameters: parametersOf(first) };
  const components = componentsOf(equationOfProblem(first.scenario.problem), dimension);
  const field = fieldOf(solutions, solutionFormula(text, context, components), labelOf(text));
  const values = yield* innerValues(first, field);
  if (values.length === 0) throw inputError(context.field, 'The formula is not finite at any point that was tried.');
  field.formula = { text, median: values[values.length >> 1], usual: [values[0], values[values.length - 1]] };
  return field;
}
