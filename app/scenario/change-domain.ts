// A new domain for the page's scenario.
import { familyNamed } from '../../engine/mesh/families';
import { MAX_OUTLINE_N, OUTLINE_FAMILIES } from '../../engine/mesh/limits';
import { methodNamed } from '../../engine/methods';
import { dimensionOf } from '../../engine/scenario/parse';
import type { Domain, FamilyMesh, InlineMesh, Scenario } from '../../engine/spec';
import { tell } from '../state/messages';
import { showFlat, usePage } from '../state/page';
import { chooseScenario, meshLossIn } from './choose';
import { isOwn } from './edits';
import type { Rename } from './fit-to-site';

/** A domain of the user's starts no coarser, since n counts along the whole of it. */
const FIRST_N = { 2: 12, 3: 4 };

function hasOnlyTriangles(mesh: Scenario['mesh']): boolean {
  if ('family' in mesh) return familyNamed(mesh.family).simplices;
  return 'cells' in mesh && mesh.cells.every(({ length }) => length === 3);
}

/** Cells as like the present ones as the domain and the method allow. */
function meshOn({ mesh, method }: Scenario, domain: Domain): FamilyMesh {
  const wantsTriangles = hasOnlyTriangles(mesh) || methodNamed(method.name).needsSimplices;
  const filling = wantsTriangles ? 'triangles' : 'voronoi';
  const present: FamilyMesh = 'family' in mesh ? mesh : { family: filling, n: 1 };
  if (typeof domain === 'string') return { ...present, domain };
  const n = typeof present.domain === 'object' ? present.n : Math.max(present.n, FIRST_N[dimensionOf({ mesh })]);
  if ('box' in domain) return { ...present, n, domain };
  const family = OUTLINE_FAMILIES.includes(present.family) ? present.family : filling;
  return { ...present, family, n: Math.min(n, MAX_OUTLINE_N), domain };
}

interface Options {
  rename?: Rename;
  /** The domain only gains or loses a hole, so it is not replaced. */
  isAmended?: boolean;
}

/** Takes `after`, less what its mesh has no place for, and tells of all that is lost. */
export async function chooseMesh(
  after: Scenario & { mesh: FamilyMesh | InlineMesh },
  { rename, isAmended }: Options = {},
): Promise<void> {
  const { mesh, problem, measure } = after;
  // The fitting loads only if something is placed. Should it fail to, nothing changes.
  const fitting =
    (problem.boundary ?? problem.regions ?? problem.pointSources ?? measure) &&
    (await import('./fit-to-site').catch(() => null));
  if (fitting === null) return tell('scenario', { tone: 'fault', text: 'A part of the page did not load. Reload it.' });
  const { scenario, changes } = fitting?.fitToMesh(after, mesh, rename) ?? { scenario: after };
  chooseScenario(scenario, changes, [], isAmended ? [] : meshLossIn(usePage.getState().scenario, after));
  if (!isAmended && isOwn(mesh) && dimensionOf(after) === 2) showFlat();
}

export function chooseDomain(domain: Domain, options?: Options): Promise<void> {
  const { scenario } = usePage.getState();
  return chooseMesh({ ...scenario, mesh: meshOn(scenario, domain) }, options);
}
