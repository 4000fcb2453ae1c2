import { locator } from '../../basis/locate';
import type { LocalElement } from '../../element/element';
import { polynomialValues, tabulate, weakGradientValues, type Table } from '../../element/tabulate';
import type { Component } from '../../equations/definition';
import { inputError, type ScenarioError } from '../../fault';
import { parseFormula, type Formula, type FormulaContext } from '../../formula';
import { tolerantSampler } from '../../integrate/sampling';
import { multiplyNT } from '../../linalg/dense';
import { addBlock, block, rowsOf, zeros, type Matrix } from '../../linalg/matrix';
import { translate } from '../../system/batches';
import { localUnknowns } from '../../system/functions';
import type { Solution } from '../solution';
import { variablesOf } from './variables';

/** A formula in the coordinates, the solution's components, their weak derivatives, and on faces the normal. */
export interface SolutionFormula {
  field: string;
  /** The same with 1 for each of those, which shows where it is sharp whatever the solution is. */
  weight: Formula;
  /** At a table's points in each of some cells. The values may not be finite. */
  at(solutions: Solution[], table: Table, cells: ArrayLike<number>, normal?: Float64Array): Float64Array;
}

export function solutionFormula(
  text: string,
  context: FormulaContext,
  components: Component[],
  isOnFaces: boolean = false,
): SolutionFormula {
  const { dimension, field } = context;
  const variables = variablesOf(components, dimension, isOnFaces);
  const sample = tolerantSampler([parseFormula(text, { ...context, variables })]);
  const ones = Object.fromEntries(variables.map((name) => [name, 1]));
  return {
    field,
    weight: parseFormula(text, { ...context, parameters: { ...ones, ...context.parameters } }),
    at(solutions, table, cells, normal) {
      const points = translate(solutions[0].space, table.points, cells);
      const inputs = zeros(3 + variables.length, points.cols);
      addBlock(inputs, 0, 0, points);
      solutions.forEach((solution, i) => {
        const locals = localUnknowns(solution, cells);
        const value = polynomialValues(table, multiplyNT(locals, table.element.lifting ?? table.element.value));
        [value, ...weakGradientValues(table, locals)].forEach(({ data }, j) =>
          inputs.data.set(data, (3 + i * (dimension + 1) + j) * points.cols),
        );
      });
      normal?.forEach((n, axis) => rowsOf(inputs, inputs.rows - dimension + axis, 1).data.fill(n));
      return sample(inputs)[0];
    },
  };
}

export function notFinite({ field }: SolutionFormula, where: string): ScenarioError {
  return inputError(field, `The formula is not finite ${where}.`);
}

/** An element's table at points that may lie in any piece of its gradient. */
export function tableAt(element: LocalElement, points: Matrix): Table {
  if (element.gradient.pieces.length === 1) return tabulate(element, points, [0]);
  const find = locator(element.gradient.cut);
  return tabulate(
    element,
    points,
    Array.from({ length: points.cols }, (_, p) => find(block(points, 0, p, points.rows, 1).data).simplex),
  );
}
