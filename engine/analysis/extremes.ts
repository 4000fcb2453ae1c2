import { largestEntry } from '../linalg/vector';
import type { DiscreteFunction } from '../system/functions';

export interface Extremes {
  /** Of the means of vb on the faces, or of the values at nodes. */
  low: number;
  high: number;
  /** The size of the largest shared unknown. */
  largest: number;
}

const known = new WeakMap<Float64Array, Extremes>();

/** For a function that no longer changes. */
export function extremesOf({ space: { blocks }, skeleton }: DiscreteFunction): Extremes {
  if (!known.has(skeleton)) known.set(skeleton, scan(skeleton, blocks.offsets));
  return known.get(skeleton)!;
}

function scan(skeleton: Float64Array, offsets: Int32Array): Extremes {
  const range = Float64Array.of(Infinity, -Infinity);
  widen(range, skeleton, offsets);
  const [low, high] = range;
  const hasMeansOnly = skeleton.length === offsets.length - 1;
  return { low, high, largest: hasMeansOnly ? Math.max(0, -low, high) : largestEntry(skeleton) };
}

/** By the first value in each block. */
function widen(range: Float64Array, values: Float64Array, offsets: Int32Array): void {
  for (let block = 0; block + 1 < offsets.length; block++) {
    const value = values[offsets[block]];
    if (value < range[0]) range[0] = value;
    if (value > range[1]) range[1] = value;
  }
}
