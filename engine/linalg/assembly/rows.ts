import { addProduct, bytes, get, integer, set } from './memory';

/** y ← scale · (y − Σ weight_k · row_k), over `count` rows of length n. */
export function subtractRows(
  n: i32,
  count: i32,
  weights: i32,
  weightStep: i32,
  rows: i32,
  rowStep: i32,
  y: i32,
  scale: f64,
): void {
  const scales = f64x2.splat(scale);
  const down = bytes(rowStep);
  const next = bytes(weightStep);
  let column = bytes(rows);
  let to = bytes(y);
  for (; n >= 8; n -= 8, column += 64, to += 64) {
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    for (let k = 0, from = column, at = bytes(weights); k < count; k++, from += down, at += next) {
      const weight = v128.load64_splat(at);
      s0 = addProduct(s0, weight, v128.load(from));
      s1 = addProduct(s1, weight, v128.load(from, 16));
      s2 = addProduct(s2, weight, v128.load(from, 32));
      s3 = addProduct(s3, weight, v128.load(from, 48));
    }
    v128.store(to, f64x2.mul(scales, f64x2.sub(v128.load(to), s0)));
    v128.store(to, f64x2.mul(scales, f64x2.sub(v128.load(to, 16), s1)), 16);
    v128.store(to, f64x2.mul(scales, f64x2.sub(v128.load(to, 32), s2)), 32);
    v128.store(to, f64x2.mul(scales, f64x2.sub(v128.load(to, 48), s3)), 48);
  }
  for (; n >= 2; n -= 2, column += 16, to += 16) {
    let sum = f64x2.splat(0);
    for (let k = 0, from = column, at = bytes(weights); k < count; k++, from += down, at += next) {
      sum = addProduct(sum, v128.load64_splat(at), v128.load(from));
    }
    v128.store(to, f64x2.mul(scales, f64x2.sub(v128.load(to), sum)));
  }
  if (n > 0) {
    let sum: f64 = 0;
    for (let k = 0, from = column, at = bytes(weights); k < count; k++, from += down, at += next) {
      sum += load<f64>(at) * load<f64>(from);
    }
    store<f64>(to, scale * (load<f64>(to) - sum));
  }
}

export function dot(n: i32, x: i32, y: i32): f64 {
  let left = bytes(x);
  let right = bytes(y);
  let s0 = f64x2.splat(0);
  let s1 = s0;
  for (; n >= 4; n -= 4, left += 32, right += 32) {
    s0 = addProduct(s0, v128.load(left), v128.load(right));
    s1 = addProduct(s1, v128.load(left, 16), v128.load(right, 16));
  }
  s0 = f64x2.add(s0, s1);
  let sum = f64x2.extract_lane(s0, 0) + f64x2.extract_lane(s0, 1);
  for (; n > 0; n--, left += 8, right += 8) sum += load<f64>(left) * load<f64>(right);
  return sum;
}

/** Long rows are taken a few at a time, which the processor can fetch ahead. */
const STREAMS = 4;

export function subtractCombination(m: i32, n: i32, weights: i32, a: i32, y: i32): void {
  for (let i = 0; i < m; i += STREAMS) subtractRows(n, min(STREAMS, m - i), weights + i, 1, a + i * n, n, y, 1);
}

export function dotRows(m: i32, n: i32, a: i32, x: i32, y: i32): void {
  for (let i = 0; i < m; i++) set(y + i, dot(n, a + i * n, x));
}

export function multiplyCells(count: i32, n: i32, m: i32, a: i32, from: i32, to: i32, x: i32, y: i32, work: i32): void {
  for (let cell = 0; cell < count; cell++, from += n, to += m) {
    for (let j = 0; j < n; j++) set(work + j, get(x + integer(from + j)));
    let i = 0;
    for (; i + 5 < m; i += 6) {
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let s2 = s0;
      for (let j = 0, at = bytes(a + i); j < n; j++, at += bytes(m)) {
        const value = v128.load64_splat(bytes(work + j));
        s0 = addProduct(s0, value, v128.load(at));
        s1 = addProduct(s1, value, v128.load(at, 16));
        s2 = addProduct(s2, value, v128.load(at, 32));
      }
      addPair(y, to + i, s0);
      addPair(y, to + i + 2, s1);
      addPair(y, to + i + 4, s2);
    }
    for (; i + 1 < m; i += 2) {
      let sum = f64x2.splat(0);
      for (let j = 0, at = bytes(a + i); j < n; j++, at += bytes(m))
        sum = addProduct(sum, v128.load64_splat(bytes(work + j)), v128.load(at));
      addPair(y, to + i, sum);
    }
    if (i === m) continue;
    let last: f64 = 0;
    for (let j = 0; j < n; j++) last += get(work + j) * get(a + j * m + i);
    add(y + integer(to + i), last);
  }
}

function addPair(y: i32, places: i32, pair: v128): void {
  add(y + integer(places), f64x2.extract_lane(pair, 0));
  add(y + integer(places + 1), f64x2.extract_lane(pair, 1));
}

function add(at: i32, value: f64): void {
  set(at, get(at) + value);
}
