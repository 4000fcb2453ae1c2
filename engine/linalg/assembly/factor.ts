import { bytes, get, set } from './memory';
import { copyRow } from './move';
import { product } from './product';
import { subtractRows } from './rows';

/** Up to this many rows are eliminated one by one; more are halved, so that most work is in products. */
const FEW_ROWS = 24;

const WEAK_ROW = -1;
const NULL_ROW = -2;

function halve(rows: i32): i32 {
  return ((rows >> 1) + 3) & ~3;
}

export function cholesky(m: i32, n: i32, a: i32, aRow: i32): bool {
  if (m > FEW_ROWS) {
    const half = halve(m);
    if (!cholesky(half, n, a, aRow)) return false;
    const rest = a + half * aRow + half;
    product(m - half, n - half, half, a + half, 1, aRow, a + half, aRow, 1, rest, aRow, true, true);
    return cholesky(m - half, n - half, rest, aRow);
  }
  for (let i = 0; i < m; i++) {
    const diagonal = a + i * aRow + i;
    let pivot = get(diagonal);
    for (let k = 0; k < i; k++) pivot -= get(a + k * aRow + i) * get(a + k * aRow + i);
    if (!(pivot > 0)) return false;
    const root = sqrt(pivot);
    // Starting on the diagonal when that makes the length even saves a scalar tail.
    const skip = (n - i) & 1;
    subtractRows(n - i - skip, i, a + i, aRow, a + i + skip, aRow, diagonal + skip, 1 / root);
    set(diagonal, root);
  }
  return true;
}

export function solveTriangular(m: i32, n: i32, t: i32, tRow: i32, tCol: i32, x: i32, xRow: i32, unit: bool): void {
  if (m > FEW_ROWS) {
    const half = halve(m);
    solveTriangular(half, n, t, tRow, tCol, x, xRow, unit);
    product(m - half, n, half, t + half * tRow, tRow, tCol, x, xRow, 1, x + half * xRow, xRow, true, false);
    solveTriangular(m - half, n, t + half * (tRow + tCol), tRow, tCol, x + half * xRow, xRow, unit);
    return;
  }
  for (let i = 0; i < m; i++) {
    subtractRows(n, i, t + i * tRow, tCol, x, xRow, x + i * xRow, unit ? 1 : 1 / get(t + i * (tRow + tCol)));
  }
}

/** The largest magnitude, or NaN if an entry is not finite. */
function largest(from: i32, to: i32): f64 {
  let most = f64x2.splat(0);
  let check = most;
  for (; from < to; from += 2) {
    const pair = from + 1 < to ? v128.load(bytes(from)) : v128.load64_splat(bytes(from));
    most = f64x2.pmax(most, f64x2.abs(pair));
    check = v128.or(check, f64x2.sub(pair, pair));
  }
  return v128.any_true(check) ? NaN : max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
}

export function pivotRow(
  n: i32,
  a: i32,
  first: i32,
  k: i32,
  eligible: i32,
  threshold: f64,
  preference: f64,
  work: i32,
): i32 {
  copyRow(n - first, a + k * n + first, work + first);
  for (let j = first; j < k; j++) {
    const row = a + j * n;
    const multiplier = get(work + j) / get(row + j);
    set(work + j, multiplier);
    for (let i = j + 1; i < k; i++) set(work + i, get(work + i) - multiplier * get(row + i));
  }
  subtractRows(n - k, k - first, work + first, 1, a + first * n + k, n, work + k, 1);
  const inside = largest(work + k, work + eligible);
  const outside = largest(work + eligible, work + n);
  if (!(inside + outside > 0)) return NULL_ROW;
  if (inside < threshold * outside) return WEAK_ROW;
  let column = k;
  if (abs(get(work + k)) < max(preference * inside, threshold * outside)) {
    while (abs(get(work + column)) < inside) column++;
  }
  copyRow(n - first, work + first, a + k * n + first);
  if (column === k) return k;
  for (let row = a; row < a + n * n; row += n) {
    const held = get(row + k);
    set(row + k, get(row + column));
    set(row + column, held);
  }
  return column;
}
