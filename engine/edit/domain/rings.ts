// The rings of a scenario's outline, which may be circles, as polygons that are fine enough for a mesh.
import type { Meshed } from '../../mesh/from-spec/family';
import type { Vector } from '../../mesh/vector';
import type { FamilyMesh, OutlineDomain } from '../../spec';
import type { Task } from '../../task';
import { checkedCurves, type Circle } from './curves';
import { meshOutline } from './mesh-domain';
import { oriented } from './outline';

const FEWEST_SIDES = 12;

/**
 * A small circle gains sides with n too, or its shape would stop converging. No side strays from the circle by more
 * than an eighth of the gap to the next curve, and the circle's four extremes are corners.
 */
function inscribed({ centre, radius }: Circle, n: number, width: number, gap: number): Vector[] {
  const wanted = Math.max(FEWEST_SIDES, 1.5 * n, 2 * Math.PI * Math.max((radius * n) / width, Math.sqrt(radius / gap)));
  const count = 4 * Math.ceil(wanted / 4);
  return Array.from({ length: count }, (_, i) => {
    const angle = (2 * Math.PI * i) / count;
    return [centre[0] + radius * Math.cos(angle), centre[1] + radius * Math.sin(angle), 0];
  });
}

export function* meshOfOutline({ family, n, seed }: FamilyMesh, domain: OutlineDomain): Task<Meshed> {
  const { curves, gaps, width } = checkedCurves(domain);
  const rings = curves.map((curve, i) => (Array.isArray(curve) ? curve : inscribed(curve, n, width, gaps[i])));
  const cells = family === 'voronoi' ? 'voronoi' : 'triangles';
  const { mesh, findings } = yield* meshOutline(oriented(rings), { cells, across: n, seed });
  const note =
    'Straight sides stand in for each circle. Against the round domain they cap the rate at 2 in L², whatever k is.';
  return { mesh, findings, notes: curves.every(Array.isArray) ? [] : [note] };
}
