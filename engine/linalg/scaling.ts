import { elementUnknowns } from './sparse';
import type { ElementSystem } from './system';

const MAX_PASSES = 8;
const BALANCED = 8;

/** The scales s that give diag(s) · A · diag(s) a unit diagonal, measured without cancellation between elements. */
export function diagonalScales({ layout, matrices }: ElementSystem): Float64Array {
  const { offsets, items } = elementUnknowns(layout);
  const scales = new Float64Array(layout.size);
  for (let e = 0; e < matrices.length; e++) {
    const { rows: n, data } = matrices[e];
    for (let i = 0; i < n; i++)
      if (items[offsets[e] + i] >= 0) scales[items[offsets[e] + i]] += Math.abs(data[i * n + i]);
  }
  for (let i = 0; i < scales.length; i++) scales[i] = scales[i] > 0 ? 1 / Math.sqrt(scales[i]) : 1;
  return scales;
}

/** Scales that bring each row's largest entry near 1, also where convection swamps the diagonal. */
export function balancingScales(system: ElementSystem): Float64Array {
  const scales = diagonalScales(system);
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const largest = largestInRows(system, scales);
    if (largest.every((entry) => entry < BALANCED && entry > 1 / BALANCED)) break;
    for (let i = 0; i < scales.length; i++) if (largest[i] > 0) scales[i] /= Math.sqrt(largest[i]);
  }
  return scales;
}

function largestInRows({ layout, matrices }: ElementSystem, scales: Float64Array): Float64Array {
  const { offsets, items } = elementUnknowns(layout);
  const largest = new Float64Array(layout.size);
  for (let e = 0; e < matrices.length; e++) {
    const { rows: n, data } = matrices[e];
    const first = offsets[e];
    for (let i = 0; i < n; i++) {
      const row = items[first + i];
      if (row < 0) continue;
      let most = 0;
      for (let j = 0; j < n; j++) {
        const entry = items[first + j] < 0 ? 0 : Math.abs(data[i * n + j]) * scales[items[first + j]];
        if (entry > most) most = entry;
      }
      largest[row] = Math.max(largest[row], most * scales[row]);
    }
  }
  return largest;
}

/** Rounds each scale down to a power of two, in place. Scaling is then exact, and equal rows get equal scales. */
export function roundScales(scales: Float64Array): Float64Array {
  const words = new Int32Array(scales.buffer);
  const mask = new Int32Array(Float64Array.of(Infinity).buffer);
  // The bits of infinity are those of the exponent, whatever the order of bytes.
  for (let i = 0; i < words.length; i++) words[i] &= mask[i & 1];
  return scales;
}
