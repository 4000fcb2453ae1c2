import { bytes } from './memory';

function pair(at: i32): v128 {
  return v128.load(bytes(at));
}

export function add(n: i32, out: i32, a: i32, b: i32): void {
  for (let i = 0; i < n; i += 2) v128.store(bytes(out + i), f64x2.add(pair(a + i), pair(b + i)));
}

export function subtract(n: i32, out: i32, a: i32, b: i32): void {
  for (let i = 0; i < n; i += 2) v128.store(bytes(out + i), f64x2.sub(pair(a + i), pair(b + i)));
}

export function multiply(n: i32, out: i32, a: i32, b: i32): void {
  for (let i = 0; i < n; i += 2) v128.store(bytes(out + i), f64x2.mul(pair(a + i), pair(b + i)));
}

export function divide(n: i32, out: i32, a: i32, b: i32): void {
  for (let i = 0; i < n; i += 2) v128.store(bytes(out + i), f64x2.div(pair(a + i), pair(b + i)));
}
