import type { Ground } from '../../../engine/inspect/sketch';
import { moved, norm, type Vector } from '../../../engine/mesh/vector';
import { css, type Rgb } from './palette';
import type { Pen, Pixel } from './pen';
import { paintFrame } from './solid';
import { cornersOfAll, fitted, fromAbove, nameEdges, oblique } from './view';

export function longest(field: Vector[]): number {
  return Math.max(0, ...field.map(norm));
}

function arrow(pen: Pen, [x0, y0]: Pixel, [x1, y1]: Pixel, colour: string): void {
  const length = Math.hypot(x1 - x0, y1 - y0);
  if (length < 1.5)
    return pen.line(
      [
        [x0, y0],
        [x0 + 0.1, y0],
      ],
      colour,
      2.5,
    );
  const head = Math.min(0.5 * pen.palette.rem, 0.3 * length + 2);
  const [dx, dy] = [(head * (x1 - x0)) / length, (head * (y1 - y0)) / length];
  pen.line(
    [
      [x0, y0],
      [x1 - 0.7 * dx, y1 - 0.7 * dy],
    ],
    colour,
    1.5,
  );
  pen.fill([[x1, y1], ...[0.42, -0.42].map((side) => [x1 - dx - side * dy, y1 - dy + side * dx])], colour);
}

/** `reach` is the length that just fills the gap between two arrows. */
export function paintArrows(
  pen: Pen,
  ground: Ground,
  field: Vector[],
  look: { turn: number; colour: Rgb; reach: number },
): void {
  const { panel, muted } = pen.palette;
  const isFlat = ground.dimension === 2;
  const eye = isFlat ? fromAbove : oblique(look.turn - 10);
  const see = fitted(pen, eye, cornersOfAll(ground), [1.2, 1.2, 1.2, 1.2]);
  if (isFlat) {
    const outline = ground.sides.map(({ corners }) => see(corners[0]));
    pen.fill(outline, css(panel));
    for (const piece of ground.pieces) pen.loop(piece.map(see), css(muted, 0.6));
    pen.loop(outline, css(muted), 1.3);
    nameEdges(pen, ground, see);
  } else paintFrame(pen, ground, eye, see);
  const half = (0.52 * ground.spacing) / (look.reach || 1);
  ground.anchors.forEach((anchor, i) => {
    arrow(pen, see(moved(anchor, -half, field[i])), see(moved(anchor, half, field[i])), css(look.colour));
  });
}
