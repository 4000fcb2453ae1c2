import type { BoundingFrame } from '../../engine/picture/picture';
import { axisNames, type FieldName, type ViewSpec } from '../../engine/picture/view';
import type { Layout } from './layout';
import { formatCoordinate, formatNumber } from './numbers';
import { boundaryStyles } from './pens';

export const fieldTitles: Record<FieldName, string> = {
  u0: 'Solution in the cells',
  lifted: 'Lifted solution',
  exact: 'Exact solution',
  error: 'Error',
  'lifted-error': 'Error of the lifted solution',
  'gradient-degree': 'Degree of the weak gradient',
  indicator: 'Estimated error in each cell',
  formula: 'Your formula',
};

/** "z = 0.5" */
export function describePlane({ centre, half, size }: BoundingFrame, { axis, position }: ViewSpec['plane']): string {
  const a = axisNames.indexOf(axis);
  return `${axis} = ${formatCoordinate(centre[a] + (2 * position - 1) * half[a] * size, size)}`;
}

function describeForm({ picture, flat }: Layout): string {
  if (picture.dimension === 2) return flat ? 'A flat map' : 'A surface';
  if (picture.level !== undefined) return `The isosurface at ${formatNumber(picture.level, 3)}`;
  const plane = describePlane(picture.frame, picture.view.plane);
  return picture.anchors ? `Shrunk cells, cut away at ${plane}, in the colours` : `The cut at ${plane}`;
}

/** The picture in words. */
export function describe(layout: Layout): string {
  const { label, cellCount, ub, exact, arrows, boundary, omitted } = layout.picture;
  const [min, max] = layout.range.map((value) => formatNumber(value, 3));
  const cells = cellCount === 1 ? 'one cell' : `${cellCount} cells`;
  return [
    `${describeForm(layout)} of ${label.replaceAll('_', '')} on ${cells}, on a scale from ${min} to ${max}.`,
    layout.isCut.includes(true) && 'Values beyond the scale are cut off.',
    layout.levels.length && `Isolines mark ${layout.levels.length} levels.`,
    ub.length && 'The values on the edges are drawn as curves of their own.',
    exact.length && !layout.flat && 'Thin curves show the exact solution over the edges.',
    arrows.length && 'Arrows show the weak gradient.',
    layout.mixed && `Boundary conditions: ${boundary.map(({ type }) => boundaryStyles[type].title).join(', ')}.`,
    omitted,
  ]
    .filter(Boolean)
    .join(' ');
}
