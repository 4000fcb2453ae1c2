// Tidies a derivative for display: −(−ππ sin πx) becomes π² sin πx. The solver computes with the formula as it came.
import { negate, power, quotient, sum } from './algebra';
import { compile } from './compile';
import { apply, constant, foldTree, type Formula } from './tree';

/** A formula with more nodes than this, written out, is past tidying. */
const LARGEST = 2000;
const MOST_TERMS = 12;

interface Term {
  coefficient: number;
  /** By a key that equal bases share. */
  factors: Map<string, { base: Formula; exponent: number }>;
}

function keyOf(formula: Formula): string {
  return foldTree<string>(formula, (node, operands) => {
    if (node.kind === 'number') return String(node.value);
    if (node.kind === 'symbol') return `$${node.name}`;
    return node.kind === 'coordinate' ? 'xyz'[node.axis] : `${node.kind}(${operands.join()})`;
  });
}

function whole(base: Formula): Term {
  return { coefficient: 1, factors: new Map([[keyOf(base), { base, exponent: 1 }]]) };
}

function raised({ coefficient, factors }: Term, n: number): Term {
  const powers = [...factors].map(([key, { base, exponent }]) => [key, { base, exponent: exponent * n }] as const);
  return { coefficient: coefficient ** n, factors: new Map(powers) };
}

function times(a: Term, b: Term): Term {
  const factors = new Map(a.factors);
  for (const [key, { base, exponent }] of b.factors) {
    const total = exponent + (factors.get(key)?.exponent ?? 0);
    if (total === 0) factors.delete(key);
    else factors.set(key, { base, exponent: total });
  }
  return { coefficient: a.coefficient * b.coefficient, factors };
}

function merged(terms: Term[]): Term[] {
  const like = new Map<string, Term>();
  for (const { coefficient, factors } of terms) {
    const key = [...factors]
      .map(([name, { exponent }]) => `${name}^${exponent}`)
      .sort()
      .join();
    const total = coefficient + (like.get(key)?.coefficient ?? 0);
    const cancels = Math.abs(total) <= 1e-14 * Math.abs(coefficient);
    if (cancels) like.delete(key);
    else like.set(key, { coefficient: total, factors });
  }
  return [...like.values()];
}

/** Numbers and names, then coordinates, then the rest. */
function rank(base: Formula): number {
  if (base.kind === 'coordinate') return 1 + base.axis;
  return base.kind === 'symbol' && base.value !== null ? 0 : 4;
}

function termFormula({ coefficient, factors }: Term): Formula {
  const sorted = [...factors.values()].sort((a, b) => rank(a.base) - rank(b.base));
  const side = (number: number, sign: number): Formula =>
    sorted
      .filter(({ exponent }) => exponent * sign > 0)
      .reduce((all, { base, exponent }) => timesInOrder(all, power(base, constant(exponent * sign))), constant(number));
  const rounded = (value: number): number => Number(value.toPrecision(14));
  const size = Math.abs(coefficient);
  const denominator = [1, 3, 7, 9, 27, 81].find((d) => Number.isInteger(rounded(size * d))) ?? 1;
  const fraction = quotient(side(rounded(size * denominator), 1), side(denominator, -1));
  return coefficient < 0 ? negate(fraction) : fraction;
}

function timesInOrder(a: Formula, b: Formula): Formula {
  return a.kind === 'number' && a.value === 1 ? b : apply('multiply', a, b);
}

function asOneTerm(terms: Term[]): Term {
  return terms.length === 1 ? terms[0] : whole(sum(...terms.map(termFormula)));
}

function termsOf(node: Formula, [a, b]: Term[][]): Term[] {
  const negated = (terms: Term[]): Term[] => terms.map((term) => ({ ...term, coefficient: -term.coefficient }));
  const exponent = node.operands[1];
  switch (node.kind) {
    case 'number':
      return merged([{ coefficient: node.value, factors: new Map() }]);
    case 'negate':
      return negated(a);
    case 'add':
      return merged([...a, ...b]);
    case 'subtract':
      return merged([...a, ...negated(b)]);
    case 'multiply':
      if (a.length * b.length > MOST_TERMS) return [times(asOneTerm(a), asOneTerm(b))];
      return merged(a.flatMap((left) => b.map((right) => times(left, right))));
    case 'divide':
      return a.map((term) => times(term, raised(asOneTerm(b), -1)));
    case 'power':
      return [
        exponent.kind === 'number' && Number.isInteger(exponent.value) && exponent.value !== 0
          ? raised(asOneTerm(a), exponent.value)
          : whole(node),
      ];
    default:
      return [whole(node)];
  }
}

const ANALYTIC =
  /^(number|coordinate|symbol|add|subtract|multiply|divide|negate|power|exp|ln|sqrt|sin|cos|angle|atan2?)$/;
/** By axis: one point in each quadrant, on no line or circle that a formula would single out. */
const PROBES = Float64Array.of(0.31, -0.57, -0.83, 0.47, 0.71, 0.23, -0.41, -0.89, 0.19, 0.61, -0.37, 0.79);

/**
 * Whether analytic terms add up to zero by an identity that collecting does not know, such as r² = x² + y². Each must
 * be large enough at every probe for its share to show.
 */
function cancelOut(terms: Formula[]): boolean {
  const isAnalytic = (term: Formula): boolean =>
    foldTree<boolean>(term, ({ kind }, operands) => ANALYTIC.test(kind) && operands.every(Boolean));
  if (!terms.every(isAnalytic)) return false;
  const values = terms.map(() => new Float64Array(4));
  compile(terms)(PROBES, 4, values);
  return [0, 1, 2, 3].every((p) => {
    const least = Math.min(...values.map((own) => Math.abs(own[p])));
    return Math.abs(values.reduce((total, own) => total + own[p], 0)) < 1e-10 * least;
  });
}

/** The same function, with like factors and like terms collected. */
export function collectTerms(formula: Formula): Formula {
  const size = foldTree<number>(formula, (_, sizes) => sizes.reduce((total, part) => total + part, 1));
  if (size > LARGEST) return formula;
  const terms = foldTree(formula, termsOf).map(termFormula);
  return cancelOut(terms) ? constant(0) : sum(...terms);
}
