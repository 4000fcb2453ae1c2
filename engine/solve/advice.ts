import { inputError, type Notice } from '../fault';
import { compile, constant, product, sum } from '../formula';
import { column } from '../linalg/matrix';
import { diameter } from '../mesh/geometry';
import type { Mesh } from '../mesh/mesh';
import { methodNamed, settingsOf } from '../methods';
import type { MeshTraits } from '../methods/definition';
import type { Scenario } from '../scenario/types';
import type { Task } from '../task';
import { forEachBatch } from './batches';
import { sampleCoefficients, type Coefficients } from './coefficients';
import { divergence } from './equation';
import type { Problem } from './problem';
import { placeOf } from './sampler';
import { noticeOf } from './singular';
import type { Space } from './space';

export function traitsOf({ dimension, cellCount, cellFaces }: Mesh): MeshTraits {
  return { dimension, simplices: cellFaces.length === cellCount * (dimension + 1) };
}

/** Refuses a method that the mesh cannot carry, and says where one falls short on it. */
export function adviseOnMethod({ method: spec, mesh: meshSpec }: Scenario, mesh: Mesh): Notice[] {
  const method = methodNamed(spec.name);
  const traits = traitsOf(mesh);
  if (method.needsSimplices && !traits.simplices) {
    const family = mesh.dimension === 2 ? 'triangles' : 'tetrahedra';
    const offer = 'family' in meshSpec ? { ...meshSpec, family } : { family, n: 4 };
    throw inputError('method.name', `The ${spec.name} method needs ${family}, and this mesh has other cells.`, [
      { label: `Use the ${family} mesh`, change: { mesh: offer } },
    ]);
  }
  const taken = new Set<string>(['name', 'upwind', ...method.parameters.map(({ name }) => name)]);
  const notices = Object.entries(spec)
    .filter(([name, value]) => value !== undefined && !taken.has(name))
    .map(([name]) => ({ field: 'method', message: `The ${spec.name} method has no ${name}, so it is ignored.` }));
  const caveat = method.caveat?.(settingsOf(spec), traits);
  return caveat ? [...notices, noticeOf(spec, caveat)] : notices;
}

/** The diffusion along the flow, b·Ab / b·b. */
function streamwiseDiffusion({ A, b }: Coefficients, p: number, speed: number): number {
  if (A.length === 1) return A[0][p];
  return (
    A.reduce((total, entry, i) => total + entry[p] * b[Math.floor(i / b.length)][p] * b[i % b.length][p], 0) /
    speed ** 2
  );
}

const largePeclet = 2;

/** Warns of coefficients that the theory does not cover or the mesh does not resolve, judged at the cells' centres. */
export function* adviseOnCoefficients(space: Space, problem: Problem, { method }: Scenario): Task<Notice[]> {
  const lowerOrder = problem.spec.regions?.length || problem.spec.convection || problem.spec.reaction;
  if (!lowerOrder) return [];
  const coercivityOf = new Map(
    problem.equations.map((equation) => {
      const { reaction, convection } = equation.data;
      return [equation, compile([sum(reaction.formula, product(constant(-0.5), divergence(convection)))])];
    }),
  );
  let peclet = 0;
  let worst = { value: 0, place: '' };
  yield* forEachBatch(space, problem, 'Checking the coefficients', (element) => ({
    points: column(element.basis.centre),
    visit: ({ equation, points }) => {
      const sampled = sampleCoefficients(equation, points);
      const coercivity = new Float64Array(points.cols);
      coercivityOf.get(equation)?.(points.data, points.cols, [coercivity]);
      const h = diameter(element.shape);
      for (let p = 0; p < points.cols; p++) {
        const speed = Math.sqrt(sampled.b.reduce((total, component) => total + component[p] ** 2, 0));
        if (speed > 0) peclet = Math.max(peclet, (speed * h) / (2 * streamwiseDiffusion(sampled, p, speed)));
        // A divergence-free flow leaves round-off, of either sign.
        const noise = 1e-12 * (Math.abs(sampled.c[p]) + speed / h);
        if (coercivity[p] < Math.min(worst.value, -noise)) worst = { value: coercivity[p], place: placeOf(points, p) };
      }
    },
  }));

  const notices: Notice[] = [];
  if (worst.value < 0) {
    notices.push({
      field: 'problem.reaction',
      message: `c − ½∇·b is negative, ${+worst.value.toPrecision(3)} at ${worst.place}: the theory no longer assures a stable solution.`,
    });
  }
  const continuous = space.scheme.unknowns === 'nodes';
  if (peclet > largePeclet && (continuous || !method.upwind)) {
    notices.push({
      field: 'problem.convection',
      message: `The cell Péclet number reaches ${+peclet.toPrecision(3)}, so the solution may oscillate. Refine the mesh, or upwind${continuous ? ' a weak Galerkin method' : ''}.`,
      remedies: continuous ? [] : [{ label: 'Upwind', change: { method: { ...method, upwind: true } } }],
    });
  }
  if (continuous && method.upwind) {
    notices.push({
      field: 'method.upwind',
      message: 'Upwinding acts on the gaps between u₀ and u_b, and continuous elements have none.',
    });
  }
  return notices;
}
