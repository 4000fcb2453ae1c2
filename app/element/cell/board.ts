import { tickStep } from 'd3-array';
import { boxOf } from '../../../engine/mesh/vector';
import { inPlane } from './polygon-edits';

/** The editor's drawing is this many units wide and high. */
export const [WIDTH, HEIGHT] = [100, 84];

/** The part of the plane that the editor shows. */
export interface Board {
  centre: number[];
  /** Units of the drawing for a unit of length. */
  scale: number;
  /** Between grid lines. Vertices snap to a quarter of it. */
  step: number;
}

export function boardFor(vertices: number[][]): Board {
  const [low, high] = boxOf(inPlane(vertices));
  const scale = 0.68 / (Math.max((high[0] - low[0]) / WIDTH, (high[1] - low[1]) / HEIGHT) || 1);
  return { centre: [0, 1].map((a) => (low[a] + high[a]) / 2), scale, step: tickStep(0, WIDTH / scale, 9) };
}

export function onBoard({ centre, scale }: Board, [x, y]: number[]): number[] {
  return [WIDTH / 2 + scale * (x - centre[0]), HEIGHT / 2 - scale * (y - centre[1])];
}

export function inPlaneOf({ centre, scale }: Board, [x, y]: number[]): number[] {
  return [centre[0] + (x - WIDTH / 2) / scale, centre[1] - (y - HEIGHT / 2) / scale];
}

/** Whether the polygon is well inside the board and fills enough of it. */
export function suits(board: Board, vertices: number[][]): boolean {
  const isInside = ([x, y]: number[]): boolean => x > 6 && x < WIDTH - 6 && y > 6 && y < HEIGHT - 6;
  return vertices.every((vertex) => isInside(onBoard(board, vertex))) && boardFor(vertices).scale < 1.6 * board.scale;
}

/** To a multiple of the step, written as a person would. */
export function snapped(value: number, step: number): number {
  return Number((Math.round(value / step) * step).toPrecision(14)) + 0;
}
