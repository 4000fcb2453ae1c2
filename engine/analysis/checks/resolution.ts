import { normingMatrix } from '../../element/weak-gradient';
import type { Finding, Remedy } from '../../fault';
import { multiplyNT } from '../../linalg/dense';
import { column } from '../../linalg/matrix';
import { dot } from '../../linalg/vector';
import { diameter, summarize } from '../../mesh/geometry';
import { methodNamed, settingsOf } from '../../methods';
import type { ByNorm } from '../../methods/definition';
import { forEachBatch } from '../../system/batches';
import { localUnknowns } from '../../system/functions';
import type { Task } from '../../task';
import { estimateError, orderOf } from '../estimator';
import { extremesOf } from '../extremes';
import type { Solution } from '../solution';

/** Errors in L², of u and of its gradient. */
interface ErrorSizes {
  value: number;
  gradient: number;
}

/**
 * By how much each part of the estimator exceeds the error. These are typical of all methods on the sine hill, on
 * coarse meshes in 2D and 3D. The error in u is taken as that in the gradient times the cell's size.
 */
export const EFFECTIVITY = {
  gradient: { imbalance: 6, nonconformity: 2.5, gaps: 2.5 },
  value: { imbalance: 12, nonconformity: 6, gaps: 2.2 },
};

function* estimatedErrors(solution: Solution): Task<ErrorSizes> {
  const { imbalance, nonconformity, gaps, damping } = yield* estimateError(solution);
  const lengths = solution.space.elements.map((element) => diameter(element.shape) / orderOf(element));
  // Upwinding keeps a layer that the cells cannot follow in the gap at their outflow, where it spoils nothing.
  const isUpwinded = solution.scenario.method.upwind && solution.space.scheme.unknowns.hasFaceValues;
  const total = (by: typeof EFFECTIVITY.value, power: number): number => {
    const square = solution.space.classes.shapeOfCell.reduce((sum, shape, cell) => {
      const own =
        imbalance[cell] / (by.imbalance * damping[cell]) ** 2 +
        nonconformity[cell] / (by.nonconformity * (isUpwinded ? damping[cell] : 1)) ** 2 +
        gaps[cell] / by.gaps ** 2;
      return sum + own * lengths[shape] ** power;
    }, 0);
    return Math.sqrt(square);
  };
  return { value: total(EFFECTIVITY.value, 2), gradient: total(EFFECTIVITY.gradient, 0) };
}

/** The L² norm of a function as large as the solution's range, which is taken from ub's means or the nodes' values. */
export function rangeNorm(solution: Solution): number {
  const { space, exactShift, othersSize, span = 0 } = solution;
  const { low, high } = extremesOf(solution);
  // A constant solution has round-off for a range.
  const range = Math.max(high - low, span, 1e-8 * Math.max(-low, high, Math.abs(exactShift), othersSize));
  return range * Math.sqrt(summarize(space.mesh).measure);
}

function* gradientNorm(solution: Solution): Task<number> {
  let square = 0;
  yield* forEachBatch(solution.space, solution.problem, 'Checking the solution', ({ basis, gradient }) => ({
    points: column(basis.centre),
    visit: ({ cells }) => {
      const { data } = multiplyNT(localUnknowns(solution, cells), normingMatrix(gradient));
      square += dot(data, data);
    },
  }));
  return Math.sqrt(square);
}

function remediesFor(solution: Solution): Remedy[] {
  const { mesh, method, adapt, study } = solution.scenario;
  const remedies: Remedy[] = [];
  if (adapt) remedies.push({ label: 'Adapt further', change: { adapt: { ...adapt, unknowns: 4 * adapt.unknowns } } });
  else if ('family' in mesh)
    remedies.push({ label: `Use n = ${2 * mesh.n}`, change: { mesh: { ...mesh, n: 2 * mesh.n } } });
  else remedies.push({ label: 'Refine the mesh', change: { mesh: { ...mesh, refine: (mesh.refine ?? 0) + 1 } } });
  const { k } = settingsOf(method);
  const highest = methodNamed(method.name).parameters.find(({ name }) => name === 'k')?.max[
    solution.space.mesh.dimension
  ];
  // A degree that was set by hand would have to rise with k.
  const isAlone = typeof settingsOf(method).j !== 'number';
  if (highest && k < highest && isAlone)
    remedies.push({ label: `Use k = ${k + 1}`, change: { method: { ...method, k: k + 1 } } });
  if (study && study.kind !== 'modes')
    remedies.push({ label: `Take ${2 * study.steps} steps`, change: { study: { ...study, steps: 2 * study.steps } } });
  return remedies;
}

/**
 * The error in u is measured against the solution's range, and that in the gradient against its norm. A singularity
 * spoils the gradient alone and only near a point, so a bad gradient counts only if u is off too.
 */
const [VALUE_ALONE, VALUE, GRADIENT] = [1, 0.1, 0.5];

/** Where errors were measured they stand in for the estimate. */
export function* checkResolution(solution: Solution, { l2, l2Projected, h1, weakGradient }: ByNorm): Task<Finding[]> {
  // The estimator knows A, b and c alone.
  if (l2 === undefined && solution.problem.equations.some(({ isCoupled }) => isCoupled)) return [];
  // Before the first step there is no rate to balance the equation with.
  if (l2 === undefined && solution.scenario.study && !solution.inertia) return [];
  // At k = 0 the method itself keeps u0 from u, but not from its means.
  const errors =
    l2 === undefined
      ? yield* estimatedErrors(solution)
      : { value: solution.space.scheme.cellDegree === 0 ? l2Projected! : l2, gradient: weakGradient ?? h1! };
  const value = errors.value / rangeNorm(solution);
  if (!(value > VALUE)) return [];
  const gradient = errors.gradient / (yield* gradientNorm(solution));
  if (value <= VALUE_ALONE && !(gradient > GRADIENT)) return [];

  const size =
    gradient > GRADIENT && gradient < 1
      ? `about ${10 * Math.round(10 * gradient)}% of its gradient`
      : `larger than ${gradient >= 1 ? 'its gradient' : 'its range'}`;
  const message =
    `The solution’s ${l2 === undefined ? 'estimated ' : ''}error is ${size}. ` +
    'The cells may be too coarse for the data or for a layer, or the scheme may lock, as low degrees do under strong ' +
    'anisotropy. Refine the mesh, or raise the degree.';
  return [{ code: 'unresolved', field: 'mesh', message, remedies: remediesFor(solution) }];
}
