import { segmentsCross } from '../../mesh/input/polygon';
import type { Mesh } from '../../mesh/mesh';
import { boundaryFacesOf, outwardBoundaryFace } from '../../mesh/topology';
import { areaVector, cornersOf, type Vector } from '../../mesh/vector';
import { refusal } from '../edits';
import { LEAST_ANGLE, MAX_CORNERS, MAX_DETAIL } from '../limits';
import { angleAt, distanceToSegment, segmentsOf } from '../plane';
import { turnsOf } from '../sides';

/** A domain's outer polygon, then its holes. */
export type Outline = Vector[][];

/** The domain that a 2D mesh covers. */
export function outlineOf(mesh: Mesh): Outline {
  const edges = boundaryFacesOf(mesh).map((face) => outwardBoundaryFace(mesh, face) as [number, number]);
  const next = new Map(edges);
  const rings: Outline = [];
  const isPinched = next.size < edges.length;
  for (const start of next.keys()) {
    const loop: number[] = [];
    let id = start;
    while (next.has(id)) {
      loop.push(id);
      const following = next.get(id)!;
      next.delete(id);
      id = following;
    }
    const vertices = cornersOf(mesh.points, 2, loop);
    rings.push(turnsOf(vertices).map((i) => vertices[i]));
  }
  const outer = rings.filter((ring) => areaVector(ring)[2] > 0);
  if (isPinched || outer.length > 1) {
    throw refusal('This domain is in several pieces, or touches itself, so it cannot be meshed anew. Draw another.');
  }
  return [outer[0], ...rings.filter((ring) => ring !== outer[0])];
}

/** Refuses a line of corners, open or closed, that crosses or crowds itself. `width` is that of the domain. */
export function checkLine(line: Vector[], isClosed: boolean, width: number): void {
  if (line.length > MAX_CORNERS) throw refusal(`A polygon may have ${MAX_CORNERS} corners at most.`);
  const sides = segmentsOf(line).slice(0, isClosed ? undefined : -1);
  if (sides.some(([a, b]) => sides.some(([c, d]) => segmentsCross(a, b, c, d, [0, 0, 1], 0)))) {
    throw refusal('Two sides would cross.');
  }
  const crowds = (corner: Vector, [a, b]: Vector[]): boolean =>
    corner !== a && corner !== b && distanceToSegment(corner, a, b) < width / MAX_DETAIL;
  if (line.some((corner) => sides.some((side) => crowds(corner, side)))) {
    throw refusal(`A corner would touch another side: keep them 1/${MAX_DETAIL} of the domain’s width apart.`);
  }
  const angles = line.map((corner, i) => angleAt(corner, line.at(i - 1)!, line[(i + 1) % line.length]));
  if ((isClosed ? angles : angles.slice(1, -1)).some((angle) => angle < (LEAST_ANGLE * Math.PI) / 180)) {
    throw refusal(`A corner would be sharper than ${LEAST_ANGLE}°, and force slivers.`);
  }
}

/** With the domain on the left of each ring. */
export function oriented(outline: Outline): Outline {
  return outline.map((ring, i) => (areaVector(ring)[2] > 0 === (i === 0) ? ring : ring.toReversed()));
}
