import * as z from 'zod/mini';

/** Links store these names: add to them, but never rename one. */
export const fieldNames = [
  'u0',
  'lifted',
  'exact',
  'error',
  'lifted-error',
  'gradient-degree',
  'indicator',
  'formula',
] as const;
export type FieldName = (typeof fieldNames)[number];

/** Links store these too. */
export const colourMapNames = ['viridis', 'magma', 'cividis', 'diverging', 'grey'] as const;
export type ColourMapName = (typeof colourMapNames)[number];

/** The values that colours and heights span, for the pictures with one `subject`. */
export interface TypedRange {
  subject: string;
  min: number;
  max: number;
}

/** Whether its ends are in order, and single precision can spread a colour map between them. */
export function isDrawable({ min, max }: TypedRange): boolean {
  return max - min > 1e-12 * Math.abs(min) + 1e-30 && max - min < 1e30;
}

export const axisNames = ['x', 'y', 'z'] as const;

/** What is drawn beside the field. */
export interface Layers {
  ub: boolean;
  mesh: boolean;
  /** The exact solution, as curves over the edges. */
  exact: boolean;
  /** Arrows of the weak gradient. */
  gradient: boolean;
}

/** How to show a solution. Plain JSON, kept in links. What does not apply to a solution is ignored. */
export interface ViewSpec {
  field: FieldName;
  layers: Layers;
  mode2d: 'surface' | 'flat';
  mode3d: 'plane' | 'cells' | 'isosurface';
  /** The cutting plane, at a fraction of the domain's extent along an axis. */
  plane: { axis: (typeof axisNames)[number]; position: number };
  /** The share of its size that a cell loses in the mode "cells". */
  shrink: number;
  /** The isosurface's value, as a fraction of the field's range. */
  isoLevel: number;
  /** What the field "formula" is: a formula of the solution. */
  formula?: string;
  /** About how many levels have an isoline. */
  isolines?: number;
  /** In place of the map that suits the field. */
  colours?: ColourMapName;
  range?: TypedRange;
  /** Leaves out the labels of the sides. */
  unlabelled?: boolean;
}

export const defaultView: ViewSpec = {
  field: 'u0',
  layers: { ub: true, mesh: true, exact: false, gradient: false },
  mode2d: 'surface',
  mode3d: 'plane',
  plane: { axis: 'z', position: 0.5 },
  shrink: 0.25,
  isoLevel: 0.5,
};

export const maxShrink = 0.8;

const upTo = (max: number): z.ZodMiniNumber => z.number().check(z.gte(0), z.lte(max));
const layer = (name: keyof Layers): z.ZodMiniType<boolean> => z.catch(z.boolean(), defaultView.layers[name]);
const optional = <T>(schema: z.ZodMiniType<T>): z.ZodMiniOptional<z.ZodMiniType<T | undefined>> =>
  z.optional(z.catch(z.optional(schema), undefined));

/** A part that is missing or not understood takes its default, so that a link never fails for its view. */
export const viewSchema: z.ZodMiniType<ViewSpec> = z.catch(
  z.object({
    field: z.catch(z.enum(fieldNames), defaultView.field),
    layers: z.catch(
      z.object({ ub: layer('ub'), mesh: layer('mesh'), exact: layer('exact'), gradient: layer('gradient') }),
      defaultView.layers,
    ),
    mode2d: z.catch(z.enum(['surface', 'flat']), defaultView.mode2d),
    mode3d: z.catch(z.enum(['plane', 'cells', 'isosurface']), defaultView.mode3d),
    plane: z.catch(z.object({ axis: z.enum(axisNames), position: upTo(1) }), defaultView.plane),
    shrink: z.catch(upTo(maxShrink), defaultView.shrink),
    isoLevel: z.catch(upTo(1), defaultView.isoLevel),
    formula: optional(z.string()),
    isolines: optional(upTo(50)),
    unlabelled: optional(z.boolean()),
    colours: optional(z.enum(colourMapNames)),
    range: optional(z.object({ subject: z.string(), min: z.number(), max: z.number() }).check(z.refine(isDrawable))),
  }),
  defaultView,
);

/** Two views with the same key are drawn from the same buffers. */
function bufferKey({ field, layers, mode3d, plane, isoLevel, formula }: ViewSpec): string {
  const where = mode3d === 'isosurface' ? [isoLevel] : [plane.axis, plane.position];
  return [field, layers.ub, layers.exact, layers.gradient, mode3d, ...where, formula].join();
}

export function needsNewBuffers(before: ViewSpec, after: ViewSpec): boolean {
  return bufferKey(before) !== bufferKey(after);
}
