import { conditional, difference, negate, ONE, power, product, quotient, square, sum, ZERO } from './algebra';
import { apply, constant, foldTree, symbol, TIME_AXIS, type Axis as SpaceAxis, type Formula } from './tree';

type Axis = SpaceAxis | typeof TIME_AXIS;

const TWO = constant(2);
const known = [0, 1, 2, TIME_AXIS].map(() => new WeakMap<Formula, Formula>());

/** The exact partial derivative. Jumps contribute nothing: a conditional is differentiated branch by branch. */
export function differentiate(formula: Formula, axis: Axis): Formula {
  return foldTree<Formula>(formula, (f, slopes) => derivative(f, slopes, axis), known[axis]);
}

/** The chain rule. Where the inner function is flat so is the whole, even if `outer` is infinite: √max(x, 0). */
function chain(outer: Formula, inner: Formula): Formula {
  if (inner.kind !== 'if') return product(inner, outer);
  const [condition, yes, no] = inner.operands;
  return conditional(condition, product(yes, outer), product(no, outer));
}

function powerRule(base: Formula, exponent: Formula, axis: Axis): Formula {
  // (√u)^p is taken as u^(p/2), so that r² is smooth at the origin.
  const root = base.kind === 'symbol' ? base.operands[0] : base;
  if (root.kind === 'sqrt') return powerRule(root.operands[0], product(constant(0.5), exponent), axis);
  return chain(product(exponent, power(base, difference(exponent, ONE))), differentiate(base, axis));
}

function erfSlope(a: Formula): Formula {
  const rootOfPi = apply('sqrt', symbol('pi', constant(Math.PI)));
  return product(quotient(TWO, rootOfPi), apply('exp', negate(square(a))));
}

function besselSlope(order: number, a: Formula): Formula {
  const shifted = (by: number): Formula => apply('besselj', constant(order + by), a);
  return order === 0 ? negate(shifted(1)) : product(constant(0.5), difference(shifted(-1), shifted(1)));
}

function derivative(f: Formula, [da, db, dc]: Formula[], axis: Axis): Formula {
  if (f.value !== null) return ZERO;
  const [a, b] = f.operands;
  const over = (denominator: Formula): Formula => chain(quotient(ONE, denominator), da);
  switch (f.kind) {
    case 'coordinate':
      return f.axis === axis ? ONE : ZERO;
    case 'symbol':
      return da;
    case 'add':
      return sum(da, db);
    case 'subtract':
      return difference(da, db);
    case 'negate':
      return negate(da);
    case 'multiply':
      return sum(product(da, b), product(a, db));
    case 'divide':
      return quotient(difference(da, product(f, db)), b);
    case 'power':
      return sum(powerRule(a, b, axis), product(db, a.value === Math.E ? ONE : apply('ln', a), f));
    case 'if':
      return conditional(a, db, dc);
    case 'min':
      return conditional(apply('atMost', a, b), da, db);
    case 'max':
      return conditional(apply('atLeast', a, b), da, db);
    case 'abs':
      // Not sign(a), whose zero would spoil the second derivative of |x|² at 0.
      return conditional(apply('less', a, ZERO), negate(da), da);
    case 'angle':
    case 'atan2':
      return quotient(difference(product(b, da), product(a, db)), sum(square(b), square(a)));
    case 'sin':
      return chain(apply('cos', a), da);
    case 'cos':
      return chain(negate(apply('sin', a)), da);
    case 'tan':
      return chain(sum(ONE, square(f)), da);
    case 'asin':
      return over(apply('sqrt', difference(ONE, square(a))));
    case 'acos':
      return negate(over(apply('sqrt', difference(ONE, square(a)))));
    case 'atan':
      return over(sum(ONE, square(a)));
    case 'sinh':
      return chain(apply('cosh', a), da);
    case 'cosh':
      return chain(apply('sinh', a), da);
    case 'tanh':
      return chain(difference(ONE, square(f)), da);
    case 'asinh':
      return over(apply('sqrt', sum(square(a), ONE)));
    case 'acosh':
      return over(apply('sqrt', difference(square(a), ONE)));
    case 'atanh':
      return over(difference(ONE, square(a)));
    case 'exp':
      return chain(f, da);
    case 'ln':
      return over(a);
    case 'log10':
      return over(product(apply('ln', constant(10)), a));
    case 'log2':
      return over(product(apply('ln', TWO), a));
    case 'sqrt':
      return over(product(TWO, f));
    case 'cbrt':
      return over(product(constant(3), square(f)));
    case 'erf':
      return chain(erfSlope(a), da);
    case 'erfc':
      return chain(negate(erfSlope(a)), da);
    case 'besselj':
      return chain(besselSlope(a.value!, b), db);
    case 'number':
    case 'sign':
    case 'floor':
    case 'ceil':
    case 'less':
    case 'atMost':
    case 'greater':
    case 'atLeast':
    case 'equal':
    case 'unequal':
    case 'and':
    case 'or':
    case 'not':
      return ZERO;
  }
}
