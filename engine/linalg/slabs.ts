// Small arrays that are to last share large buffers, which cost far less to make than a buffer each.
import type { Task } from '../task';

const SLAB_LENGTH = 2 ** 16;
/** 16 MB */
const MOST_IN_STOCK = 32;

const stock: Float64Array[] = [];
let slab: Float64Array = new Float64Array(0);
let filled = 0;
let [taken, mostTaken] = [0, 0];

/** Zeros that hold for good. They share a buffer with those made beside them, so it must not be transferred. */
export function lasting(length: number): Float64Array {
  if (length > SLAB_LENGTH / 8) return new Float64Array(length);
  if (filled + length > slab.length) {
    slab = stock.pop() ?? new Float64Array(SLAB_LENGTH);
    filled = 0;
    taken++;
  }
  return slab.subarray(filled, (filled += length));
}

/**
 * For idle time: makes ready as many slabs as earlier work took. The first write to new memory can take a fifth of a
 * solve on Voronoi cells, and is done here instead.
 */
export function* stockUp(): Task<void> {
  mostTaken = Math.min(MOST_IN_STOCK, Math.max(mostTaken, taken));
  taken = 0;
  while (stock.length < mostTaken) {
    stock.push(new Float64Array(SLAB_LENGTH).fill(0));
    yield { stage: 'Getting ready', fraction: stock.length / mostTaken };
  }
}
