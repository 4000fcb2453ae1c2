// The differential equation behind a weak form. Products tested with a derivative make up the flux, and the others
// are terms of lower order.
import { constant, differentiate, negate, product, sum, type Formula } from '../formula';
import { samplerOf, type Datum, type Sampler } from '../formula/sampler';
import type { Axis } from '../formula/tree';
import type { Dimension } from '../mesh/mesh';
import type { Product, WeakForm } from './weak-form';

/** One component's equation on one region: −∇·(A∇u) + b·∇u + cu, and any terms in other components, equal f. */
export interface ComponentEquation {
  data: {
    /** One entry for a multiple of the identity, else d × d by rows. */
    diffusion: Datum[];
    /** Empty where b = 0. */
    convection: Datum[];
    reaction: Datum;
    source: Datum;
    /** u, ∇u, the flux, and the source that u needs. */
    exact?: { value: Datum; gradient: Datum[]; flux: Datum[]; source: Datum };
  };
  /** Whether it has terms that A, b and c do not describe. */
  isCoupled: boolean;
  /** Whether A, b and c are the same everywhere. */
  uniform: boolean;
  /** A, then b, then c. */
  coefficients: Sampler;
  velocity: Sampler;
  /** The divergence of each column of A. */
  diffusionDivergence: Sampler;
  source: Sampler;
  /** u alone, u followed by ∇u, and the flux. */
  exact?: { value: Sampler; withGradient: Sampler; flux: Sampler };
}

function axesOf(dimension: Dimension): Axis[] {
  return ([0, 1, 2] as const).slice(0, dimension);
}

export function divergence(components: Datum[]): Formula {
  return sum(...components.map(({ formula }, axis) => differentiate(formula, axis as Axis)));
}

function signed(sign: number, formula: Formula): Formula {
  return sign < 0 ? negate(formula) : formula;
}

function deriveFrom(
  form: WeakForm,
  component: number,
  values: Datum[],
  axes: Axis[],
  inertia: Formula = constant(0),
): ComponentEquation['data']['exact'] {
  const value = values[component];
  const derived = (formula: Formula, name: string): Datum => ({ formula, field: value.field, name });
  const applied = ({ sign, coefficient, trial }: Product): Formula => {
    const { formula } = values[trial.component];
    const operand = trial.axis === undefined ? formula : differentiate(formula, trial.axis as Axis);
    return signed(sign, product(form.coefficients.data[coefficient].formula, operand));
  };
  const testedWith = (axis?: Axis): Formula[] =>
    form.products.filter(({ test }) => test.component === component && test.axis === axis).map(applied);
  const gradient = axes.map((axis) =>
    derived(differentiate(value.formula, axis), 'The gradient of the exact solution'),
  );
  const flux = axes.map((axis) => derived(sum(...testedWith(axis)), 'The flux of the exact solution'));
  const source = sum(inertia, negate(divergence(flux)), ...testedWith());
  return { value, gradient, flux, source: derived(source, 'The source that follows from the exact solution') };
}

/** A, b and c: what a component's equation has of that component itself. */
function ownCoefficients(
  form: WeakForm,
  own: Product[],
  axes: Axis[],
): Pick<ComponentEquation['data'], 'diffusion' | 'convection' | 'reaction'> {
  const joining = (trial?: Axis, test?: Axis): Product[] =>
    own.filter((candidate) => candidate.trial.axis === trial && candidate.test.axis === test);
  const total = (products: Product[]): Datum => {
    const terms = products.map(({ sign, coefficient }) => signed(sign, form.coefficients.data[coefficient].formula));
    if (terms.length === 0) return { formula: constant(0), field: 'problem', name: 'A coefficient' };
    return {
      ...form.coefficients.data[products[0].coefficient],
      formula: terms.length === 1 ? terms[0] : sum(...terms),
    };
  };
  const tensor = axes.flatMap((test) => axes.map((trial) => joining(trial, test)));
  const spelling = (products: Product[]): string => products.map(({ sign, coefficient }) => [sign, coefficient]).join();
  const isScalar = tensor.every((entry, i) => spelling(entry) === (i % (axes.length + 1) ? '' : spelling(tensor[0])));
  const velocity = axes.map((axis) => joining(axis));
  return {
    diffusion: (isScalar ? [tensor[0]] : tensor).map(total),
    convection: velocity.some((products) => products.length > 0) ? velocity.map(total) : [],
    reaction: total(joining()),
  };
}

function columnDivergences(diffusion: Datum[], axes: Axis[]): Datum[] {
  return axes.map((axis) => ({
    formula:
      diffusion.length === 1
        ? differentiate(diffusion[0].formula, axis)
        : divergence(diffusion.filter((_, i) => i % axes.length === axis)),
    field: diffusion[0].field,
    name: 'The derivative of the diffusion',
  }));
}

/**
 * `exact` lists every component. A source that is not given follows from it, or else is `noSource`. `inertia` is the
 * exact solution's term in time.
 */
export function componentEquation(
  form: WeakForm,
  component: number,
  dimension: Dimension,
  given: { exact?: Datum[]; source?: Datum; noSource: Datum; inertia?: Formula },
): ComponentEquation {
  const axes = axesOf(dimension);
  const row = form.products.filter(({ test }) => test.component === component);
  const own = row.filter(
    ({ trial, test }) => trial.component === component && !(trial.axis === undefined && test.axis !== undefined),
  );
  const { diffusion, convection, reaction } = ownCoefficients(form, own, axes);
  const exact = given.exact && deriveFrom(form, component, given.exact, axes, given.inertia);
  const source = given.source ?? exact?.source ?? given.noSource;
  const coefficients = [...diffusion, ...convection, reaction];
  return {
    data: { diffusion, convection, reaction, source, exact },
    isCoupled: own.length < row.length,
    uniform: coefficients.every(({ formula }) => formula.value !== null),
    coefficients: samplerOf(coefficients),
    velocity: samplerOf(convection),
    diffusionDivergence: samplerOf(columnDivergences(diffusion, axes)),
    source: samplerOf([source]),
    exact: exact && {
      value: samplerOf([exact.value]),
      withGradient: samplerOf([exact.value, ...exact.gradient]),
      flux: samplerOf(exact.flux),
    },
  };
}
