// The state at t = 0: u0 = Q0 u(0), with the ub that the face equations give for it.
import type { Equation } from '../../equations/definition';
import { product } from '../../formula';
import { samplerOf, type Datum } from '../../formula/sampler';
import { massTerms } from '../../problem/time';
import { combination, elementOf, zeroFunction } from '../../system/functions';
import { cellLoad, type Accuracy, type Load } from '../../system/load';
import { hasOwnInterior, type StoredForm } from '../../system/stored-form';
import type { Task } from '../../task';
import type { Model } from '../model';
import type { Components } from './steppers';

/**
 * By how much the mass outweighs the equation in the step that finds the start. Where u0 is fitted to ub, the equation
 * alone fixes the rest of ub, and must not drown in the mass's round-off.
 */
const OUTWEIGHING = { fitted: 1e7, own: 1e14 };

/** v ↦ (w, v0), or (m w, v0), for a formula w in each region. */
export function loadOf(model: Model, formulas: Datum[], isWeighed: boolean): Task<Load & Accuracy> {
  const { space, rules } = model.discretization;
  const [problem] = model.problem.components;
  const samplers = formulas.map((datum, region) => {
    const [capacity] = model.massForms().equations[region].coefficients.data;
    return samplerOf([isWeighed ? { ...datum, formula: product(capacity.formula, datum.formula) } : datum]);
  });
  return cellLoad(space, problem, rules, { samplerOf: (own) => samplers[problem.equations.indexOf(own)] });
}

/** v ↦ (m w0, v0), for the projection w of some formulas: a list by region for each component. */
export function* weighedProjection(model: Model, mass: StoredForm, formulas: Datum[][]): Task<Load[]> {
  const { space } = model.discretization;
  // Without unknowns of its own, u0 is projected in the capacity's inner product.
  const isOwn = hasOwnInterior(space);
  const loads: Load[] = [];
  for (const own of formulas) {
    const load = yield* loadOf(model, own, !isOwn);
    model.warn(load.findings);
    loads.push(load);
  }
  if (!isOwn) return loads;
  // The basis is orthonormal in the mean.
  const divided = ({ interior }: Load): Float64Array =>
    interior.map((moment, i) => moment / elementOf(space, Math.floor(i / space.interiorSize)).measure);
  return mass.apply(loads.map((load) => ({ ...zeroFunction(space), interior: divided(load) })));
}

/**
 * A backward Euler step so short that u0 stays where it is. Each start has v ↦ (m u0, v0), the load that its face
 * equations hold for, and its Dirichlet values.
 */
export function* withFaceValues(
  model: Model,
  equation: Equation,
  { mass, stiffness }: Record<'mass' | 'stiffness', StoredForm>,
  starts: { weighed: Load[]; loads?: Load[]; fixed: Float64Array[] }[],
): Task<Components[]> {
  const [masses, stiffnesses] = [mass.sizes(), stiffness.sizes()];
  const fastest = stiffnesses.reduce((most, size, cell) => Math.max(most, size / masses[cell]), 0);
  const shift = fastest * OUTWEIGHING[model.discretization.space.scheme.unknowns.isValueFitted ? 'fitted' : 'own'];
  const operator = yield* model.operator(massTerms(equation, shift));
  const results: Components[] = [];
  for (const { weighed, loads, fixed } of starts) {
    const load = loads ? combination([shift, weighed], [1, loads]) : combination([shift, weighed]);
    results.push(yield* model.solveOnce(operator, load, fixed));
  }
  return results;
}
