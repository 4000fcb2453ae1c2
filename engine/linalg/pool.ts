import type { Matrix } from './matrix';

/*
 * A typed array with a buffer of its own costs more to make and collect than a small product costs to compute, and
 * one cell's operators need hundreds. Inside `pooled`, small matrices are cut from shared slabs instead. A slab is
 * never used twice, so every matrix stays valid; but one that is kept holds on to its whole slab, until `compact`
 * moves it out, and its buffer must not be transferred.
 */

const SLAB_LENGTH = 16_384;
/** Engines keep arrays up to this length inside their own heap, which is cheap already. */
const INLINE_LENGTH = 8;

const slabs = new WeakSet<ArrayBufferLike>();
let slab = new ArrayBuffer(0);
let used = SLAB_LENGTH;
let depth = 0;

/** An array of zeros. */
export function allocate(length: number): Float64Array {
  if (depth === 0 || length <= INLINE_LENGTH || length > SLAB_LENGTH / 4) return new Float64Array(length);
  if (used + length > SLAB_LENGTH) {
    slab = new ArrayBuffer(8 * SLAB_LENGTH);
    slabs.add(slab);
    used = 0;
  }
  used += length;
  return new Float64Array(slab, 8 * (used - length), length);
}

export function pooled<T>(compute: () => T): T {
  depth++;
  try {
    return compute();
  } finally {
    depth--;
  }
}

/** Moves those of the matrices that lie in slabs to one buffer of their own. */
export function compact(matrices: (Matrix | undefined)[]): void {
  const moved = [...new Set(matrices)].filter(
    (matrix): matrix is Matrix => !!matrix && matrix.data.length > INLINE_LENGTH && slabs.has(matrix.data.buffer),
  );
  const home = new Float64Array(moved.reduce((sum, { data }) => sum + data.length, 0));
  let at = 0;
  for (const matrix of moved) {
    home.set(matrix.data, at);
    matrix.data = home.subarray(at, (at += matrix.data.length));
  }
}
