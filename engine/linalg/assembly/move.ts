import { bytes, get, integer, set } from './memory';

/** A transposing copy works on this many columns at a time, to reuse the cache lines it reads. */
const BAND = 32;

/** Unlike memory.copy, this does not leave WebAssembly, which matters for short rows. */
export function copyRow(n: i32, source: i32, target: i32): void {
  let from = bytes(source);
  let to = bytes(target);
  for (; n >= 2; n -= 2, from += 16, to += 16) v128.store(to, v128.load(from));
  if (n > 0) store<f64>(to, load<f64>(from));
}

export function copy(m: i32, n: i32, a: i32, aRow: i32, aCol: i32, c: i32, cRow: i32): void {
  if (aCol === 1) {
    for (let i = 0; i < m; i++) copyRow(n, a + i * aRow, c + i * cRow);
    return;
  }
  const step = bytes(aCol);
  for (let left = 0; left < n; left += BAND) {
    for (let i = 0; i < m; i++) {
      let from = bytes(a + i * aRow + left * aCol);
      let to = bytes(c + i * cRow + left);
      const end = to + bytes(min(BAND, n - left));
      for (; to < end; to += 8, from += step) store<f64>(to, load<f64>(from));
    }
  }
}

export function addRows(
  first: i32,
  last: i32,
  n: i32,
  a: i32,
  rows: i32,
  cols: i32,
  c: i32,
  cRow: i32,
  upper: bool,
): void {
  const end = ((cols + n) as usize) << 2;
  for (let i = first; i < last; i++) {
    const start = upper ? i : 0;
    const row = bytes(c + integer(rows + i) * cRow);
    let from = bytes(a + i * n + start);
    let col = ((cols + start) as usize) << 2;
    for (; col + 4 < end; col += 8, from += 16) {
      const to = row + bytes(load<i32>(col));
      const next = row + bytes(load<i32>(col, 4));
      store<f64>(to, load<f64>(to) + load<f64>(from));
      store<f64>(next, load<f64>(next) + load<f64>(from, 8));
    }
    if (col < end) {
      const to = row + bytes(load<i32>(col));
      store<f64>(to, load<f64>(to) + load<f64>(from));
    }
  }
}

export function gather(count: i32, lists: i32, offsets: i32, items: i32, weights: i32, x: i32, to: i32): void {
  for (let k = 0; k < count; k++) {
    let at = integer(offsets + integer(lists + k));
    const end = integer(offsets + integer(lists + k) + 1);
    if (weights) for (; at < end; at++) set(to++, get(weights + at) * get(x + integer(items + at)));
    else for (; at < end; at++) set(to++, get(x + integer(items + at)));
  }
}

export function scatter(count: i32, lists: i32, offsets: i32, items: i32, weights: i32, from: i32, y: i32): void {
  for (let k = 0; k < count; k++) {
    const end = integer(offsets + integer(lists + k) + 1);
    for (let at = integer(offsets + integer(lists + k)); at < end; at++, from++) {
      const to = y + integer(items + at);
      set(to, get(to) + (weights ? get(weights + at) * get(from) : get(from)));
    }
  }
}
