export { negate, product, sum } from './algebra';
export { compile, type Evaluator } from './compile';
export { differentiate } from './differentiate';
export { checkParameterName } from './names';
export { parseFormula, type FormulaContext } from './parse';
export { toTeX } from './tex';
export { unknownNames } from './tokens';
export { constant, constantValue, type Formula } from './tree';
