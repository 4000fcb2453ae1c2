// A weak function on a polygon: v0 as a surface over the cell, and vb as curves of its own over the edges.
import type { Ground, Relief } from '../../../engine/inspect/sketch';
import { areaVector, dot, extentOf, norm, type Vector } from '../../../engine/mesh/vector';
import { short } from '../../ui/format';
import { css, mix, type Rgb } from './palette';
import type { Pen } from './pen';
import { cornersOfAll, drawFarFirst, fitted, levelLines, nameEdges, oblique, type Eye, type Stroke } from './view';

export interface Look {
  turn: number;
  colour: Rgb;
  /** The least and the greatest value, with zero between them. */
  range: number[];
  /** Whether to leave out all lettering. */
  small?: boolean;
}

const LIGHT: Vector = [-0.5, 0.75, -0.43];
const LEVELS = 9;

function heightAxis(pen: Pen, foot: Vector, range: number[], see: Eye, unit: number): void {
  const { muted, rem } = pen.palette;
  const x = see(foot)[0] - 0.9 * rem;
  const heightOf = (value: number): number => see([foot[0], foot[1], value * unit])[1];
  pen.line(
    range.map((value) => [x, heightOf(value)]),
    css(muted),
  );
  const ends = range.filter((value) => Math.abs(heightOf(value) - heightOf(0)) > 0.8 * rem);
  for (const value of [0, ...ends]) {
    pen.line(
      [
        [x - 3, heightOf(value)],
        [x, heightOf(value)],
      ],
      css(muted),
    );
    pen.text(short(value, 3), [x - 5, heightOf(value)], { align: 'right' });
  }
}

export function paintSurface(pen: Pen, ground: Ground, relief: Relief, { turn, colour, range, small }: Look): void {
  const { paper, panel, muted, ub } = pen.palette;
  const floor = ground.sides.map(({ corners }) => corners[0]);
  const span = range[1] - range[0] || 1;
  const size = extentOf(floor);
  // A tall canvas has room for a higher relief.
  const unit = (Math.min(0.75, Math.max(0.45, (0.65 * pen.height) / pen.width)) * size) / span;
  const eye = oblique(turn, 40);
  const box = cornersOfAll(ground).flatMap(([x, y]) => range.map((value): Vector => [x, y, value * unit]));
  const letters = Math.max(...range.map((value) => short(value, 3).length));
  const see = fitted(pen, eye, box, small ? [0.3, 0.3, 0.3, 0.3] : [1.4 + 0.45 * letters, 0.8, 1.1, 1.2]);
  const raised = (points: Vector[], values: Float64Array): Vector[] =>
    points.map(([x, y], p) => [x, y, values[p] * unit]);
  // Over a floor, what stands further back is hidden by what stands in front, whatever their heights.
  const depthOf = (points: Vector[]): number =>
    points.reduce((sum, [x, y]) => sum + eye([x, y, 0])[2], 0) / points.length;

  const strokes: Stroke[] = [];
  const { triangles } = ground.inside;
  const surface = raised(ground.inside.points, relief.inside);
  for (let t = 0; t < triangles.length; t += 3) {
    const ids = triangles.slice(t, t + 3);
    const corners = ids.map((id) => surface[id]);
    const area = areaVector(corners);
    const light = (Math.sign(area[2]) * dot(eye(area), LIGHT)) / norm(area);
    const pixels = corners.map(see);
    const draw = (): void => {
      pen.facet(pixels, css(mix(paper, colour, 0.56 - 0.36 * light)));
      const values = ids.map((id) => relief.inside[id]);
      for (const line of levelLines(pixels, values, span / LEVELS)) pen.line(line, css(colour, 0.6), 0.8);
    };
    strokes.push({ depth: depthOf(corners), draw });
  }

  const ahead = size / Math.sqrt(triangles.length);
  const width = small ? 2 : 3;
  const curves = ground.patches.map(({ points }, side) => {
    const trace = raised(points, relief.traces[side]).map(see);
    const own = relief.vb[side] && raised(points, relief.vb[side]).map(see);
    points.forEach((point, p) => {
      const draw = (): void => {
        const near = Math.max(0, p - 1);
        if (own && p % 2 === 0) pen.line([trace[p], own[p]], css(ub, 0.4), 0.8);
        pen.line(trace.slice(near, p + 2), css(colour), 1.3);
        if (own) pen.line(own.slice(near, p + 2), css(ub), width);
      };
      strokes.push({ depth: depthOf([point]) - ahead, draw });
    });
    return own;
  });

  pen.fill(floor.map(see), css(panel));
  drawFarFirst(strokes);
  pen.loop(floor.map(see), css(muted, 0.7), 0.8, [3, 3]);
  // What the surface hides of vb shows through it.
  for (const curve of curves) if (curve) pen.line(curve, css(ub, 0.5), width);
  if (small) return;
  nameEdges(pen, ground, see);
  heightAxis(
    pen,
    floor.reduce((a, b) => (see(a)[0] <= see(b)[0] ? a : b)),
    range,
    see,
    unit,
  );
}
