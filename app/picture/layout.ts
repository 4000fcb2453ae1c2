import type { BoundingFrame, Picture, Range, Vector } from '../../engine/picture/picture';
import { axisNames, type ViewSpec } from '../../engine/picture/view';
import type { Theme } from '../ui/canvas-theme';
import { clamp, homePose, type Pose } from './camera';
import { scaleOf, type ValueScale } from './value-scale';

interface LayoutInput {
  picture: Picture;
  view: ViewSpec;
  pose: Pose;
  theme: Theme;
  width: number;
  height: number;
  /** Without WebGL everything is seen face-on. */
  webGl: boolean;
  alwaysFlat?: boolean;
  range?: Range;
  frame?: BoundingFrame;
}

/** factor · s + offset, of a stored value s. */
type Affine = [factor: number, offset: number];

/** Where and how a picture appears. The scene, the flat painter, the labels and picking all work from it. */
export interface Layout extends Omit<LayoutInput, 'range'>, ValueScale {
  flat: boolean;
  /** The directions of the screen, in the frame. The projection is parallel, so that heights can be compared. */
  right: Vector;
  up: Vector;
  toward: Vector;
  /** Pixels to the frame's unit. */
  scale: number;
  /** The pixel of the frame's centre. */
  origin: [number, number];
  /** The middle of the room that the colour bar leaves. */
  middle: [number, number];
  bar: 'right' | 'below';
  /** In 2D, the height of the floor, and that of a value. */
  floor: number;
  rise: Affine;
  /** The heights at which a surface is cut off. */
  bounds: Range;
  /** A value's place in the colour map, from 0 to 1. */
  shade: Affine;
  /** The share of its size that each cell loses. */
  shrink: number;
  /** Whether the boundary is drawn by type. */
  mixed: boolean;
}

/** The height of a surface and the gap below it, against the domain's size. */
const relief = 0.52;
const gap = 0.1;

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

function directions({ azimuth, elevation }: Pose): [Vector, Vector, Vector] {
  const [s, c, rise, run] = [Math.sin(azimuth), Math.cos(azimuth), Math.sin(elevation), Math.cos(elevation)];
  return [
    [c, s, 0],
    [-s * rise, c * rise, run],
    [s * run, -c * run, rise],
  ];
}

function faceOn(axis: number): [Vector, Vector, Vector] {
  const unit = (a: number): Vector => [+(a === 0), +(a === 1), +(a === 2)];
  return [unit(axis === 0 ? 1 : 0), unit(axis === 2 ? 1 : 2), unit(axis)];
}

function onto([min, max]: Range, { stored }: Picture, from: number, length: number): Affine {
  const factor = length / (max - min || 1);
  return [factor * stored.unit, from + factor * (stored.origin - min)];
}

export function layoutOf(input: LayoutInput): Layout {
  const { picture, view, pose, theme, width, height, webGl } = input;
  const { rem } = theme;
  const values = scaleOf(picture, view, input.range);
  const solid = picture.dimension === 3;
  const flat = !webGl || (!solid && (input.alwaysFlat || view.mode2d === 'flat' || picture.cellwise));
  const mixed = picture.boundary.some(({ type }) => type !== 'dirichlet');
  const fixed = flat ? faceOn(solid ? axisNames.indexOf(picture.view.plane.axis) : 2) : undefined;
  const [right, up, toward] = fixed ?? directions(pose);

  const bar = width < 26 * rem || width < 0.85 * height ? 'below' : 'right';
  const hasKey = mixed || picture.arrows.length > 0 || picture.omitted;
  const [left, top] = [(flat ? 3.1 : 2) * rem, (hasKey ? 2.2 : 0.8) * rem];
  const room = [width - left - (bar === 'right' ? 6 : 1.4) * rem, height - top - (bar === 'right' ? 2 : 5.2) * rem];
  const middle: [number, number] = [left + room[0] / 2, top + room[1] / 2];

  // The fit is that of the home pose, so that the picture keeps its size as it turns.
  const own = picture.frame;
  const frame = input.frame ?? own;
  const tall = flat || solid ? 0 : (relief + gap) / 2;
  const half = frame.half.map((side) => (side * frame.size) / own.size);
  half[2] += tall;
  const extent = (direction: Vector): number => 2 * dot(half, direction.map(Math.abs));
  const [across, along] = fixed ?? directions(homePose);
  const scale = pose.zoom * Math.max(1, Math.min(room[0] / extent(across), room[1] / extent(along)));
  const target = frame.centre.map((x, axis) => (x - own.centre[axis]) / own.size);

  return {
    ...input,
    ...values,
    flat,
    right,
    up,
    toward,
    scale,
    origin: [
      middle[0] + scale * (pose.pan[0] - dot(target, right)),
      middle[1] + scale * (pose.pan[1] + dot(target, up)),
    ],
    middle,
    bar,
    floor: -tall,
    rise: tall ? onto(values.range, picture, gap - tall, relief) : [0, 0],
    bounds: [tall && values.isCut[0] ? gap - tall : -1e9, tall && values.isCut[1] ? tall : 1e9],
    shade: onto(values.colourRange, picture, 0, 1),
    shrink: picture.anchors ? view.shrink : 0,
    mixed,
  };
}

/** The pixel of a place in the frame. */
export function pixelOf({ origin, scale, right, up }: Layout, place: ArrayLike<number>): [number, number] {
  return [origin[0] + scale * dot(place, right), origin[1] - scale * dot(place, up)];
}

/** The pixel and the nearness of each of a buffer's points, as the shaders place them. */
export function projectPoints(layout: Layout, points: Float32Array, anchors?: Float32Array): Float32Array {
  const { origin, scale, right, up, toward, floor, rise, bounds, shrink } = layout;
  const graph = layout.picture.dimension === 2;
  const result = new Float32Array((points.length / 4) * 3);
  const place = new Float64Array(3);
  for (let from = 0, to = 0; from < points.length; from += 4, to += 3) {
    for (let a = 0; a < 3; a++) {
      place[a] = points[from + a] + (anchors ? shrink * (anchors[to + a] - points[from + a]) : 0);
    }
    if (graph) place[2] = place[2] ? clamp(rise[0] * points[from + 3] + rise[1], ...bounds) : floor;
    result[to] = origin[0] + scale * dot(place, right);
    result[to + 1] = origin[1] - scale * dot(place, up);
    result[to + 2] = dot(place, toward);
  }
  return result;
}

/** Between the mesh's coordinates and CSS pixels from the picture's top left corner, in the flat view. */
export interface FlatMap {
  width: number;
  height: number;
  toPixel(point: ArrayLike<number>): [number, number];
  toMesh(pixel: ArrayLike<number>): [number, number];
}

export function flatMapOf({ picture, width, height, origin, scale }: Layout): FlatMap {
  const { centre, size } = picture.frame;
  const factor = scale / size;
  return {
    width,
    height,
    toPixel: (point) => [origin[0] + factor * (point[0] - centre[0]), origin[1] - factor * (point[1] - centre[1])],
    toMesh: (pixel) => [centre[0] + (pixel[0] - origin[0]) / factor, centre[1] - (pixel[1] - origin[1]) / factor],
  };
}
