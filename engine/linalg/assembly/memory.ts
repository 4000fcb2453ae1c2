export function bytes(entries: i32): usize {
  return (entries as usize) << 3;
}

export function get(at: i32): f64 {
  return load<f64>(bytes(at));
}

export function set(at: i32, value: f64): void {
  store<f64>(bytes(at), value);
}

export function integer(at: i32): i32 {
  return load<i32>((at as usize) << 2);
}

/** sum + a · b */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f64x2.relaxed_madd(a, b, sum) : f64x2.add(sum, f64x2.mul(a, b));
}
