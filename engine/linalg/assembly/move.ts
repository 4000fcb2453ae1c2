import { bytes, integer } from './memory';

/** A transposing copy works on this many columns at a time, to reuse the cache lines it reads. */
const BAND = 32;

export function copy(m: i32, n: i32, a: i32, aRow: i32, aCol: i32, c: i32, cRow: i32): void {
  const band = aCol === 1 ? n : BAND;
  const step = bytes(aCol);
  for (let left = 0; left < n; left += band) {
    for (let i = 0; i < m; i++) {
      let from = bytes(a + i * aRow + left * aCol);
      let to = bytes(c + i * cRow + left);
      const end = to + bytes(min(band, n - left));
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
