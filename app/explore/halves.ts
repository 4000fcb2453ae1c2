// What the two halves of a comparison share, and what they could.
import { dequal } from 'dequal/lite';
import { families } from '../../engine/mesh/families';
import { isOutline } from '../../engine/mesh/families/box';
import { methodNamed } from '../../engine/methods';
import { dimensionOf } from '../../engine/scenario/parse';
import type { Domain, FamilyMesh, MeshSpec, Scenario } from '../../engine/spec';

function domainOfFamily(mesh: FamilyMesh): Domain {
  return mesh.domain ?? (dimensionOf({ mesh }) === 2 ? 'square' : 'cube');
}

/** By what the scenarios state. Two given meshes may fill one domain, but nothing says so. */
function compareDomains(a: MeshSpec, b: MeshSpec): 'same' | 'different' | 'unknown' {
  if (dimensionOf({ mesh: a }) !== dimensionOf({ mesh: b })) return 'different';
  if ('family' in a && 'family' in b) return dequal(domainOfFamily(a), domainOfFamily(b)) ? 'same' : 'different';
  return dequal({ ...a, refine: 0 }, { ...b, refine: 0 }) ? 'same' : 'unknown';
}

function posed({ problem, study }: Scenario): unknown[] {
  return [problem, study?.kind, study && study.kind !== 'modes' && [study.end, study.strokes]];
}

/** Why the halves may not be two answers to one question. Empty if they are. */
export function differencesBetween(pinned: Scenario, current: Scenario): string {
  const domains = {
    same: '',
    different: 'The two lie on different domains.',
    unknown: 'A mesh of your own brings its domain, so the two may lie on different domains.',
  }[compareDomains(pinned.mesh, current.mesh)];
  const problems = dequal(posed(pinned), posed(current)) ? '' : 'The two solve different problems.';
  return `${problems} ${domains}`.trim();
}

/** Given meshes get here only if they have the same cells. */
function suits(mesh: MeshSpec, { method }: Scenario): boolean {
  const { needsSimplices, hasTensorForm } = methodNamed(method.name);
  if (!needsSimplices || !('family' in mesh)) return true;
  if (hasTensorForm && ['squares', 'cubes'].includes(mesh.family) && !isOutline(mesh.domain)) return true;
  return families.some(({ name, simplices }) => name === mesh.family && simplices);
}

/** A mesh of their common domain that both methods can take, unless they have one already. */
export function commonMesh(pinned: Scenario, current: Scenario): { label: string; mesh: MeshSpec } | undefined {
  if (dequal(pinned.method, current.method) || pinned.adapt || current.adapt) return undefined;
  if (compareDomains(pinned.mesh, current.mesh) !== 'same') return undefined;
  const suitsBoth = ({ mesh }: { mesh: MeshSpec }): boolean => suits(mesh, pinned) && suits(mesh, current);
  const spelt = ({ mesh }: Scenario): unknown =>
    'family' in mesh ? { seed: 1, ...mesh, domain: null } : (mesh.refine ?? 0);
  if (dequal(spelt(pinned), spelt(current)) && suitsBoth(current)) return undefined;
  const family = dimensionOf(current) === 2 ? 'triangles' : 'tetrahedra';
  return [
    { label: 'Use the current mesh for both', mesh: current.mesh },
    { label: 'Use the pinned mesh for both', mesh: pinned.mesh },
    { label: `Use ${family} for both`, mesh: { ...(current.mesh as FamilyMesh), family } },
  ].find(suitsBoth);
}
