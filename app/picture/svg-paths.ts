import type { Vector } from '../../engine/mesh/vector';
import type { FlatMap } from '.';

function place(map: Pick<FlatMap, 'toPixel'>, point: Vector): string {
  const [x, y] = map.toPixel(point);
  return `${x.toFixed(1)} ${y.toFixed(1)}`;
}

export function linePath(map: Pick<FlatMap, 'toPixel'>, line: Vector[]): string {
  return line.map((point, i) => (i === 0 ? 'M' : 'L') + place(map, point)).join('');
}

export function polygonsPath(map: FlatMap, polygons: Vector[][]): string {
  return polygons.map((polygon) => `${linePath(map, polygon)}z`).join('');
}

/** Strokes of no length, which round caps show as dots. */
export function dotsPath(map: FlatMap, points: Vector[]): string {
  return points.map((point) => `M${place(map, point)}h0`).join('');
}
