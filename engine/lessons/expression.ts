// Formulas in quantities, such as "l2[n=8] / l2[n=16]". The formula language does the arithmetic, so nothing is run as code.
import { inputError } from '../fault';
import { constantValue, parseFormula } from '../formula';
import { FUNCTIONS, KEYWORDS } from '../formula/names';
import { errorKeys, type ErrorKey } from '../methods/definition';
import { signatures, type Quantity, type QuantityName, type Question, type Setting } from './quantities';

export interface Expression {
  /** With Q0, Q1, … for the answers to the questions. */
  formula: string;
  questions: Question[];
}

/** The setting that a change in square brackets makes. The empty change is the step's own. */
export type Settings = (change: string) => Setting;

const WORD = /(?<![\w.])[A-Za-z]\w*/g;
const QUANTITY = new RegExp(`\\b(${Object.keys(signatures).join('|')})\\b(?:\\(([^()]*)\\))?(?:\\[([^\\]]*)\\])?`, 'g');
const EQUATION = /^(.*[^<>=!])=([^=].*?)(?:(?:±|\+-)(.*))?$/;
/** Without a tolerance, an equation holds to this share of its sides, or of 1 if they are smaller. */
const ROUND_OFF = 1e-9;

/** The value of a formula without coordinates, such as a student's answer. */
export function numberFrom(text: string, parameters?: Record<string, number>): number {
  const value = constantValue(parseFormula(text, { field: '', dimension: 2, parameters }));
  if (value === null) throw inputError('', 'This must be a number, so it cannot depend on x or y.');
  return value;
}

export function evaluate({ formula }: Expression, answers: number[]): number {
  return numberFrom(formula, Object.fromEntries(answers.map((answer, i) => [`Q${i}`, answer])));
}

function readQuantity(name: QuantityName, list: string | undefined): Quantity {
  const signature: readonly string[] = signatures[name];
  const given = list?.split(',').map((argument) => argument.trim()) ?? [];
  const fits = (argument: string, i: number): boolean =>
    signature[i] === 'norm' ? errorKeys.includes(argument as ErrorKey) : /^[1-9]\d*$/.test(argument);
  if (given.length !== signature.length || !given.every(fits)) {
    const wanted = signature.map((kind) => (kind === 'norm' ? 'a norm such as l2' : 'a whole number from 1 up'));
    throw inputError('', `“${name}” takes ${wanted.join(' and ') || 'nothing'} in round brackets.`);
  }
  const norm = signature[0] === 'norm' ? (given.shift() as ErrorKey) : undefined;
  return { name, norm, counts: given.map(Number) };
}

export function readExpression(text: string, settings: Settings): Expression {
  const stranger = text
    .replace(QUANTITY, ' ')
    .match(WORD)
    ?.find((word) => !FUNCTIONS.has(word) && !KEYWORDS.has(word) && word !== 'pi');
  if (stranger) throw inputError('', `There is no quantity “${stranger}”.`);
  const questions: Question[] = [];
  const formula = text.replace(QUANTITY, (_, name: QuantityName, list?: string, change: string = '') => {
    const { scenario, element } = settings(change);
    return `Q${questions.push({ ...readQuantity(name, list), scenario, element }) - 1}`;
  });
  const expression = { formula, questions };
  // Errors of syntax show before anything is computed.
  evaluate(expression, Array<number>(questions.length).fill(1));
  return expression;
}

/** An equation, with or without "± tolerance", or a comparison. Its value is 1 if it holds. */
export function readClaim(text: string, settings: Settings): Expression {
  const { formula, questions } = readExpression(asComparison(text), settings);
  if (questions.length === 0) throw inputError('', 'This claim asks the engine nothing.');
  return { formula, questions };
}

function asComparison(claim: string): string {
  // The equals signs of a change are not the equation's.
  const masked = claim.replace(/\[[^\]]*\]/g, (change) => change.replaceAll('=', '\0'));
  const [, left, right, tolerance] = EQUATION.exec(masked) ?? [];
  if (left === undefined && !/[<>]/.test(claim)) throw inputError('', 'A claim needs one of =, < and >.');
  if (left === undefined) return claim;
  const allowed = tolerance ?? `${ROUND_OFF} * max(1, abs(${right}))`;
  return `abs((${left}) - (${right})) <= ${allowed}`.replaceAll('\0', '=');
}
