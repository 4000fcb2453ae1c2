import { boxSides } from '../../mesh/boundaries';
import { nameOfRing } from '../../mesh/families/box';
import type { Mesh } from '../../mesh/mesh';
import { boundaryFacesOf, perMesh, pointsOfFace } from '../../mesh/topology';
import { pointAt } from '../../mesh/vector';
import type { OutlineDomain } from '../../spec';
import { refusal } from '../edits';
import { distanceToSegment, segmentsOf } from '../plane';
import { outlineOf } from './outline';

interface Traced {
  domain: OutlineDomain;
  /** The names that a mesh of the domain gives to the same sides. Other parts of the boundary have none there. */
  newNames: Map<string, string>;
}

/** The domain that a 2D mesh covers, as a scenario stores it. */
export const traceDomain: (mesh: Mesh) => Traced = perMesh((mesh) => {
  if (mesh.weld === false) throw refusal('An outline cannot hold a slit, so this domain keeps its mesh.');
  const rings = outlineOf(mesh);
  const sides = rings.map(segmentsOf);
  const ringOf = (face: number): number => {
    const point = pointAt(mesh.points, 2, pointsOfFace(mesh, face)[0]);
    const distances = sides.map((own) =>
      own.reduce((least, [a, b]) => Math.min(least, distanceToSegment(point, a, b)), Infinity),
    );
    return distances.indexOf(Math.min(...distances));
  };
  const parts = boxSides(mesh);
  rings.forEach((_, i) => parts.set(nameOfRing(i), []));
  for (const face of boundaryFacesOf(mesh)) parts.get(nameOfRing(ringOf(face)))!.push(face);

  const keyOf = (faces: ArrayLike<number>): string => Int32Array.from(faces).sort().join();
  const nameByFaces = new Map([...parts].map(([name, faces]) => [keyOf(faces), name]));
  const newNames = new Map<string, string>();
  for (const [name, faces] of mesh.boundaries) {
    const newName = faces.length > 0 && nameByFaces.get(keyOf(faces));
    if (newName) newNames.set(name, newName);
  }
  const [outline, ...holes] = rings.map((ring) => ring.map(([x, y]) => [x, y]));
  return { domain: holes.length > 0 ? { outline, holes } : { outline }, newNames };
});
