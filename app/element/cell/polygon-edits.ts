// Changes to a polygon's vertices. Each gives the new vertices, or the reason why it cannot be made.
import { MAX_FACES } from '../../../engine/inspect/specs';
import { polygonFlaw } from '../../../engine/mesh/input/polygon';
import { areaVector, extentOf, minus, norm, type Vector } from '../../../engine/mesh/vector';

export type Edit = number[][] | string;

/** Shorter edges, as a share of the cell's size, could not be told from a point on the screen. */
const LEAST_EDGE = 1e-4;
const FARTHEST = 1e9;

export function inPlane(vertices: number[][]): Vector[] {
  return vertices.map(([x, y]) => [x, y, 0]);
}

function shortestEdge(corners: Vector[]): number {
  return Math.min(...corners.map((corner, i) => norm(minus(corner, corners.at(i - 1) as Vector)))) / extentOf(corners);
}

function checked(before: number[][], after: number[][]): Edit {
  const [old, corners] = [before, after].map(inPlane);
  if (shortestEdge(corners) < Math.min(LEAST_EDGE, shortestEdge(old) / 2)) return 'Two vertices would meet.';
  const flaw = polygonFlaw(corners);
  if (flaw)
    return flaw.startsWith('crosses') ? 'The boundary would touch or cross itself.' : 'The cell would have no area.';
  const isFlipped = !polygonFlaw(old) && areaVector(old)[2] * areaVector(corners)[2] < 0;
  return isFlipped ? 'The cell would turn inside out.' : after;
}

export function moveVertex(vertices: number[][], index: number, to: number[]): Edit {
  if (to.some((value) => Math.abs(value) > FARTHEST)) return 'A coordinate can be 10⁹ at most.';
  return checked(vertices, vertices.with(index, to));
}

export function midpoint(vertices: number[][], edge: number): number[] {
  return vertices[edge].map((value, a) => (value + vertices[(edge + 1) % vertices.length][a]) / 2);
}

export function splitEdge(vertices: number[][], edge: number): Edit {
  if (vertices.length >= MAX_FACES) return `A cell can have ${MAX_FACES} vertices here.`;
  return checked(vertices, vertices.toSpliced(edge + 1, 0, midpoint(vertices, edge)));
}

export function removeVertex(vertices: number[][], index: number): Edit {
  return vertices.length <= 3 ? 'A cell needs three vertices.' : checked(vertices, vertices.toSpliced(index, 1));
}
