import { rounded } from '../../engine/edit/plane';
import { dot, mean, minus, moved, type Vector } from '../../engine/mesh/vector';
import type { Picture } from '../../engine/picture/picture';

/** Round the middle, as shares of the domain's half sides. */
const SPOTS = [
  [0.45, 0.3],
  [-0.45, -0.3],
  [-0.45, 0.3],
  [0.45, -0.3],
  [0, 0.6],
  [0, -0.6],
];

/** A point of the domain that is in the picture: a different one for each of the first few counts. */
export function innerPoint({ patches: { points, triangles }, frame, dimension }: Picture, count: number): number[] {
  const [across, along] = SPOTS[count % SPOTS.length];
  const target: Vector = [across * frame.half[0], along * frame.half[1], 0];
  const corner = (id: number): Vector => [points[4 * id], points[4 * id + 1], dimension === 3 ? points[4 * id + 2] : 0];
  let [best, least] = [target, Infinity];
  for (let t = 0; t < triangles.length; t += 3) {
    const centre = mean([corner(triangles[t]), corner(triangles[t + 1]), corner(triangles[t + 2])]);
    const offset = minus(centre, target);
    if (dot(offset, offset) < least) [best, least] = [centre, dot(offset, offset)];
  }
  const narrowest = frame.size * Math.min(...frame.half.slice(0, dimension));
  return rounded(moved(frame.centre, frame.size, best), narrowest / 30).slice(0, dimension);
}
