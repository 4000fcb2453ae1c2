// Supernodes are mostly small, so four rows go through registers at a time. Each pivot's reciprocal is taken first,
// which keeps the slow division out of the chain from one unknown to the next.
import { addProduct, bytes, get, integer, set } from './memory';
import { dot, subtractRows } from './rows';

/** Eliminates rows first..first + 4 from `work`. */
function forwardFour(n: i32, a: i32, first: i32, work: i32): void {
  const down = bytes(n);
  let r0 = bytes(a + first * n + first);
  let at = bytes(work + first);
  const r1 = r0 + down;
  const r2 = r1 + down;
  const x0 = load<f64>(at) * (1 / load<f64>(r0));
  const x1 = (load<f64>(at, 8) - x0 * load<f64>(r0, 8)) * (1 / load<f64>(r1, 8));
  const x2 = (load<f64>(at, 16) - x0 * load<f64>(r0, 16) - x1 * load<f64>(r1, 16)) * (1 / load<f64>(r2, 16));
  const rest = load<f64>(at, 24) - x0 * load<f64>(r0, 24) - x1 * load<f64>(r1, 24) - x2 * load<f64>(r2, 24);
  const x3 = rest * (1 / load<f64>(r2 + down, 24));
  store<f64>(at, x0);
  store<f64>(at, x1, 8);
  store<f64>(at, x2, 16);
  store<f64>(at, x3, 24);

  const w0 = f64x2.splat(-x0);
  const w1 = f64x2.splat(-x1);
  const w2 = f64x2.splat(-x2);
  const w3 = f64x2.splat(-x3);
  const down2 = down + down;
  const down3 = down2 + down;
  const end = bytes(work + n);
  for (r0 += 32, at += 32; at + 8 < end; r0 += 16, at += 16) {
    const upper = addProduct(addProduct(v128.load(at), w0, v128.load(r0)), w1, v128.load(r0 + down));
    v128.store(at, addProduct(addProduct(upper, w2, v128.load(r0 + down2)), w3, v128.load(r0 + down3)));
  }
  if (at === end) return;
  const upper = load<f64>(at) - x0 * load<f64>(r0) - x1 * load<f64>(r0 + down);
  store<f64>(at, upper - x2 * load<f64>(r0 + down2) - x3 * load<f64>(r0 + down3));
}

function forward(m: i32, n: i32, a: i32, rows: i32, y: i32, work: i32): void {
  for (let j = 0; j < n; j++) set(work + j, get(y + integer(rows + j)));
  let first = 0;
  for (; first + 4 <= m; first += 4) forwardFour(n, a, first, work);
  for (let i = first; i < m; i++) {
    let sum = get(work + i);
    for (let k = first; k < i; k++) sum -= get(work + k) * get(a + k * n + i);
    set(work + i, sum / get(a + i * n + i));
  }
  if (first < m) subtractRows(n - m, m - first, work + first, 1, a + first * n + m, n, work + m, 1);
  for (let j = 0; j < n; j++) set(y + integer(rows + j), get(work + j));
}

function sumOf(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Finds entries first..first + 4 of `work` from those after them. */
function backwardFour(n: i32, a: i32, first: i32, work: i32): void {
  const down = bytes(n);
  const down2 = down + down;
  const down3 = down2 + down;
  const r0 = bytes(a + first * n + first);
  const own = bytes(work + first);
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  // From the far end, since the nearest entries have only just been stored.
  let offset = bytes(n - first);
  if ((n - first) & 1) {
    offset -= 8;
    const x = v128.load64_zero(own + offset);
    s0 = f64x2.mul(x, v128.load64_zero(r0 + offset));
    s1 = f64x2.mul(x, v128.load64_zero(r0 + offset + down));
    s2 = f64x2.mul(x, v128.load64_zero(r0 + offset + down2));
    s3 = f64x2.mul(x, v128.load64_zero(r0 + offset + down3));
  }
  while (offset > 32) {
    offset -= 16;
    const row = r0 + offset;
    const x = v128.load(own + offset);
    s0 = addProduct(s0, x, v128.load(row));
    s1 = addProduct(s1, x, v128.load(row + down));
    s2 = addProduct(s2, x, v128.load(row + down2));
    s3 = addProduct(s3, x, v128.load(row + down3));
  }
  const r1 = r0 + down;
  const r2 = r0 + down2;
  const x3 = (load<f64>(own, 24) - sumOf(s3)) * (1 / load<f64>(r0 + down3, 24));
  const x2 = (load<f64>(own, 16) - sumOf(s2) - x3 * load<f64>(r2, 24)) * (1 / load<f64>(r2, 16));
  const x1 = (load<f64>(own, 8) - sumOf(s1) - x3 * load<f64>(r1, 24) - x2 * load<f64>(r1, 16)) * (1 / load<f64>(r1, 8));
  const rest = load<f64>(own) - sumOf(s0) - x3 * load<f64>(r0, 24) - x2 * load<f64>(r0, 16) - x1 * load<f64>(r0, 8);
  v128.store(own, f64x2.replace_lane(f64x2.splat(rest * (1 / load<f64>(r0))), 1, x1));
  v128.store(own, f64x2.replace_lane(f64x2.splat(x2), 1, x3), 16);
}

function backward(m: i32, n: i32, a: i32, rows: i32, cols: i32, y: i32, x: i32, work: i32): void {
  for (let j = 0; j < m; j++) set(work + j, get(y + integer(rows + j)));
  for (let j = m; j < n; j++) set(work + j, get(x + integer(cols + j)));
  let last = m;
  for (; last >= 4; last -= 4) backwardFour(n, a, last - 4, work);
  for (let i = last - 1; i >= 0; i--) {
    const diagonal = a + i * n + i;
    set(work + i, (get(work + i) - dot(n - i - 1, diagonal + 1, work + i + 1)) / get(diagonal));
  }
  for (let j = 0; j < m; j++) set(x + integer(cols + j), get(work + j));
}

export function substitute(first: i32, last: i32, count: i32, table: i32, y: i32, x: i32, work: i32): void {
  for (let step = first; step < last; step++) {
    const at = table + 6 * (step < count ? step : 2 * count - 1 - step);
    const m = integer(at);
    const n = integer(at + 1);
    if (step < count) forward(m, n, integer(at + 2), integer(at + 4), y, work);
    else backward(m, n, integer(at + 3), integer(at + 4), integer(at + 5), y, x, work);
  }
}
