// π/2 in three parts. The first two have 33 bits, so their products with a count below 2²⁰ are exact.
const QUARTER_HIGH = 1.5707963267341256;
const QUARTER_MIDDLE = 6.077100506303966e-11;
const QUARTER_LOW = 2.0222662487959506e-21;
const LARGEST_ANGLE = 1e6;
/** Adding and subtracting 1.5 × 2⁵² rounds to a whole number. */
const ROUNDER = 6755399441055744;
/** The cosine and the sine of 0, 1, 2 and 3 quarter turns. */
const TURNS = new Float64Array([1, 0, 0, 1, -1, 0, 0, -1]);

/** Sines and cosines together, from one reduction to |t| ≤ π/4 and the two Taylor series. */
export function sinCos(n: number, sines: Float64Array, cosines: Float64Array, angles: Float64Array): void {
  for (let i = 0; i < n; i++) {
    const angle = angles[i];
    if (!(Math.abs(angle) < LARGEST_ANGLE)) {
      sines[i] = Math.sin(angle);
      cosines[i] = Math.cos(angle);
      continue;
    }
    const quarters = angle * (2 / Math.PI) + ROUNDER - ROUNDER;
    const t = angle - quarters * QUARTER_HIGH - quarters * QUARTER_MIDDLE - quarters * QUARTER_LOW;
    const t2 = t * t;
    const t4 = t2 * t2;
    const t8 = t4 * t4;
    const sineHead = -1 / 6 + t2 * (1 / 120) + t4 * (-1 / 5040 + t2 * (1 / 362880));
    const sineTail = -1 / 39916800 + t2 * (1 / 6227020800) + t4 * (-1 / 1307674368000 + t2 * (1 / 355687428096000));
    const cosineHead = 1 / 24 - t2 * (1 / 720) + t4 * (1 / 40320 - t2 * (1 / 3628800));
    const cosineTail = 1 / 479001600 - t2 * (1 / 87178291200) + t4 * (1 / 20922789888000);
    const sine = t + t * t2 * (sineHead + t8 * sineTail);
    const cosine = 1 - (0.5 * t2 - t4 * (cosineHead + t8 * cosineTail));
    const turn = (quarters & 3) << 1;
    sines[i] = sine * TURNS[turn] + cosine * TURNS[turn + 1];
    cosines[i] = cosine * TURNS[turn] - sine * TURNS[turn + 1];
  }
}
