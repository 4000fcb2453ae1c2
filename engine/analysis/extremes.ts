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
  let low = Infinity;
  let high = -Infinity;
  let largest = 0;
  let block = 0;
  for (let i = 0; i < skeleton.length; i++) {
    const value = skeleton[i];
    if (Math.abs(value) > largest) largest = Math.abs(value);
    if (i < offsets[block]) continue;
    if (value < low) low = value;
    if (value > high) high = value;
    block++;
  }
  return { low, high, largest };
}
