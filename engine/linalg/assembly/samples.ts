import { addProduct, bytes, get, set } from './memory';

export function outerSum(m: i32, n: i32, x: i32, y: i32, c: i32): void {
  for (let i = 0; i < m; i++, c += n) {
    const shift = f64x2.splat(get(x + i));
    let j = 0;
    for (; j + 1 < n; j += 2) v128.store(bytes(c + j), f64x2.add(shift, v128.load(bytes(y + j))));
    if (j < n) set(c + j, get(x + i) + get(y + j));
  }
}

export function squaredDistance(m: i32, n: i32, a: i32, aRow: i32, b: i32, weights: i32): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < m; i++, a += aRow, b += n) {
    let sums = f64x2.splat(0);
    let j = 0;
    for (; j + 1 < n; j += 2) {
      const difference = f64x2.sub(v128.load(bytes(a + j)), v128.load(bytes(b + j)));
      sums = addProduct(sums, f64x2.mul(v128.load(bytes(weights + j)), difference), difference);
    }
    sum += f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
    if (j < n) sum += get(weights + j) * (get(a + j) - get(b + j)) * (get(a + j) - get(b + j));
  }
  return sum;
}

export function allFinite(n: i32, a: i32): bool {
  let areFinite = i64x2.splat(-1);
  let i = 0;
  for (; i + 1 < n; i += 2) {
    areFinite = v128.and(areFinite, f64x2.lt(f64x2.abs(v128.load(bytes(a + i))), f64x2.splat(Infinity)));
  }
  return i64x2.all_true(areFinite) && (i === n || isFinite(get(a + i)));
}
