import { addProduct, bytes, get, set } from './memory';

// B is packed in pieces of DEPTH × WIDTH that stay in the second-level cache, A in strips of 4 × DEPTH.
const DEPTH = 192;
const WIDTH = 256;
const PACKED_B = 0;
const PACKED_A = PACKED_B + DEPTH * WIDTH;
const EDGE_TILE = PACKED_A + 4 * DEPTH;
export const RESERVED = EDGE_TILE + 16;

/** Interleaves up to four lines of `depth` entries, padding with zeros. */
function pack(lines: i32, depth: i32, source: i32, across: i32, along: i32, target: i32): void {
  let from = bytes(source);
  let to = bytes(target);
  const end = to + bytes(4 * depth);
  const step = bytes(along);
  const next = bytes(across);
  if (lines < 4) {
    for (; to < end; to += 32, from += step) {
      store<f64>(to, load<f64>(from));
      store<f64>(to, lines > 1 ? load<f64>(from + next) : 0, 8);
      store<f64>(to, lines > 2 ? load<f64>(from + 2 * next) : 0, 16);
      store<f64>(to, 0, 24);
    }
  } else if (across === 1) {
    for (; to < end; to += 32, from += step) {
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
    }
  } else {
    for (; to < end; to += 32, from += step) {
      store<f64>(to, load<f64>(from));
      store<f64>(to, load<f64>(from + next), 8);
      store<f64>(to, load<f64>(from + 2 * next), 16);
      store<f64>(to, load<f64>(from + 3 * next), 24);
    }
  }
}

/** Multiplies the packed strip of A by columns first..last of packed B, 4 × 4 entries at a time in registers. */
export function multiplyStrip(
  rows: i32,
  first: i32,
  last: i32,
  depth: i32,
  c: i32,
  cRow: i32,
  sign: f64,
  keep: bool,
): void {
  const zero = f64x2.splat(0);
  const signs = f64x2.splat(sign);
  const end = bytes(PACKED_A + 4 * depth);
  let b = bytes(PACKED_B + first * depth);
  for (let j = first; j < last; j += 4) {
    let c00 = zero;
    let c01 = zero;
    let c10 = zero;
    let c11 = zero;
    let c20 = zero;
    let c21 = zero;
    let c30 = zero;
    let c31 = zero;
    let a = bytes(PACKED_A);
    do {
      const b0 = v128.load(b);
      const b1 = v128.load(b, 16);
      let factor = v128.load64_splat(a);
      c00 = addProduct(c00, factor, b0);
      c01 = addProduct(c01, factor, b1);
      factor = v128.load64_splat(a, 8);
      c10 = addProduct(c10, factor, b0);
      c11 = addProduct(c11, factor, b1);
      factor = v128.load64_splat(a, 16);
      c20 = addProduct(c20, factor, b0);
      c21 = addProduct(c21, factor, b1);
      factor = v128.load64_splat(a, 24);
      c30 = addProduct(c30, factor, b0);
      c31 = addProduct(c31, factor, b1);
      a += 32;
      b += 32;
    } while (a < end);
    const whole = rows >= 4 && j + 4 <= last;
    const row0 = bytes(whole ? c + j : EDGE_TILE);
    const step = bytes(whole ? cRow : 4);
    const row1 = row0 + step;
    const row2 = row1 + step;
    const row3 = row2 + step;
    if (whole && keep) {
      c00 = addProduct(v128.load(row0), signs, c00);
      c01 = addProduct(v128.load(row0, 16), signs, c01);
      c10 = addProduct(v128.load(row1), signs, c10);
      c11 = addProduct(v128.load(row1, 16), signs, c11);
      c20 = addProduct(v128.load(row2), signs, c20);
      c21 = addProduct(v128.load(row2, 16), signs, c21);
      c30 = addProduct(v128.load(row3), signs, c30);
      c31 = addProduct(v128.load(row3, 16), signs, c31);
    }
    v128.store(row0, c00);
    v128.store(row0, c01, 16);
    v128.store(row1, c10);
    v128.store(row1, c11, 16);
    v128.store(row2, c20);
    v128.store(row2, c21, 16);
    v128.store(row3, c30);
    v128.store(row3, c31, 16);
    if (whole) continue;
    const cols = min(4, last - j);
    for (let i = 0; i < min(4, rows); i++) {
      for (let k = 0; k < cols; k++) {
        const at = c + i * cRow + j + k;
        const value = get(EDGE_TILE + 4 * i + k);
        set(at, keep ? get(at) + sign * value : value);
      }
    }
  }
}

export function product(
  m: i32,
  n: i32,
  k: i32,
  a: i32,
  aRow: i32,
  aCol: i32,
  b: i32,
  bRow: i32,
  bCol: i32,
  c: i32,
  cRow: i32,
  subtract: bool,
  upper: bool,
): void {
  for (let l = 0; l < k; l += DEPTH) {
    const depth = min(DEPTH, k - l);
    for (let left = 0; left < n; left += WIDTH) {
      const width = min(WIDTH, n - left);
      for (let j = 0; j < width; j += 4) {
        pack(width - j, depth, b + l * bRow + (left + j) * bCol, bCol, bRow, PACKED_B + j * depth);
      }
      const rows = upper ? min(m, left + width) : m;
      for (let i = 0; i < rows; i += 4) {
        pack(rows - i, depth, a + i * aRow + l * aCol, aRow, aCol, PACKED_A);
        const first = upper ? max(0, i - left) : 0;
        multiplyStrip(rows - i, first, width, depth, c + i * cRow + left, cRow, subtract ? -1 : 1, subtract || l > 0);
      }
    }
  }
}
