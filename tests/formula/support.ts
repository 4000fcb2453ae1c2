import { ScenarioError, type Fault } from '../../engine/fault';
import { compile, differentiate, parseFormula, type Formula } from '../../engine/formula';

export function parse(text: string, parameters: Record<string, number> = {}, dimension: 2 | 3 = 2) {
  return parseFormula(text, { field: 'problem.exact', dimension, parameters });
}

export function at(formula: Formula, ...point: number[]) {
  const out = new Float64Array(1);
  compile([formula])(Float64Array.from(point), 1, [out]);
  return out[0];
}

export function derive(formula: Formula, ...axes: (0 | 1 | 2)[]) {
  return axes.reduce((f, axis) => differentiate(f, axis), formula);
}

/** The fault of a refused formula. Anything but a ScenarioError fails the test. */
export function refusal(text: string, parameters: Record<string, number> = {}): Fault | undefined {
  try {
    parse(text, parameters);
    return undefined;
  } catch (error) {
    if (error instanceof ScenarioError) return error.fault;
    throw error;
  }
}
