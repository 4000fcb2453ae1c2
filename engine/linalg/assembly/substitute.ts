import { addProduct, bytes, get, integer, set } from './memory';
import { dot, subtractRows } from './rows';

const GROUP = 4;

function forward(m: i32, n: i32, a: i32, rows: i32, y: i32, work: i32): void {
  for (let j = 0; j < n; j++) set(work + j, get(y + integer(rows + j)));
  for (let first = 0; first < m; first += GROUP) {
    const last = min(m, first + GROUP);
    for (let i = first; i < last; i++) {
      let sum = get(work + i);
      for (let k = first; k < i; k++) sum -= get(work + k) * get(a + k * n + i);
      set(work + i, sum / get(a + i * n + i));
    }
    subtractRows(n - last, last - first, work + first, 1, a + first * n + last, n, work + last, 1);
  }
  for (let j = 0; j < n; j++) set(y + integer(rows + j), get(work + j));
}

/** work[i] −= (row i of A) · work, over the columns from `first` on, for the GROUP rows before that. */
function subtractTails(n: i32, a: i32, first: i32, work: i32): void {
  const down = bytes(n);
  let row = bytes(a + (first - GROUP) * n + first);
  let at = bytes(work + first);
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  for (let left = n - first; left > 0; left -= 2, row += 16, at += 16) {
    if (left > 1) {
      const x = v128.load(at);
      s0 = addProduct(s0, x, v128.load(row));
      s1 = addProduct(s1, x, v128.load(row + down));
      s2 = addProduct(s2, x, v128.load(row + 2 * down));
      s3 = addProduct(s3, x, v128.load(row + 3 * down));
    } else {
      const x = v128.load64_zero(at);
      s0 = addProduct(s0, x, v128.load64_zero(row));
      s1 = addProduct(s1, x, v128.load64_zero(row + down));
      s2 = addProduct(s2, x, v128.load64_zero(row + 2 * down));
      s3 = addProduct(s3, x, v128.load64_zero(row + 3 * down));
    }
  }
  subtractSum(work + first - 4, s0);
  subtractSum(work + first - 3, s1);
  subtractSum(work + first - 2, s2);
  subtractSum(work + first - 1, s3);
}

function subtractSum(at: i32, pair: v128): void {
  set(at, get(at) - (f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1)));
}

function backward(m: i32, n: i32, a: i32, rows: i32, cols: i32, y: i32, x: i32, work: i32): void {
  for (let j = 0; j < m; j++) set(work + j, get(y + integer(rows + j)));
  for (let j = m; j < n; j++) set(work + j, get(x + integer(cols + j)));
  for (let last = m; last > 0; last -= GROUP) {
    const first = max(0, last - GROUP);
    if (last >= GROUP) subtractTails(n, a, last, work);
    else for (let i = 0; i < last; i++) set(work + i, get(work + i) - dot(n - last, a + i * n + last, work + last));
    for (let i = last - 1; i >= first; i--) {
      let sum = get(work + i);
      for (let k = last - 1; k > i; k--) sum -= get(work + k) * get(a + i * n + k);
      sum /= get(a + i * n + i);
      set(work + i, sum);
      set(x + integer(cols + i), sum);
    }
  }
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
