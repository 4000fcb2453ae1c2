import { boundingBox } from './geometry';
import type { Mesh } from './mesh';
import { append, boundaryFacesOf, faceKey, pointsOfFace } from './topology';
import { boxOf, cornersOf, minus, norm } from './vector';

const BOX_SIDES = {
  2: ['left', 'right', 'bottom', 'top'],
  3: ['left', 'right', 'front', 'back', 'bottom', 'top'],
};

/** The boundary faces on each side of the bounding box. */
export function boxSides(mesh: Mesh): Map<string, number[]> {
  const { dimension } = mesh;
  const { min, max } = boundingBox(mesh);
  const names = BOX_SIDES[dimension];
  const sides = new Map<string, number[]>(names.map((name) => [name, []]));
  for (const face of boundaryFacesOf(mesh)) {
    const [low, high] = boxOf(cornersOf(mesh.points, dimension, pointsOfFace(mesh, face)));
    const size = norm(minus(high, low));
    for (let axis = 0; axis < dimension; axis++) {
      // Single-precision files are this far off; the second bound is for tiny faces at a corner.
      const tolerance = Math.min(1e-6 * (max[axis] - min[axis]), 1e-3 * size);
      if (high[axis] - min[axis] <= tolerance) append(sides, names[2 * axis], face);
      else if (max[axis] - low[axis] <= tolerance) append(sides, names[2 * axis + 1], face);
    }
  }
  return sides;
}

export function nameBoxSides(mesh: Mesh): void {
  for (const [name, faces] of boxSides(mesh)) {
    if (faces.length > 0 && !mesh.boundaries.has(name)) mesh.boundaries.set(name, Int32Array.from(faces));
  }
}

/** Names the boundary faces that are listed by their points, and passes over all others. */
export function nameBoundaries(mesh: Mesh, parts: Map<string, number[][]>): void {
  if (parts.size === 0) return;
  const faceByKey = new Map(boundaryFacesOf(mesh).map((face) => [faceKey(pointsOfFace(mesh, face)), face]));
  for (const [name, lists] of parts) {
    const faces = new Set(lists.flatMap((ids) => faceByKey.get(faceKey(ids)) ?? []));
    if (faces.size > 0) mesh.boundaries.set(name, Int32Array.from(faces).sort());
  }
}
