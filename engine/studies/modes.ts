// a(u, v) = λ (m u0, v0). Faces carry no mass and condensation depends on λ, so each step goes through a whole solve.
import { convects, sampleCoefficients, sizeOfDiffusion } from '../analysis/coefficients';
import { solutionsOf, type Frame } from '../analysis/solution';
import { inputError, ScenarioError } from '../fault';
import type { Pencil } from '../linalg/krylov-space';
import { largestEigenpairs } from '../linalg/lanczos';
import { column } from '../linalg/matrix';
import { SolverError } from '../linalg/solver-error';
import { boundingBox } from '../mesh/geometry';
import { massTerms } from '../problem/time';
import type { ModesStudy, Scenario } from '../spec';
import { forEachBatch } from '../system/batches';
import { combination, zeroFunction, type DiscreteFunction } from '../system/functions';
import type { Operator } from '../system/operator';
import type { Space } from '../system/space';
import { hasOwnInterior } from '../system/stored-form';
import type { Task } from '../task';
import { Model, type Setup } from './model';
import type { Result } from './result';

const MOST_SHIFTS = 12;

/** `floor` is the least of c/m, and `gap` about the distance to the first eigenvalue above it. */
function* spectrumScales({ discretization, problem, massForms }: Model): Task<{ floor: number; gap: number }> {
  const { space } = discretization;
  const { min, max } = boundingBox(space.mesh);
  const width = Math.hypot(...max.map((x, axis) => x - min[axis]));
  let [floor, gap] = [Infinity, Infinity];
  yield* forEachBatch(space, problem.components[0], 'Assembling', ({ basis }) => ({
    points: column(basis.centre),
    visit: ({ cells, equation, points }) => {
      const { A, c } = sampleCoefficients(equation, points);
      const [capacity] = massForms().equations[problem.equationOfCell[cells[0]]].coefficients(points);
      sizeOfDiffusion(A).forEach((alpha, p) => {
        floor = Math.min(floor, c[p] / capacity[p]);
        gap = Math.min(gap, alpha / (capacity[p] * width ** 2));
      });
    },
  }));
  return { floor, gap };
}

function notSymmetric(model: Model, { problem }: Scenario): ScenarioError {
  const tail = 'so its eigenvalues need not be real. Modes are found for symmetric problems only.';
  if (!model.problem.components.some(convects))
    return inputError('problem.diffusion', `The diffusion is not a symmetric tensor, ${tail}`);
  const { convection: _convection, ...still } = problem;
  const regions = problem.regions?.map(({ convection: _own, ...region }) => region);
  const change = { problem: { ...still, ...(regions && { regions }) } };
  return inputError('problem.convection', `Convection makes the problem unsymmetric, ${tail}`, [
    { label: 'Remove the convection', change },
  ]);
}

/** A − μ M for a μ below the whole spectrum, which a Cholesky factorization then proves. */
function* shiftedOperator(model: Model, { scenario, formulas }: Setup): Task<{ operator: Operator; shift: number }> {
  if (model.problem.components.some(convects)) throw notSymmetric(model, scenario);
  const { floor, gap } = yield* spectrumScales(model);
  for (let attempt = 0; attempt < MOST_SHIFTS; attempt++) {
    const shift = floor - gap * 8 ** attempt;
    try {
      const operator = yield* model.operator(massTerms(formulas.equation, -shift), true);
      if (!operator.system.symmetric) throw notSymmetric(model, scenario);
      if (operator.solver.kind !== 'lu') return { operator, shift };
    } catch (error) {
      if (!(error instanceof SolverError && error.reason === 'singular')) throw error;
    }
  }
  throw inputError('problem', 'The eigenvalues go too far below zero. Check the signs of the coefficients.');
}

/** The unknowns that carry mass, as one vector. */
function massLayout(
  space: Space,
  count: number,
): { size: number; join(u: DiscreteFunction[]): Float64Array; split(x: Float64Array): DiscreteFunction[] } {
  const { interior, skeleton } = zeroFunction(space);
  const each = interior.length + (hasOwnInterior(space) ? 0 : skeleton.length);
  return {
    size: count * each,
    join(u) {
      if (count === 1 && (interior.length === 0 || hasOwnInterior(space)))
        return u[0][interior.length ? 'interior' : 'skeleton'];
      const x = new Float64Array(count * each);
      u.forEach((own, i) => {
        x.set(own.interior, i * each);
        if (!hasOwnInterior(space)) x.set(own.skeleton, i * each + interior.length);
      });
      return x;
    },
    split: (x) =>
      Array.from({ length: count }, (_, i) => ({
        space,
        interior: x.subarray(i * each, i * each + interior.length),
        skeleton: hasOwnInterior(space) ? skeleton : x.subarray(i * each + interior.length, (i + 1) * each),
      })),
  };
}

/** The first of those that are as far from zero as any, to round-off. */
function furthest(values: Float64Array): number {
  let best = 0;
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) > 1.000001 * Math.abs(best)) best = values[i];
  return best;
}

/** 1 or −1: the one that makes the largest of the shared unknowns positive. */
function signOf([{ skeleton, interior }]: DiscreteFunction[]): number {
  return Math.sign(furthest(skeleton) || furthest(interior)) || 1;
}

export function* modes(setup: Setup): Task<Result> {
  const { scenario } = setup;
  const study = scenario.study as ModesStudy;
  const model = yield* Model.of(setup);
  const { space } = model.discretization;
  const mass = yield* model.mass();
  const { operator, shift } = yield* shiftedOperator(model, setup);
  const { size, join, split } = massLayout(space, model.problem.components.length);
  const pencil: Pencil = {
    size,
    weigh: (x) => join(mass.apply(split(x))),
    *solve(y) {
      return join(yield* model.solveOnce(operator, split(y)));
    },
  };
  const pairs = yield* largestEigenpairs(pencil, study.count);
  if (!pairs) {
    const message = 'The modes lie too close together to be told apart. Ask for fewer, or take a less slender domain.';
    throw new ScenarioError({ kind: 'diverged', field: 'study.count', message });
  }
  if (pairs.length < study.count) {
    const fewer = { study: { kind: 'modes' as const, count: pairs.length } };
    throw inputError(
      'study.count',
      `This mesh and degree have only ${pairs.length} mode${pairs.length === 1 ? '' : 's'}. Refine the mesh, or raise the degree.`,
      pairs.length > 0 ? [{ label: `Find ${pairs.length}`, change: fewer }] : [],
    );
  }

  const frames: Frame[] = [];
  for (const { value, vector } of pairs) {
    let u = split(vector);
    // One more solve gives ub. Where u0 is fitted to ub, it also clears ub of the part that the mass cannot see.
    if (space.scheme.unknowns.hasFaceValues) {
      const solved = combination([1 / value, yield* model.solveOnce(operator, mass.apply(u))]);
      u = solved.map((own, i) => ({ ...own, interior: u[i].interior }));
    }
    if (signOf(u) < 0) u = combination([-1, u]);
    const isZero = Math.abs(1 / value + shift) < 1e-9 * Math.abs(shift);
    const eigenvalue = isZero ? 0 : 1 / value + shift;
    const frame = yield* model.frameOf(u);
    for (const own of solutionsOf(frame)) own.inertia = { of: own, factor: -eigenvalue, forms: model.massForms() };
    frames.push({ ...frame, eigenvalue });
  }
  return { ...model.result(frames), chosen: (study.mode ?? 1) - 1 };
}
