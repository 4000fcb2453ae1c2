// How the rings of an outline, polygons and circles alike, must lie to each other.
import { inputError, ScenarioError } from '../../fault';
import { widthOfRing } from '../../mesh/families/box';
import { segmentsCross } from '../../mesh/input/polygon';
import type { Vector } from '../../mesh/vector';
import type { OutlineDomain, Ring } from '../../spec';
import { MAX_DETAIL } from '../limits';
import { distance, distanceToSegment, encloses, segmentsOf } from '../plane';
import { checkLine } from './outline';

export interface Circle {
  centre: Vector;
  radius: number;
}

type Curve = Vector[] | Circle;

function curveOf(ring: Ring): Curve {
  if (!Array.isArray(ring)) return { centre: [ring.centre[0], ring.centre[1], 0], radius: ring.radius };
  const corners = ring.map(([x, y]): Vector => [x, y, 0]);
  // Many programs close a polygon by repeating its first corner.
  return corners.length > 3 && distance(corners[0], corners.at(-1)!) === 0 ? corners.slice(1) : corners;
}

/** The least distance between two curves; 0 where they cross. */
function gapBetween(one: Curve, other: Curve): number {
  if (Array.isArray(one) && Array.isArray(other)) {
    const gapOf = ([a, b]: Vector[], [c, d]: Vector[]): number =>
      segmentsCross(a, b, c, d, [0, 0, 1], 0) ? 0 : Math.min(distanceToSegment(a, c, d), distanceToSegment(c, a, b));
    return Math.min(...segmentsOf(one).map((side) => Math.min(...segmentsOf(other).map((own) => gapOf(side, own)))));
  }
  if (Array.isArray(one)) return gapBetween(other, one);
  const { centre, radius } = one;
  const gapOf = (nearest: number, furthest: number): number => Math.max(0, nearest - radius, radius - furthest);
  if (!Array.isArray(other)) {
    const apart = distance(centre, other.centre);
    return gapOf(Math.abs(apart - other.radius), apart + other.radius);
  }
  return Math.min(
    ...segmentsOf(other).map(([a, b]) =>
      gapOf(distanceToSegment(centre, a, b), Math.max(distance(centre, a), distance(centre, b))),
    ),
  );
}

/** For curves that do not meet. */
function surrounds(outer: Curve, inner: Curve): boolean {
  const point: Vector = Array.isArray(inner) ? inner[0] : [inner.centre[0] + inner.radius, inner.centre[1], 0];
  return Array.isArray(outer) ? encloses(outer, point) : distance(outer.centre, point) < outer.radius;
}

function refusal(reason: string): ScenarioError {
  return inputError('mesh.domain', reason);
}

function checkCurve(curve: Curve, index: number, width: number): void {
  if (!Array.isArray(curve)) {
    if (2 * curve.radius >= width / MAX_DETAIL) return;
    throw refusal(`Hole ${index} is too small: its diameter must be 1/${MAX_DETAIL} of the domain’s width or more.`);
  }
  try {
    checkLine(curve, true, width);
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    throw refusal(`${index === 0 ? 'The outline' : `Hole ${index}`} cannot be meshed. ${error.fault.message}`);
  }
}

/** Each curve's distance from the nearest other. */
function checkedGaps(curves: Curve[], width: number): number[] {
  const gaps = curves.map(() => Infinity);
  curves.forEach((curve, i) => {
    checkCurve(curve, i, width);
    curves.slice(0, i).forEach((other, j) => {
      const gap = gapBetween(curve, other);
      if (j === 0 && (gap === 0 || !surrounds(other, curve))) throw refusal(`Hole ${i} must lie inside the outline.`);
      if (j > 0 && (gap === 0 || surrounds(other, curve) || surrounds(curve, other))) {
        throw refusal(`Holes ${j} and ${i} overlap.`);
      }
      if (gap < width / MAX_DETAIL) {
        const near = j === 0 ? 'the outline' : `hole ${j}`;
        throw refusal(`Hole ${i} nearly touches ${near}: keep them 1/${MAX_DETAIL} of the domain’s width apart.`);
      }
      for (const own of [i, j]) gaps[own] = Math.min(gaps[own], gap);
    });
  });
  return gaps;
}

/** Refuses a domain whose rings cross, overlap or crowd each other. */
export function checkedCurves({ outline, holes = [] }: OutlineDomain): {
  curves: Curve[];
  gaps: number[];
  width: number;
} {
  const width = widthOfRing(outline);
  const curves = [outline, ...holes].map(curveOf);
  return { curves, gaps: checkedGaps(curves, width), width };
}

/** Whether the segment between two points meets a ring of the domain. */
export function meetsBoundary({ outline, holes = [] }: OutlineDomain, segment: Vector[]): boolean {
  return [outline, ...holes].some((ring) => gapBetween(segment, curveOf(ring)) === 0);
}
