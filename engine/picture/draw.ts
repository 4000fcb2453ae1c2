import { largestEntry } from '../linalg/vector';
import type { DiscreteFunction } from '../system/functions';
import { cellsOfShape } from '../system/space';
import type { Task } from '../task';
import { drawArrows } from './arrows';
import { drawBoundary, drawWallLines } from './boundary';
import { floats, frameOf, ValueRange, SurfaceWriter } from './buffers';
import type { Drawing } from './drawing';
import { drawEdgeValues, drawExactCurves, drawFloor, drawPlumbLines } from './edges';
import { faceField, hasFaceValues } from './faces';
import { errorOf, fieldsOf, givenField, hasExact, isSolution, letterOf, type Quantity } from './fields';
import { drawIsosurface, surveyOf } from './isosurface';
import type { CellValues, Picture, Range } from './picture';
import { drawCut, planeOf } from './plane';
import { drawPatches } from './sheet';
import { drawShrunkCells } from './shrunk-cells';
import type { ViewSpec } from './view';

/** With more edges than this, lines would cover the whole picture. */
const mostEdges = 60_000;
/** Up to this many cells, plumb lines help to see what stands over which corner. */
const fewCells = 4;
/** Against the function's size: less variation than this is a constant's round-off, and so is a smaller error. */
const constantNoise = 1e-11;
const errorNoise = 2e-14;
/** Against the spread of a formula's usual values: what lies further from them is a pole that round-off made finite. */
const poleDistance = 1e6;

function isConstant({ field, valueRange }: Drawing): boolean {
  return !(valueRange.max - valueRange.min > (field.isError ? errorNoise : constantNoise) * valueRange.unit);
}

/** The range of what was drawn, widened where it would only magnify round-off, and without a formula's poles. */
function rangeOf(drawing: Drawing): Range {
  const { field, valueRange } = drawing;
  const { min, max, unit } = valueRange;
  if (field.formula) {
    const [least, most] = field.formula.usual;
    const reach = most - least > constantNoise * unit ? poleDistance * (most - least) : Infinity;
    if (max - min > reach) return [least - min > reach / 2 ? least : min, max - most > reach / 2 ? most : max];
  }
  if (field.scale === 'whole') return valueRange.range;
  if (field.scale === 'sequential') return isConstant(drawing) ? [min - unit / 2, max + unit / 2] : valueRange.range;
  const [low, high] = [Math.min(min, 0), Math.max(max, 0)];
  if (field.isError) return high - low > errorNoise * unit ? [low, high] : [-errorNoise * unit, errorNoise * unit];
  return high - low > constantNoise * unit ? [low, high] : [-unit, unit];
}

function* drawPolygons(drawing: Drawing, { layers }: ViewSpec): Task<Partial<Picture>> {
  const { v, field, outlines } = drawing;
  yield* drawPatches(drawing);
  if (!outlines) return { omitted: 'The edges are too many to draw.' };
  const parts: Partial<Picture> = {};
  const mesh = drawFloor(drawing);
  const hasCurves = !field.cellwise && !field.formula;
  if (layers.ub && hasFaceValues(v) && hasCurves) parts.ub = yield* drawEdgeValues(drawing);
  if (layers.exact && hasExact(v) && hasCurves && !field.isError) parts.exact = yield* drawExactCurves(drawing, v);
  if (v.space.mesh.cellCount <= fewCells)
    parts.guides = drawPlumbLines(mesh, [outlines.finish(), parts.ub ?? new Float32Array()]);
  return { ...parts, mesh };
}

function* drawPolyhedra(drawing: Drawing, view: ViewSpec): Task<Partial<Picture>> {
  const { v, field, frame, valueRange } = drawing;
  // The colours span the whole domain, so that they keep their meaning as the plane moves.
  const survey = yield* surveyOf(v, field);
  valueRange.include(survey.lows);
  valueRange.include(survey.highs);
  const plane = planeOf(frame, view.plane);
  if (view.mode3d === 'plane') {
    yield* drawCut(drawing, plane);
    return {};
  }
  if (view.mode3d === 'cells') {
    const onFaces = view.layers.ub && hasFaceValues(v) && !field.cellwise && ['u0', 'error'].includes(view.field);
    const fieldOn = (face: number): Quantity => {
      if (!onFaces) return field;
      return (field.isError && errorOf(v, faceField(v, face))) || faceField(v, face);
    };
    return { label: fieldOn(0).label, anchors: yield* drawShrunkCells(drawing, plane, fieldOn) };
  }
  const [min, max] = rangeOf(drawing);
  const level = min + view.isoLevel * (max - min);
  if (field.degree > 0 && !isConstant(drawing)) yield* drawIsosurface(drawing, survey, level);
  return { level, omitted: drawing.patches.owners.length ? undefined : 'No cell has a surface at this level.' };
}

function layersOf(v: DiscreteFunction): Picture['layers'] {
  const letter = letterOf(v);
  return {
    ub: hasFaceValues(v) ? `${letter}_b` : undefined,
    mesh: 'Mesh',
    exact: hasExact(v) ? letter : undefined,
    gradient: `∇${hasFaceValues(v) ? '_w' : ''}${letter}${isSolution(v) ? '_h' : ''}`,
  };
}

function cellWidth({ space }: DiscreteFunction): number {
  const { dimension, cellCount } = space.mesh;
  const widths = space.elements.map(({ measure }, s) => measure ** (1 / dimension) * cellsOfShape(space, s).length);
  return widths.reduce((sum, width) => sum + width) / cellCount;
}

/** The buffers for a view of a solution, or of any member of a space. `cellValues` take the place of the field. */
export function* drawPicture(
  v: DiscreteFunction,
  asked: ViewSpec,
  cellValues?: CellValues,
  formula?: Quantity,
): Task<Picture> {
  const { dimension, cellCount, faceCount } = v.space.mesh;
  const fields = fieldsOf(v, formula);
  const name = fields.has(asked.field) ? asked.field : 'u0';
  const field = cellValues ? givenField(cellValues, cellCount) : (fields.get(name) as Quantity);
  const mode3d = field.cellwise && asked.mode3d === 'isosurface' ? 'plane' : asked.mode3d;
  const view: ViewSpec = { ...asked, field: name, mode3d };
  const magnitude = Math.max(largestEntry(v.interior), largestEntry(v.skeleton));
  const frame = frameOf(v.space.mesh);
  const sized = cellValues?.values ?? field.formula?.usual;
  const valueRange = new ValueRange(
    (sized ? largestEntry(sized) : field.cellwise ? 1 : magnitude) || 1,
    field.formula?.median,
  );
  const outlines = dimension === 3 || faceCount <= mostEdges ? floats() : undefined;
  const drawing: Drawing = { v, field, frame, valueRange, patches: new SurfaceWriter(), outlines };

  const parts = yield* dimension === 2 ? drawPolygons(drawing, view) : drawPolyhedra(drawing, view);
  const boundary = drawBoundary(drawing);
  if (dimension === 3) Object.assign(parts, drawWallLines(drawing, boundary));
  const width = cellWidth(v);
  if (view.layers.gradient && (dimension === 2 || mode3d === 'plane')) {
    const plane = dimension === 3 ? planeOf(frame, view.plane) : undefined;
    Object.assign(parts, yield* drawArrows(drawing, (10 * constantNoise * magnitude) / width, plane));
    if (!parts.longestArrow) parts.omitted = 'The weak gradient is zero at every arrow.';
  }

  const none = new Float32Array();
  return {
    dimension,
    frame,
    cellCount,
    cellWidth: width / frame.size,
    view,
    fields: Object.fromEntries([...fields].map(([key, { label }]) => [key, label])),
    layers: layersOf(v),
    subject: cellValues || !isSolution(v) ? field.label : field.formula ? `=${field.formula.text}` : name,
    label: field.label,
    scale: field.scale,
    cellwise: field.cellwise ?? false,
    range: rangeOf(drawing),
    extremes: valueRange.range,
    stored: { origin: valueRange.origin, unit: valueRange.unit },
    patches: drawing.patches.finish(),
    outlines: outlines?.finish() ?? none,
    mesh: none,
    guides: none,
    ub: none,
    exact: none,
    arrows: none,
    longestArrow: 0,
    boundary,
    ...parts,
  };
}
