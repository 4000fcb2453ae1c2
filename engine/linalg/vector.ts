export function dot(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

export function norm(x: Float64Array): number {
  return Math.sqrt(dot(x, x));
}

/** y ← a · x + b · y */
export function combine(a: number, x: Float64Array, b: number, y: Float64Array): void {
  for (let i = 0; i < x.length; i++) y[i] = a * x[i] + b * y[i];
}

/** In place. */
export function scale(x: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < x.length; i++) x[i] *= factor;
  return x;
}

/** A fixed, irregular vector to start a power iteration from. */
export function irregularVector(size: number): Float64Array {
  const result = new Float64Array(size);
  for (let i = 0, state = 1; i < size; i++) {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) | 0;
    result[i] = state / 2 ** 31;
  }
  return result;
}

/** Multiplies x by `scales`, entry by entry and in place. */
export function scaleBy(x: Float64Array, scales: Float64Array): Float64Array {
  for (let i = 0; i < x.length; i++) x[i] *= scales[i];
  return x;
}

export function largestEntry(x: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) largest = Math.max(largest, Math.abs(x[i]));
  return largest;
}

export function allFinite(values: Float64Array): boolean {
  // x − x is zero unless x is infinite or NaN.
  for (let p = 0; p < values.length; p++) if (values[p] - values[p] !== 0) return false;
  return true;
}
