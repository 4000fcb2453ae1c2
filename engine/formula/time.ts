// Formulas in t. A solve at one time takes t as a parameter, so only derivatives in time need more.
import { differentiate } from './differentiate';
import { parseFormula, type FormulaContext } from './parse';
import { LONGEST_FORMULA, tokenize } from './tokens';
import { apply, constant, foldTree, symbol, TIME_AXIS, type Formula } from './tree';

/** A parameter of the user's that is named t hides the time. */
export function usesTime(text: string, parameters: Record<string, number> = {}): boolean {
  if (Object.hasOwn(parameters, 't') || text.length > LONGEST_FORMULA) return false;
  const tokens = tokenize(text, new Set([...Object.keys(parameters), 't']));
  return tokens.some((token) => token.kind === 'name' && token.text === 't');
}

function atTime(formula: Formula, time: number): Formula {
  return foldTree<Formula>(formula, (node, operands) => {
    if (node.kind === 'coordinate') return node.axis === TIME_AXIS ? constant(time) : node;
    if (node.kind === 'number' || operands.every((operand, i) => operand === node.operands[i])) return node;
    return node.kind === 'symbol' ? symbol(node.name, operands[0]) : apply(node.kind, ...operands);
  });
}

/** ∂ᵏ/∂tᵏ of a formula, at one time. The context has the user's parameters only. */
export function timeDerivative(text: string, context: FormulaContext, order: number, time: number): Formula {
  let formula = parseFormula(text, { ...context, variables: ['t'] });
  for (let i = 0; i < order; i++) formula = differentiate(formula, TIME_AXIS);
  return atTime(formula, time);
}
