import { divergence } from '../../equations/strong-form';
import type { Finding, Notice } from '../../fault';
import { constant, product, sum } from '../../formula';
import { placeOf } from '../../formula/sampler';
import { tolerantSampler } from '../../integrate/sampling';
import { column } from '../../linalg/matrix';
import { boundingBox, diameter } from '../../mesh/geometry';
import { forEachBatch, translate } from '../../system/batches';
import { normalPart } from '../../system/forms';
import { elementOf } from '../../system/functions';
import { equationOf } from '../../system/problem';
import type { Task } from '../../task';
import { convects, diffusionAlong, sampleCoefficients } from '../coefficients';
import type { Solution } from '../solution';
import { faceSampler } from './face-samples';

function sidesOfBox({ space }: Solution): number[] {
  const { min, max } = boundingBox(space.mesh);
  return max.map((x, axis) => x - min[axis]);
}

/** Judges c − ½∇·b at the cells' centres. While the diffusion's least eigenvalue outweighs it, that is a mere warning. */
function* checkReaction(solution: Solution): Task<Notice[]> {
  const { space, problem } = solution;
  const samplers = new Map(
    problem.equations.flatMap((equation) => {
      const { reaction, convection } = equation.data;
      const formula = sum(reaction.formula, product(constant(-0.5), divergence(convection)));
      return (formula.value ?? -1) >= 0 ? [] : [[equation, tolerantSampler([formula])]];
    }),
  );
  if (samplers.size === 0) return [];
  const sides = sidesOfBox(solution);
  const axes = sides.map((_, axis) => sides.map((_side, i) => Number(i === axis)));
  const isClamped = problem.sides.every(({ condition }) => condition.type === 'dirichlet');
  let [worst, isCoercive] = [{ value: 0, place: '' }, true];
  yield* forEachBatch(space, problem, 'Checking the coefficients', (element) => ({
    points: column(element.basis.centre),
    visit: ({ equation, points }) => {
      const { A, b, c } = sampleCoefficients(equation, points);
      const h = diameter(element.shape);
      samplers
        .get(equation)?.(points)[0]
        .forEach((value, p) => {
          // A divergence-free flow leaves round-off, of either sign.
          if (!(value < -1e-12 * (Math.abs(c[p]) + Math.hypot(...b.map((component) => component[p])) / h))) return;
          if (value < worst.value) worst = { value, place: placeOf(points, p) };
          // The least eigenvalue on the bounding box: clamped all round, or else at one end only.
          const along = sides.map((side, axis) => diffusionAlong(A, p, axes[axis]) * (Math.PI / side) ** 2);
          isCoercive &&= -value < (isClamped ? along.reduce((total, own) => total + own) : Math.min(...along) / 4);
        });
    },
  }));
  if (worst.value === 0) return [];
  const field = 'problem.reaction';
  const fact = `c − ½∇·b is negative, ${+worst.value.toPrecision(3)} at ${worst.place}`;
  if (isCoercive) return [{ field, message: `${fact}: the theory no longer assures a stable solution.` }];
  const message =
    `${fact}, which is more than the diffusion makes up for. The problem is not coercive, and near a resonance it ` +
    'amplifies every error. Check the sign of c, or compare with a finer mesh.';
  return [{ code: 'ill-conditioned', field, message }];
}

/** The flow carries an error in the flux along, and it grows by about the exponential of this Péclet number. */
const AMPLIFYING_PECLET = 5;

/** Robin coefficients below zero, and fluxes that are given where the flow enters. */
function checkOpenSides(solution: Solution): Finding[] {
  const { space, problem, isFloating } = solution;
  const box = sidesOfBox(solution);
  const samplesOf = faceSampler(space);
  const findings = new Map<string, Finding>();
  const hasFlow = convects(problem) && !isFloating;
  for (const side of problem.sides) {
    const { condition, cell } = side;
    if (condition.type === 'dirichlet' || !(hasFlow || condition.coefficient)) continue;
    const { field } = condition;
    if (findings.has(field)) continue;
    const { points, normal } = samplesOf(side);
    const robin = condition.coefficient?.(points)[0] ?? new Float64Array(points.cols);
    const negative = robin.findIndex((value) => value < 0);
    if (negative >= 0) {
      const message =
        `The Robin coefficient is negative, ${+robin[negative].toPrecision(3)} at ${placeOf(points, negative)}, so the side ` +
        'feeds the solution and the problem may be unstable. The condition is A∇u·n + coefficient · u = value with n ' +
        'outward, and cooling has a positive coefficient.';
      findings.set(field, { code: 'ill-conditioned', field: `${field}.coefficient`, message });
      continue;
    }
    const equation = equationOf(problem, cell);
    if (!hasFlow || equation.data.convection.length === 0) continue;
    const outflow = normalPart(equation.velocity(points), normal);
    const { A, c } = sampleCoefficients(
      equation,
      translate(space, column(elementOf(space, cell).basis.centre), [cell]),
    );
    const depth = box.reduce((total, length, axis) => total + length * Math.abs(normal[axis]), 0);
    const alpha = diffusionAlong(A, 0, normal);
    // A reaction that uses the inflow up within a layer holds the level there.
    const isAmplified = (flow: number, p: number): boolean =>
      -(flow + 2 * robin[p]) * depth > AMPLIFYING_PECLET * alpha && c[0] * alpha < 0.01 * flow ** 2;
    const inflow = outflow.findIndex(isAmplified);
    if (inflow < 0) continue;
    const message =
      `The flow enters at ${placeOf(points, inflow)}, where only the flux is given. That hardly fixes the level of u, and ` +
      `errors may grow by up to exp(${+((-outflow[inflow] * depth) / alpha).toPrecision(2)}). Give the value where the flow enters.`;
    findings.set(field, { code: 'ill-conditioned', field: `${field}.type`, message });
  }
  return [...findings.values()];
}

export function* checkCoercivity(solution: Solution): Task<Notice[]> {
  // With a term in m, growth is what the problem says and no fault of it.
  if (solution.scenario.study) return [];
  return [...(yield* checkReaction(solution)), ...checkOpenSides(solution)];
}
