import { distance, nearestOnSegment } from '../../edit/plane';
import type { Mesh } from '../../mesh/mesh';
import { outwardBoundaryFace } from '../../mesh/topology';
import { areaVector, cornersOf, dot, minus, type Vector } from '../../mesh/vector';
import type { MeshSpec } from '../../spec';

/** A point of a round domain may lie between the circle and a straight side. It is then taken on that side. */
export function ontoMesh(spec: MeshSpec, mesh: Mesh, point: number[]): number[] {
  if (!('family' in spec) || typeof spec.domain !== 'object' || !('outline' in spec.domain)) return point;
  const { outline } = spec.domain;
  if (Array.isArray(outline)) return point;
  const place: Vector = [point[0], point[1], 0];
  // Room for a point on the circle that was typed with four digits.
  if (distance(place, [outline.centre[0], outline.centre[1], 0]) > (1 + 1e-4) * outline.radius) return point;
  let [nearest, least] = [place, Infinity];
  for (const face of mesh.boundaries.get('outer') ?? []) {
    const [a, b] = cornersOf(mesh.points, 2, outwardBoundaryFace(mesh, face));
    if (dot(minus(place, a), areaVector([a, b])) <= 0) continue;
    const foot = nearestOnSegment(place, a, b);
    if (distance(place, foot) < least) [nearest, least] = [foot, distance(place, foot)];
  }
  return nearest.slice(0, 2);
}
