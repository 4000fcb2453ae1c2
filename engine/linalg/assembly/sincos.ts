import { bytes } from './memory';

// π/2 in three parts. The first two have 33 bits, so their products with a count below 2²⁰ are exact.
const QUARTER_HIGH = 1.5707963267341256;
const QUARTER_MIDDLE = 6.077100506303966e-11;
const QUARTER_LOW = 2.0222662487959506e-21;
const LARGEST_ANGLE = 1e6;
/** Adding 1.5 × 2⁵² rounds to a whole number, and leaves that in the last bits. */
const ROUNDER = 6755399441055744.0;

function times(a: f64, x: v128): v128 {
  return f64x2.mul(f64x2.splat(a), x);
}

/** a + bx. Not fused, so that every browser gets the same bits. */
function line(a: f64, b: f64, x: v128): v128 {
  return f64x2.add(f64x2.splat(a), times(b, x));
}

function plusProduct(a: v128, b: v128, x: v128): v128 {
  return f64x2.add(a, f64x2.mul(b, x));
}

/** The sign bit, where a count of quarter turns is 2 or 3 modulo 4. */
function signOfHalfTurn(quarters: v128): v128 {
  return v128.and(i64x2.shl(quarters, 62), f64x2.splat(-0.0));
}

/** One reduction to |t| ≤ π/4, and the two Taylor series. */
export function sinCos(n: i32, sines: i32, cosines: i32, angles: i32): bool {
  let areSmall = i64x2.splat(-1);
  for (let i = 0; i < n; i += 2) {
    const angle = v128.load(bytes(angles + i));
    areSmall = v128.and(areSmall, f64x2.lt(f64x2.abs(angle), f64x2.splat(LARGEST_ANGLE)));
    const rounded = line(ROUNDER, 2 / Math.PI, angle);
    const quarters = f64x2.sub(rounded, f64x2.splat(ROUNDER));
    let t = f64x2.sub(angle, times(QUARTER_HIGH, quarters));
    t = f64x2.sub(f64x2.sub(t, times(QUARTER_MIDDLE, quarters)), times(QUARTER_LOW, quarters));
    const t2 = f64x2.mul(t, t);
    const t4 = f64x2.mul(t2, t2);
    const t8 = f64x2.mul(t4, t4);
    const sineHead = plusProduct(line(-1.0 / 6, 1.0 / 120, t2), t4, line(-1.0 / 5040, 1.0 / 362880, t2));
    const sineEnd = line(-1.0 / 1307674368000, 1.0 / 355687428096000, t2);
    const sineTail = plusProduct(line(-1.0 / 39916800, 1.0 / 6227020800, t2), t4, sineEnd);
    const cosineHead = plusProduct(line(1.0 / 24, -1.0 / 720, t2), t4, line(1.0 / 40320, -1.0 / 3628800, t2));
    const cosineTail = f64x2.add(line(1.0 / 479001600, -1.0 / 87178291200, t2), times(1.0 / 20922789888000, t4));
    const sine = plusProduct(t, f64x2.mul(t, t2), plusProduct(sineHead, t8, sineTail));
    const drop = f64x2.sub(times(0.5, t2), f64x2.mul(t4, plusProduct(cosineHead, t8, cosineTail)));
    const cosine = f64x2.sub(f64x2.splat(1), drop);
    // An odd count of quarter turns swaps the two.
    const isOdd = i64x2.neg(v128.and(rounded, i64x2.splat(1)));
    const oneMore = i64x2.add(rounded, i64x2.splat(1));
    v128.store(bytes(sines + i), v128.xor(v128.bitselect(cosine, sine, isOdd), signOfHalfTurn(rounded)));
    v128.store(bytes(cosines + i), v128.xor(v128.bitselect(sine, cosine, isOdd), signOfHalfTurn(oneMore)));
  }
  return i64x2.all_true(areSmall);
}
