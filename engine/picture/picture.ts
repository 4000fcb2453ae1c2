import type { Fault } from '../fault';
import type { Dimension } from '../mesh/mesh';
import type { BoundaryType } from '../spec';
import type { FieldName, Layers, ViewSpec } from './view';

export type Vector = [number, number, number];
export type Range = [number, number];

/** "diverging" is symmetric about zero, and "whole" has one colour for each whole number. */
export type ColourScale = 'sequential' | 'diverging' | 'whole';

/** One number a cell, to draw in place of a field. In a label, `_` starts a subscript: "η_T". */
export interface CellValues {
  label: string;
  scale: ColourScale;
  values: ArrayLike<number>;
}

/** The mesh's bounding box. Buffers hold (x − centre) / size, which single precision resolves anywhere. */
export interface BoundingFrame {
  centre: Vector;
  /** The longest side. */
  size: number;
  /** Half of each side, over `size`. */
  half: Vector;
}

/**
 * Triangles. A point is four numbers: x, y, z in the frame, and a stored value. In 2D, z is 1 for a point that
 * rises with its value and 0 for one on the floor.
 */
export interface Surface {
  points: Float32Array;
  /** Three a point: in 2D the stored value's gradient in the frame, in 3D a normal. */
  slopes: Float32Array;
  /** The cell of each point; on the boundary, its face. */
  owners: Int32Array;
  triangles: Uint32Array;
}

/** Segments, each as two points like those of a surface. */
export type Strokes = Float32Array;

/** The boundary faces of one type: edges in 2D, and triangles with outward normals in 3D. */
export interface BoundaryPart {
  type: BoundaryType;
  edges: Strokes;
  /** The face of each edge. */
  faces: Int32Array;
  surface: Surface;
}

/** All that the page needs to draw a function. */
export interface Picture {
  dimension: Dimension;
  frame: BoundingFrame;
  cellCount: number;
  /** A typical cell's width, in the frame. */
  cellWidth: number;
  /** The view that was asked for, with its field replaced if that does not apply. */
  view: ViewSpec;
  /** The fields and layers that apply to this function, each with its symbol. */
  fields: Partial<Record<FieldName, string>>;
  layers: Partial<Record<keyof Layers, string>>;
  /** Tells what is drawn from any other quantity. Links store it with a typed range. */
  subject: string;
  label: string;
  scale: ColourScale;
  /** Whether the field is one number a cell. */
  cellwise: boolean;
  /** Of all that is drawn, and in 3D of the whole domain. It is never empty. */
  range: Range;
  /** The least and the greatest value, which `range` leaves out if they belong to a formula's pole. */
  extremes: Range;
  /** A stored value s stands for origin + unit · s. */
  stored: { origin: number; unit: number };
  /** The isosurface's value. */
  level?: number;
  patches: Surface;
  outlines: Strokes;
  /** The points towards which patches and outlines shrink, three numbers for each point and each segment. */
  anchors?: { patches: Float32Array; outlines: Float32Array };
  /** In 2D the edges on the floor; in 3D the edges of the boundary's faces. */
  mesh: Strokes;
  /** In 3D, the outward normal at each segment of `mesh`. */
  meshNormals?: Float32Array;
  /** In 3D, the domain's sharp edges; on a few cells in 2D, plumb lines from the corners to the floor. */
  guides: Strokes;
  ub: Strokes;
  exact: Strokes;
  arrows: Strokes;
  /** The length of the weak gradient that the longest arrow stands for. */
  longestArrow: number;
  boundary: BoundaryPart[];
  /** What was left out, and why. */
  omitted?: string;
  /** Why the view's formula cannot be drawn. */
  formulaFault?: Fault;
  /** A point at which the formula is not finite. */
  gapAt?: number[];
}

/** The values at one point of one cell. */
export interface Probe {
  cell: number;
  point: number[];
  /** Each field that applies. */
  values: Partial<Record<FieldName, number>>;
  /** On the nearest face, if the point is close to one. */
  ub?: number;
  weakGradient: number[];
}

/** The buffers that can be moved out of a worker instead of copied. */
export function transferablesOf(picture: Picture): ArrayBuffer[] {
  const buffers = new Set<ArrayBuffer>();
  const collect = (part: unknown): void => {
    if (ArrayBuffer.isView(part)) buffers.add(part.buffer as ArrayBuffer);
    else if (typeof part === 'object' && part) Object.values(part).forEach(collect);
  };
  collect(picture);
  return [...buffers];
}
