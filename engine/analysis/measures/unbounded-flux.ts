import type { Finding } from '../../fault';
import { nameOfPoint } from '../../formula/sampler';
import { tolerantSampler } from '../../integrate/sampling';
import { column } from '../../linalg/matrix';
import { append, pointsOfFace } from '../../mesh/topology';
import { cornersOf, mean, minus, moved, pointAt } from '../../mesh/vector';
import { equationOf, type PlacedSide } from '../../system/problem';
import { extremesOf } from '../extremes';
import type { Solution } from '../solution';

/** A smaller share of the solution's range adds less to a flux, on any mesh, than its own error. */
const JUMP = 1e-3;

/** Where the Dirichlet value jumps, ∇u grows as 1/r, and the flux through the faces on one side of that has no limit. */
export function checkFluxIsBounded(solution: Solution, faces: Iterable<number>, field: string): Finding[] {
  const { problem, space } = solution;
  const { mesh } = space;
  const chosen = new Set(faces);
  const atPoint = new Map<number, PlacedSide[]>();
  for (const side of problem.sides) {
    if (side.condition.type === 'dirichlet') for (const id of pointsOfFace(mesh, side.face)) append(atPoint, id, side);
  }
  const valueNear = (id: number, { face, cell, condition }: PlacedSide): number => {
    const g = condition.value ?? equationOf(problem, cell).exact?.value;
    if (!g) return 0;
    const [point, ...corners] = cornersOf(mesh.points, mesh.dimension, [id, ...pointsOfFace(mesh, face)]);
    const near = moved(point, 1e-7, minus(mean(corners), point)).slice(0, mesh.dimension);
    return tolerantSampler([g.data[0].formula])(column(Float64Array.from(near)))[0][0];
  };
  const { low, high, largest } = extremesOf(solution);
  for (const [id, sides] of atPoint) {
    const [inside, outside] = [true, false].map((wanted) => sides.find(({ face }) => chosen.has(face) === wanted));
    if (!inside || !outside) continue;
    const [own, other] = [inside, outside].map((side) => valueNear(id, side));
    if (!(Math.abs(own - other) > JUMP * Math.max(high - low, 1e-6 * largest))) continue;
    const place = nameOfPoint(pointAt(mesh.points, mesh.dimension, id).slice(0, mesh.dimension));
    const [from, to] = [own, other].map((value) => +value.toPrecision(4));
    const message =
      `At ${place} the given value jumps from ${from} to ${to}. The true flux through the sides that meet there is ` +
      'infinite, so theirs grow with every refinement. Insulate one of them, or let the values meet.';
    return [{ code: 'unresolved', field, message }];
  }
  return [];
}
