// The grid that drawings snap to.
import { distance, rounded } from '../../engine/edit/plane';
import type { Vector } from '../../engine/mesh/vector';
import type { FlatMap } from '../picture';

const LEAST_GRID_PIXELS = 14;

export function pixelSize(map: FlatMap): number {
  return map.toMesh([1, 0])[0] - map.toMesh([0, 0])[0];
}

/** The spacing of the grid that corners snap to: a round number, and finer as the view zooms in. */
export function gridStep(map: FlatMap): number {
  const least = LEAST_GRID_PIXELS * pixelSize(map);
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find((digit) => digit * power >= least)!;
}

export function snapped(point: Vector, map: FlatMap): Vector {
  const step = gridStep(map);
  return rounded(point.map((x) => step * Math.round(x / step)) as Vector, step / 2);
}

/** A whole number of the grid's steps. */
export function snappedRadius(centre: Vector, point: Vector, map: FlatMap): number {
  return snapped([distance(centre, point), 0, 0], map)[0];
}
