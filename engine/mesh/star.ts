import { areaVector, dot, mean, minus, moved, scaled, type Vector } from './vector';

/** A face's plane, scaled so that `depth` is 0 on the face and 1 at the cell's vertex that lies furthest behind it. */
export interface Wall {
  point: Vector;
  inward: Vector;
}

/** The least depth behind every face at which a point is a safe apex for cones over them. */
const FAIR_DEPTH = 0.05;

/** `outline` turns outwards; `vertices` are the whole cell's. */
export function wallOf(outline: Vector[], vertices: Vector[], sign: number = 1): Wall {
  const point = outline[0];
  const inward = scaled(areaVector(outline), -sign);
  let deepest = 0;
  for (const vertex of vertices) deepest = Math.max(deepest, dot(minus(vertex, point), inward));
  return { point, inward: scaled(inward, 1 / deepest) };
}

/** A ratio of parallel lengths, which no affine map changes. */
export function depth({ point, inward }: Wall, at: Vector): number {
  return inward[0] * (at[0] - point[0]) + inward[1] * (at[1] - point[1]) + inward[2] * (at[2] - point[2]);
}

export function isDeep(walls: Wall[], at: Vector, least: number): boolean {
  return walls.every((wall) => depth(wall, at) >= least);
}

/** The mean of the vertices if the cell is safely star-shaped about it, or else a point deep in the kernel, if any. */
export function starCentre(vertices: Vector[], walls: Wall[]): Vector | undefined {
  const centre = mean(vertices);
  if (isDeep(walls, centre, FAIR_DEPTH)) return centre;
  const stretch = spreadOf(vertices, centre);
  let point = centre;
  for (const target of [0.24, 0.17, 0.12, 0.08, 1.2 * FAIR_DEPTH]) {
    // Relaxation: step to the target depth behind the shallowest wall, in the metric of the cell's own spread.
    for (let step = 0; step < 40; step++) {
      const wall = walls.reduce((a, b) => (depth(b, point) < depth(a, point) ? b : a));
      const reached = depth(wall, point);
      if (reached >= 0.9 * target) return point;
      const direction = stretch(wall.inward);
      point = moved(point, (target - reached) / dot(direction, wall.inward), direction);
    }
  }
  return undefined;
}

/** Multiplies by the vertices' covariance. */
function spreadOf(vertices: Vector[], centre: Vector): (normal: Vector) => Vector {
  const arms = vertices.map((vertex) => minus(vertex, centre));
  return (normal) => arms.reduce((sum, arm) => moved(sum, dot(arm, normal), arm), [0, 0, 0]);
}
