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
  const [low, high] = [-1, 1].map((sign) => sign * greatestAt(skeleton, offsets, sign));
  const hasMeansOnly = skeleton.length === offsets.length - 1;
  return { low, high, largest: hasMeansOnly ? Math.max(0, -low, high) : largestEntry(skeleton) };
}

/** Of sign times the first value in each block. */
function greatestAt(values: Float64Array, offsets: Int32Array, sign: number): number {
  let greatest = -Number.MAX_VALUE;
  for (let block = 0; block + 1 < offsets.length; block++) {
    const value = sign * values[offsets[block]];
    if (value > greatest) greatest = value;
  }
  return greatest;
}
