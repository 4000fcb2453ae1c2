// An equation's terms on one region, multiplied out into products of scalars.
import { constant, constantValue, product as productOf } from '../formula';
import { samplerOf, type Datum, type Sampler } from '../formula/sampler';
import type { Dimension } from '../mesh/mesh';
import { componentsOf, type Equation } from './definition';
import type { Coefficient, Operand, Term } from './terms';

/** A component's value v0, or its weak derivative along an axis. */
export interface Factor {
  component: number;
  axis?: number;
}

/** sign · (coefficient · trial, test). Here and below a coefficient is a place in `WeakForm.coefficients.data`. */
export interface Product {
  sign: number;
  coefficient: number;
  trial: Factor;
  test: Factor;
  mayUpwind: boolean;
}

export interface WeakForm {
  componentCount: number;
  coefficients: Sampler;
  /** Whether the coefficients are the same everywhere. */
  isUniform: boolean;
  products: Product[];
  /** Whether every product is part of a number times (∇w u, ∇w v). */
  isIsotropic: boolean;
  /** Each is weighted by the mean of its coefficients. */
  stabilizers: { component: number; coefficients: number[] }[];
  /** The velocities that upwinding follows. */
  flows: { component: number; velocity: Sampler }[];
  /** Scalars and tensors that must be positive. */
  positives: { title: string; field: string; coefficients: number[] }[];
}

/** A datum's formulas: one, d for a vector, or d × d by rows for a tensor. */
export interface ParsedDatum {
  field: string;
  entries: Datum[];
}

/** An operand's entries, each a sum of factors. A gradient has d for each component in turn. */
function entriesOf({ field, operator }: Operand, equation: Equation, dimension: Dimension): Factor[][] {
  const own = componentsOf(equation, dimension).flatMap((other, component) => (other.field === field ? component : []));
  const axes = [0, 1, 2].slice(0, dimension);
  if (operator === 'value') return own.map((component) => [{ component }]);
  if (operator === 'weakGradient') return own.flatMap((component) => axes.map((axis) => [{ component, axis }]));
  if (own.length !== dimension) throw new Error(`${field} is no vector, so it has no divergence.`);
  return [own.map((component, axis) => ({ component, axis }))];
}

/** Which entry of the coefficient joins which entry of the trial to which of the test. */
function contraction(size: number, trials: number, tests: number, dimension: Dimension): number[][] {
  const isTensor = size === dimension ** 2;
  const along = size === 1 ? 1 : dimension;
  if (trials !== (isTensor ? tests : tests * along) || trials % along !== 0) {
    throw new Error(`A coefficient with ${size} entries cannot join ${trials} to ${tests}.`);
  }
  return Array.from({ length: tests * along }, (_, i) => {
    const [test, j] = [Math.floor(i / along), i % along];
    const row = test % dimension;
    return isTensor ? [row * dimension + j, test - row + j, test] : [j, i, test];
  });
}

export function expand(
  equation: Equation,
  terms: Term[],
  data: Record<string, ParsedDatum>,
  dimension: Dimension,
): WeakForm {
  const coefficients: Datum[] = [];
  const placesOf = (entries: Datum[]): number[] => {
    if (!coefficients.includes(entries[0])) coefficients.push(...entries);
    return entries.map((entry) => coefficients.indexOf(entry));
  };
  const formulasOf = (coefficient: Coefficient): Datum[] => {
    if (typeof coefficient === 'number')
      return [{ formula: constant(coefficient), field: 'problem', name: 'A coefficient' }];
    const { entries } = data[coefficient.datum];
    const { times = 1 } = coefficient;
    if (times === 1) return entries;
    return entries.map((entry) => ({ ...entry, formula: productOf(constant(times), entry.formula) }));
  };

  const used = terms.map(({ coefficient }) => typeof coefficient === 'object' && coefficient.datum);
  const positives = Object.entries(equation.data).flatMap(([name, { title, isPositive }]) =>
    isPositive && used.includes(name)
      ? { title, field: data[name].field, coefficients: placesOf(data[name].entries) }
      : [],
  );
  const form = {
    products: [] as Product[],
    stabilizers: [] as WeakForm['stabilizers'],
    flows: [] as WeakForm['flows'],
  };
  let isIsotropic = true;
  for (const term of terms) {
    const entries = formulasOf(term.coefficient);
    const components = entriesOf({ ...term.trial, operator: 'value' }, equation, dimension).map(
      ([own]) => own.component,
    );
    if (term.kind === 'stabilizer') {
      const diagonal = placesOf(entries).filter((_, i) => i % (dimension + 1) === 0);
      form.stabilizers.push(...components.map((component) => ({ component, coefficients: diagonal })));
      continue;
    }
    if (entries.every(({ formula }) => constantValue(formula) === 0)) continue;
    const { sign, mayUpwind = false } = term;
    const places = placesOf(entries);
    const [trials, tests] = [term.trial, term.test].map((operand) => entriesOf(operand, equation, dimension));
    for (const [entry, i, j] of contraction(entries.length, trials.length, tests.length, dimension)) {
      for (const trial of trials[i]) {
        form.products.push(...tests[j].map((test) => ({ sign, coefficient: places[entry], trial, test, mayUpwind })));
      }
    }
    if (mayUpwind) form.flows.push(...components.map((component) => ({ component, velocity: samplerOf(entries) })));
    isIsotropic &&=
      entries.length === 1 && [term.trial, term.test].every(({ operator }) => operator === 'weakGradient');
  }
  return {
    ...form,
    componentCount: componentsOf(equation, dimension).length,
    coefficients: samplerOf(coefficients),
    isUniform: coefficients.every(({ formula }) => constantValue(formula) !== null),
    isIsotropic,
    positives,
  };
}

/** For each two factors that differ, the products that join them one way, and those that join them the other. */
export function mirroredProducts({ products }: WeakForm): [Product[], Product[]][] {
  const rank = ({ component, axis = 3 }: Factor): number => 4 * component + axis;
  const pairs = new Map<string, [Product[], Product[]]>();
  for (const product of products) {
    const [trial, test] = [rank(product.trial), rank(product.test)];
    if (trial === test) continue;
    const key = `${Math.min(trial, test)} ${Math.max(trial, test)}`;
    if (!pairs.has(key)) pairs.set(key, [[], []]);
    pairs.get(key)![Number(trial > test)].push(product);
  }
  return [...pairs.values()];
}

/** Whether some coefficients would make the form symmetric. */
export function mayBeSymmetric(form: WeakForm): boolean {
  return mirroredProducts(form).every((sides) => sides.every((side) => side.length > 0));
}
