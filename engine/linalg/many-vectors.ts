// Loops over many long vectors are bound by memory, so they take four at a time.
import { combine, dot } from './vector';

export function dotsWith(vectors: Float64Array[], x: Float64Array): number[] {
  const dots: number[] = [];
  for (let first = 0; first + 3 < vectors.length; first += 4) {
    const [p, q, r, s] = vectors.slice(first, first + 4);
    dots.push(...fourDots(p, q, r, s, x));
  }
  return dots.concat(vectors.slice(dots.length).map((own) => dot(own, x)));
}

function fourDots(p: Float64Array, q: Float64Array, r: Float64Array, s: Float64Array, x: Float64Array): number[] {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (let i = 0; i < x.length; i++) {
    const w = x[i];
    a += p[i] * w;
    b += q[i] * w;
    c += r[i] * w;
    d += s[i] * w;
  }
  return [a, b, c, d];
}

function addFour([p, q, r, s]: Float64Array[], a: number, b: number, c: number, d: number, y: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] += a * p[i] + b * q[i] + c * r[i] + d * s[i];
}

/** y += Σ factor · vector */
export function addCombination(vectors: Float64Array[], factors: ArrayLike<number>, y: Float64Array): Float64Array {
  let i = 0;
  for (; i + 3 < vectors.length; i += 4)
    addFour(vectors.slice(i, i + 4), factors[i], factors[i + 1], factors[i + 2], factors[i + 3], y);
  for (; i < vectors.length; i++) combine(factors[i], vectors[i], 1, y);
  return y;
}

