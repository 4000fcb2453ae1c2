import type { NamedDomain } from '../../spec';
import { nameBoxSides } from '../boundaries';
import { connectPolygons, type Polygons } from '../connect';
import type { Mesh } from '../mesh';
import { boundaryFacesOf } from '../topology';

export interface MeshCounts {
  cells: number;
  faces: number;
  boundaryFaces: number;
}

/** How the unit square's mesh is carried to the other quadrants. Any mesh matches its mirror image. */
export type Copying = 'translate' | 'mirror';

/** The signs of x and y in each quadrant, in the order in which the domains take them up. */
const QUADRANTS = [
  [1, 1],
  [-1, 1],
  [-1, -1],
  [1, -1],
];

/** How many quadrants a domain takes up, how many of their sides are boundary, and the name of those inside its box. */
export const LAYOUTS: Record<NamedDomain, { copies: number; sides: number; inner?: string }> = {
  square: { copies: 1, sides: 4 },
  'l-shape': { copies: 3, sides: 8, inner: 'corner' },
  'centred-square': { copies: 4, sides: 8 },
  'slit-square': { copies: 4, sides: 10, inner: 'slit' },
  cube: { copies: 1, sides: 6 },
};

export function countsOnDomain(unit: MeshCounts, domain: NamedDomain): MeshCounts {
  const { copies, sides } = LAYOUTS[domain];
  if (copies === 1) return unit;
  const boundaryFaces = Math.round((sides * unit.boundaryFaces) / 4);
  const seamFaces = Math.round((copies * unit.boundaryFaces - boundaryFaces) / 2);
  return { cells: copies * unit.cells, faces: copies * unit.faces - seamFaces, boundaryFaces };
}

export function meshOnDomain(unit: Polygons, domain: NamedDomain, copying: Copying): Mesh {
  const { copies, inner } = LAYOUTS[domain];
  const isSlit = domain === 'slit-square';
  const mesh = connectPolygons(copies === 1 ? unit : copyToQuadrants(unit, copies, copying, isSlit));
  if (isSlit) mesh.weld = false;
  nameBoxSides(mesh);
  if (inner) {
    const outer = new Set([...mesh.boundaries.values()].flatMap((faces) => [...faces]));
    mesh.boundaries.set(inner, Int32Array.from(boundaryFacesOf(mesh).filter((face) => !outer.has(face))));
  }
  return mesh;
}

function copyToQuadrants(unit: Polygons, copies: number, copying: Copying, isSlit: boolean): Polygons {
  const cellCount = unit.offsets.length - 1;
  const points = new Float64Array(copies * unit.points.length);
  const offsets = new Int32Array(copies * cellCount + 1);
  const vertices = new Int32Array(copies * unit.vertices.length);
  const ids = new Int32Array(unit.points.length / 2);
  const onAxes = new Map<string, number>();
  const place = (t: number, sign: number): number => (sign > 0 ? t : copying === 'mirror' ? 0 - t : t - 1);
  let pointCount = 0;
  let cell = 0;

  for (const [signX, signY] of QUADRANTS.slice(0, copies)) {
    for (let id = 0; id < ids.length; id++) {
      const x = place(unit.points[2 * id], signX);
      const y = place(unit.points[2 * id + 1], signY);
      ids[id] = pointCount;
      if (x === 0 || y === 0) {
        // Each lip of the slit has points of its own, but for the tip.
        const key = `${x} ${y} ${isSlit && x > 0 ? signY : 0}`;
        ids[id] = onAxes.get(key) ?? pointCount;
        onAxes.set(key, ids[id]);
      }
      if (ids[id] < pointCount) continue;
      points[2 * pointCount] = x;
      points[2 * pointCount++ + 1] = y;
    }
    const reversed = copying === 'mirror' && signX !== signY;
    for (let c = 0; c < cellCount; c++) {
      const start = unit.offsets[c];
      const end = unit.offsets[c + 1];
      let at = offsets[cell];
      for (let i = start; i < end; i++) vertices[at++] = ids[unit.vertices[reversed ? start + end - 1 - i : i]];
      offsets[++cell] = at;
    }
  }
  return { points: points.slice(0, 2 * pointCount), offsets, vertices };
}
