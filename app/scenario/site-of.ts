import { familyNamed } from '../../engine/mesh/families';
import { cornersOfRing, isOutline, nameOfRing, widthOfRing } from '../../engine/mesh/families/box';
import { LAYOUTS } from '../../engine/mesh/families/domains';
import { dimensionOf } from '../../engine/scenario/parse';
import type { FamilyMesh, InlineMesh, Ring } from '../../engine/spec';
import { regionOf, roomAt } from './holes';

/** What a new mesh offers to the things that are placed on it. */
export interface Site {
  boundaryNames: string[];
  regionNames: string[];
  /** Whether any of the points lies in the domain. */
  holds: (points: number[][]) => boolean;
}

const BOX_SIDES = ['left', 'right', 'bottom', 'top', 'front', 'back'];
/** A point that misses the domain by this share of its width lies on its boundary. */
const ON_BOUNDARY = 1e-9;

/** The sides of the bounding box that an edge of the ring lies on. */
function boxSidesOf(ring: Ring): string[] {
  if (!Array.isArray(ring)) return [];
  const corners = cornersOfRing(ring);
  return BOX_SIDES.slice(0, 4).filter((_, side) => {
    const [axis, end] = [side >> 1, side % 2];
    const isOnSide = (point: number[]): boolean =>
      Math.abs(point[axis] - corners[end][axis]) <= 1e-6 * (corners[1][axis] - corners[0][axis]);
    return ring.some((corner, i) => isOnSide(corner) && isOnSide(ring.at(i - 1)!));
  });
}

/** Known without meshing. Of a given mesh only the names are, and it is taken to have every side of its box. */
export function siteOf(mesh: FamilyMesh | InlineMesh): Site {
  const boxSides = BOX_SIDES.slice(0, 2 * dimensionOf({ mesh }));
  if ('cells' in mesh) {
    const [sides, regionNames] = [mesh.boundaries, mesh.regions].map((parts = []) => parts.map(({ name }) => name));
    return { boundaryNames: [...boxSides, ...sides], regionNames, holds: () => true };
  }
  const { domain = familyNamed(mesh.family).domains[0] } = mesh;
  const region = regionOf(domain);
  const isInside = (point: number[]): boolean =>
    'box' in region
      ? point.every((t, axis) => t >= region.box[0][axis] && t <= region.box[1][axis])
      : roomAt(region, point) >= -ON_BOUNDARY * widthOfRing(region.outline);
  const inner = typeof domain === 'string' && LAYOUTS[domain].inner;
  const boundaryNames = isOutline(domain)
    ? [...boxSidesOf(domain.outline), ...[domain.outline, ...(domain.holes ?? [])].map((_, i) => nameOfRing(i))]
    : [...boxSides, ...(inner ? [inner] : [])];
  return { boundaryNames, regionNames: [], holds: (points) => points.some(isInside) };
}
