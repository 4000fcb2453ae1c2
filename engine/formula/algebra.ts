// Builders that drop zeros and ones and gather signs and numbers, so that derivatives stay short.
import { apply, constant, type Formula } from './tree';

export const ZERO = constant(0);
export const ONE = constant(1);

function isOne(f: Formula): boolean {
  return f.kind === 'number' && f.value === 1;
}

function isNegative(f: Formula): boolean {
  return f.kind === 'negate' || (f.kind === 'number' && f.value < 0);
}

export function negate(f: Formula): Formula {
  if (f.value === 0) return ZERO;
  if (f.kind === 'number') return constant(-f.value);
  return f.kind === 'negate' ? f.operands[0] : apply('negate', f);
}

function add(a: Formula, b: Formula): Formula {
  if (a.value === 0) return b;
  if (b.value === 0) return a;
  if (a.kind === 'number' && b.kind === 'number') return constant(a.value + b.value);
  return isNegative(b) ? apply('subtract', a, negate(b)) : apply('add', a, b);
}

function multiply(a: Formula, b: Formula): Formula {
  if (a.value === 0 || b.value === 0) return ZERO;
  if (isNegative(a)) return negate(multiply(negate(a), b));
  if (isNegative(b)) return negate(multiply(a, negate(b)));
  if (isOne(a)) return b;
  if (isOne(b)) return a;
  if (a.kind === 'number' && b.kind === 'number') return constant(a.value * b.value);
  const constantFirst = b.kind === 'number' || (a.value === null && b.value !== null);
  return constantFirst ? apply('multiply', b, a) : apply('multiply', a, b);
}

export function sum(...terms: Formula[]): Formula {
  return terms.reduce(add, ZERO);
}

export function product(...factors: Formula[]): Formula {
  return factors.reduce(multiply, ONE);
}

export function difference(a: Formula, b: Formula): Formula {
  return add(a, negate(b));
}

export function quotient(a: Formula, b: Formula): Formula {
  if (a.value === 0) return ZERO;
  if (isOne(b)) return a;
  return isNegative(a) ? negate(quotient(negate(a), b)) : apply('divide', a, b);
}

export function power(base: Formula, exponent: Formula): Formula {
  if (exponent.value === 0) return ONE;
  return isOne(exponent) ? base : apply('power', base, exponent);
}

export function square(f: Formula): Formula {
  return apply('power', f, constant(2));
}

export function conditional(condition: Formula, yes: Formula, no: Formula): Formula {
  if (condition.value !== null) return condition.value !== 0 ? yes : no;
  return yes.value !== null && yes.value === no.value ? yes : apply('if', condition, yes, no);
}
