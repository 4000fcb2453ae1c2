import { ticks } from 'd3-array';
import type { Picture, Range } from '../../engine/picture/picture';
import type { ColourMapName, ViewSpec } from '../../engine/picture/view';

/** How a picture's values become heights, colours and isolines. */
export interface ValueScale {
  /** What the heights span. */
  range: Range;
  /** The values at the two ends of the colour map. */
  colourRange: Range;
  colours: ColourMapName;
  /** Whether there are values below the range, and above it. */
  isCut: [boolean, boolean];
  /** Of the isolines. */
  levels: number[];
}

/** The view's range, if it was typed for what this picture shows. */
export function typedRange({ subject }: Picture, { range }: ViewSpec): Range | undefined {
  return range?.subject === subject ? [range.min, range.max] : undefined;
}

export function canHaveIsolines({ cellwise, level }: Picture): boolean {
  return !cellwise && level === undefined;
}

/** A range that is `given` takes the place of the picture's own, but not of a typed one. */
export function scaleOf(picture: Picture, view: ViewSpec, given?: Range): ValueScale {
  const { scale, extremes } = picture;
  const typed = typedRange(picture, view);
  const range = typed ?? given ?? picture.range;
  const [min, max] = range;
  const colours = view.colours ?? (scale === 'diverging' ? scale : 'viridis');
  const reach = Math.max(-min, max);
  // A diverging map is white at zero, unless the field has next to nothing on one side of it.
  const isCentred = !typed && (scale === 'diverging' || (colours === 'diverging' && Math.min(-min, max) > reach / 20));
  const [low, high] = scale === 'whole' ? [min - 0.5, max + 0.5] : isCentred ? [-reach, reach] : range;
  const slack = 1e-6 * (max - min);
  const margin = 0.005 * Math.min(max - min, extremes[1] - extremes[0]) + slack;
  const levels = view.isolines && canHaveIsolines(picture) ? ticks(low, high, view.isolines) : [];
  return {
    range,
    colourRange: [low, high],
    colours,
    isCut: [extremes[0] < min - slack, extremes[1] > max + slack],
    // Near an extreme, a line would only trace how u0 misses the boundary's value.
    levels: levels.filter((level) => level > extremes[0] + margin && level < extremes[1] - margin),
  };
}
