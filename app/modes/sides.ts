// Which side of an eigenvalue a method is on, and when that is proved.
import { familyNamed } from '../../engine/mesh/families';
import { isOutline } from '../../engine/mesh/families/box';
import { methodNamed, schemeOf, switchesOf } from '../../engine/methods';
import { dimensionOf } from '../../engine/scenario/parse';
import type { Scenario } from '../../engine/spec';
import { constantCoefficients } from '../../engine/studies/known-eigenvalues';

export function isConforming({ method }: Scenario): boolean {
  return method.name === 'conforming';
}

/** The same problem and degree for the other kind of method; undefined if a given mesh has cells that it cannot take. */
export function counterpartOf(scenario: Scenario): Scenario | undefined {
  const { mesh, method } = scenario;
  const dimension = dimensionOf(scenario);
  const name = isConforming(scenario) ? 'stabilized' : 'conforming';
  const k = Math.min(Math.max(1, schemeOf(method).cellDegree), methodNamed(name).parameters[0].max[dimension]);
  const other = { ...scenario, method: { name, k, ...switchesOf(method), weighted: true } };
  if (name === 'stabilized') return other;
  if ('cells' in mesh) return mesh.cells.every(({ length }) => length === dimension + 1) ? other : undefined;
  if (!('family' in mesh) || familyNamed(mesh.family).simplices) return other;
  return { ...other, mesh: { ...mesh, family: dimension === 2 ? 'triangles' : 'tetrahedra' } };
}

/**
 * By the min-max principle a conforming eigenvalue is an upper bound, if the forms are integrated exactly and the
 * mesh is the domain. Which faces a condition such as x < 0.3 selects depends on the mesh, so that is no proof either.
 */
export function isUpperBoundProved(scenario: Scenario): boolean {
  const { mesh, problem } = scenario;
  const rings = 'family' in mesh && isOutline(mesh.domain) ? [mesh.domain.outline, ...(mesh.domain.holes ?? [])] : [];
  const isPlain = (problem.boundary ?? []).every(
    ({ where, coefficient = '1' }) =>
      (!/[<>=≤≥]/.test(where) || where === 'r >= 0') && Number.isFinite(Number(coefficient)),
  );
  return rings.every(Array.isArray) && isPlain && constantCoefficients(scenario) !== undefined;
}

/** "above" or "below" if all the values are. */
export function sideOf(values: number[], limit: number, noise: number): 'above' | 'below' | undefined {
  if (values.length === 0) return undefined;
  if (values.every((value) => value > limit + noise)) return 'above';
  return values.every((value) => value < limit - noise) ? 'below' : undefined;
}
