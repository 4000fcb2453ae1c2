import { get, integer, set } from './memory';
import { dot, subtractRows } from './rows';

const GROUP = 4;

export function forward(m: i32, n: i32, a: i32, rows: i32, y: i32, work: i32): void {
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

export function backward(m: i32, n: i32, a: i32, rows: i32, cols: i32, y: i32, x: i32, work: i32): void {
  for (let j = m; j < n; j++) set(work + j, get(x + integer(cols + j)));
  for (let i = m - 1; i >= 0; i--) {
    const diagonal = a + i * n + i;
    const value = (get(y + integer(rows + i)) - dot(n - i - 1, diagonal + 1, work + i + 1)) / get(diagonal);
    set(work + i, value);
    set(x + integer(cols + i), value);
  }
}
