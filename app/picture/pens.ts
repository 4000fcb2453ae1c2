import { isolinesOf } from '../../engine/picture/isolines';
import type { Strokes } from '../../engine/picture/picture';
import type { BoundaryType } from '../../engine/spec';
import { clamp } from './camera';
import type { Layout } from './layout';

/** How to draw some strokes. Lengths are in CSS pixels. */
export interface Pen {
  name: string;
  strokes: Strokes;
  colour: string;
  width: number;
  /** The share of the colour that comes from the colour map. */
  byValue?: number;
  opacity?: number;
  /** The lengths of a dash and of a gap. */
  dash?: [number, number];
  /** How far to the right of the stroke to draw. */
  aside?: number;
  /** The length of an arrow's head, and the width of a margin round the arrow. */
  arrow?: [number, number];
  /** How far behind a surface the stroke still shows. Without it, the stroke is part of the backdrop. */
  reach?: number;
  anchors?: Float32Array;
  /** A stroke whose normal faces the viewer is left out. */
  normals?: Float32Array;
}

/** `pattern` is the hatching of a face in 3D: none, stripes or dots. */
export const boundaryStyles: Record<BoundaryType, { title: string; dash?: [number, number]; pattern: number }> = {
  dirichlet: { title: 'Dirichlet', pattern: 0 },
  neumann: { title: 'Neumann', dash: [11, 6], pattern: 1 },
  robin: { title: 'Robin', dash: [3, 4], pattern: 2 },
};

export function boundaryColour({ theme }: Layout, type: BoundaryType): string {
  return { dirichlet: theme.ink, neumann: theme.accent, robin: theme.gradient }[type];
}

/** A light line in a dark casing shows on any colour, and is not taken for the mesh. */
export const isolineInks = [
  { name: 'isoline casing', colour: '#0b0d12', width: 2.2 },
  { name: 'isolines', colour: '#fff', width: 1.1 },
];

/** Every stroke of a picture, in the order of drawing. Lines grow thinner as the cells grow smaller. */
export function pensOf(layout: Layout): Pen[] {
  const { picture, view, theme, flat, scale, mixed } = layout;
  const { outlines, anchors, guides, ub, exact, arrows } = picture;
  const solid = picture.dimension === 3;
  const cell = picture.cellWidth * scale;
  const weight = theme.rem / 16;
  const hairline = clamp(cell / 30, 0.15, 1.2 * weight);
  const bold = clamp(cell / 20, 0.2, 4 * weight);
  const pens: Pen[] = [];
  const add = (name: string, strokes: Strokes, colour: string, width: number, more?: Partial<Pen>): void => {
    if (strokes.length) pens.push({ name, strokes, colour, width, ...more });
  };

  if (view.layers.mesh && !flat) {
    const backdrop = solid ? { normals: picture.meshNormals, opacity: 0.25 } : { reach: 0, opacity: 0.6 };
    add('mesh', picture.mesh, theme.muted, hairline, backdrop);
  }
  if (view.layers.mesh) {
    const tone = layout.colours === 'diverging' ? 0.45 : 0.35;
    add('outlines', outlines, '#0b0d12', hairline, { byValue: tone, reach: 3, anchors: anchors?.outlines });
  }
  if (!flat) add('guides', guides, theme.muted, weight, { reach: 1, dash: solid ? undefined : [3, 4] });
  for (const { type, edges } of mixed ? picture.boundary : []) {
    const aside = flat ? bold + 4 * weight : 0;
    add(type, edges, boundaryColour(layout, type), 3.5 * weight, { dash: boundaryStyles[type].dash, aside, reach: 2 });
  }
  if (flat) {
    add('ub casing', ub, theme.ub, 2.6 * bold, { reach: 4 });
    add('ub', ub, theme.ub, 1.6 * bold, { byValue: 1, reach: 4 });
  } else {
    // Where vb dips below the patches on both sides, it shines through them.
    add('ub below', ub, theme.ub, 0.7 * bold, { reach: Math.min(cell, 0.2 * scale), opacity: 0.45 });
    add('ub', ub, theme.ub, bold, { reach: 2 + 1.5 * bold });
    add('exact casing', exact, theme.paper, 1.8 * hairline + bold / 2, { reach: 4 + 2 * bold });
    add('exact', exact, theme.exact, 1.5 * hairline, { reach: 4 + 2 * bold });
  }
  if (layout.levels.length) {
    const lines = isolinesOf(picture, layout.levels);
    for (const { name, colour, width } of isolineInks)
      add(name, lines.strokes, colour, width * weight, { reach: 4, anchors: lines.anchors });
  }
  const head = clamp(scale / 60, 5, 11 * weight);
  add('arrow casing', arrows, theme.paper, head / 4.5, { arrow: [head, 1], reach: scale / 25 });
  add('arrows', arrows, theme.gradient, head / 4.5, { arrow: [head, 0], reach: scale / 25 });
  return pens;
}
