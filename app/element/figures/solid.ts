// A weak function on a polyhedron: v0 on the cell's surface, and vb on faces that are pulled away from it.
import type { Ground, Outline, Relief } from '../../../engine/inspect/sketch';
import { extentOf, mean, minus, moved, type Vector } from '../../../engine/mesh/vector';
import { css, mix, signedColour, type Rgb } from './palette';
import type { Pen } from './pen';
import type { Look } from './surface';
import { cornersOfAll, drawFarFirst, fitted, levelLines, oblique, sideName, type Eye, type Stroke } from './view';

const LEVELS = 4;

export function paintSolid(pen: Pen, ground: Ground, relief: Relief, { turn, colour, range, small }: Look): void {
  const { palette } = pen;
  const reach = Math.max(-range[0], range[1]) || 1;
  const size = extentOf(cornersOfAll(ground));
  const tiles = ground.sides.flatMap(({ corners, normal }, side) => {
    const centre = mean(corners);
    const pulled: Eye = (point) => moved(moved(centre, 0.7, minus(point, centre)), 0.5 * size, normal);
    const inner = { side, place: ((point) => point) as Eye, values: relief.traces[side], rim: colour, name: '' };
    const vb = relief.vb[side];
    return vb ? [inner, { side, place: pulled, values: vb, rim: palette.ub, name: sideName(side) }] : [inner];
  });
  const all = tiles.flatMap(({ side, place }) => ground.sides[side].corners.map(place));
  const eye = oblique(turn - 10);
  const see = fitted(pen, eye, all, small ? [0.2, 0.2, 0.2, 0.2] : [0.3, 0.3, 0.3, 1.5]);

  const strokes = tiles.flatMap(({ side, place, values, rim, name }): Stroke[] => {
    const { corners, normal } = ground.sides[side];
    if (!name && eye(normal)[2] > 0) return [];
    const { points, triangles } = ground.patches[side];
    const pixels = points.map((point) => see(place(point)));
    const outline = corners.map((corner) => see(place(corner)));
    const draw = (): void => {
      const lines = [];
      for (let t = 0; t < triangles.length; t += 3) {
        const ids = triangles.slice(t, t + 3);
        const [own, heights] = [ids.map((id) => pixels[id]), ids.map((id) => values[id])];
        pen.facet(own, css(signedColour(palette, (heights[0] + heights[1] + heights[2]) / (3.4 * reach))));
        lines.push(...levelLines(own, heights, reach / LEVELS).map((line) => ({ line, isBelow: heights[0] < 0 })));
      }
      for (const { line, isBelow } of lines) pen.line(line, css(palette.ink, 0.5), 0.8, isBelow ? [1, 3] : []);
      pen.loop(outline, css(rim), name ? 1.8 : 1.3);
      const average = values.reduce((sum, value) => sum + value) / values.length;
      const sign = Math.abs(average) < 0.05 * reach ? '' : average < 0 ? '−' : '+';
      if (!small) pen.text(`${name} ${sign}`.trim(), mean(outline), { colour: palette.ink, halo: true });
    };
    return [{ depth: mean(outline)[2], draw }];
  });
  drawFarFirst(strokes);
  if (!small) pen.colourBar(reach);
}

/** The edges of a polyhedron, those at the back dashed. */
export function paintFrame(pen: Pen, { sides }: Outline, eye: Eye, see: Eye): void {
  const { muted, paper } = pen.palette;
  const isFront = (normal: Vector): boolean => eye(normal)[2] < 0;
  for (const { corners, normal } of sides) {
    if (!isFront(normal)) pen.loop(corners.map(see), css(mix(paper, muted, 0.5)), 1, [3, 4]);
  }
  for (const { corners, normal } of sides) if (isFront(normal)) pen.loop(corners.map(see), css(muted), 1.3);
}

function paintAxes(pen: Pen, eye: Eye): void {
  const { rem, muted } = pen.palette;
  [...'xyz'].forEach((name, axis) => {
    const [right, up] = eye(([0, 0, 0] as Vector).with(axis, rem) as Vector);
    const at = (length: number): number[] => [2.1 * rem + length * right, pen.height - 1.6 * rem - length * up];
    pen.line([at(0), at(1.2)], css(muted));
    pen.text(name, at(1.7));
  });
}

/** A polyhedron with its faces named. */
export function paintOutline(pen: Pen, outline: Outline, turn: number): void {
  const eye = oblique(turn - 10);
  const see = fitted(pen, eye, cornersOfAll(outline), [3, 1, 1, 1.5]);
  paintAxes(pen, eye);
  const { panel, ub } = pen.palette;
  for (const { corners } of outline.sides) pen.fill(corners.map(see), css(panel));
  paintFrame(pen, outline, eye, see);
  outline.sides.forEach(({ corners, normal }, side) => {
    if (eye(normal)[2] < 0) pen.text(sideName(side), see(mean(corners)), { colour: ub, size: 1, halo: true });
  });
}

/** Tetrahedra, moved apart. */
export function paintPieces(pen: Pen, pieces: Vector[][], turn: number, colour: Rgb): void {
  const centre = mean(pieces.flat());
  const apart = pieces.map((corners) => corners.map((corner) => moved(corner, 0.9, minus(mean(corners), centre))));
  const see = fitted(pen, oblique(turn - 10), apart.flat(), [0.5, 0.5, 0.5, 0.5]);
  const strokes = apart.flatMap((corners) =>
    corners.map((_, i): Stroke => {
      const pixels = corners.toSpliced(i, 1).map(see);
      const draw = (): void => {
        pen.fill(pixels, css(mix(pen.palette.paper, colour, 0.1 + 0.08 * i), 0.9));
        pen.loop(pixels, css(colour));
      };
      return { depth: mean(pixels)[2], draw };
    }),
  );
  drawFarFirst(strokes);
}
