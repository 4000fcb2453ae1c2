// The largest eigenvalues of an operator T = S M, where S and M are symmetric and M is semidefinite.
import type { Task } from '../task';
import { symmetricEigen } from './eigen';
import { mostLanczosSteps } from './lanczos-steps';
import { zeros } from './matrix';
import { combine, dot } from './vector';

export interface Pencil {
  size: number;
  /** M x */
  weigh(x: Float64Array): Float64Array;
  /** S y */
  solve(y: Float64Array): Task<Float64Array>;
}

export interface Eigenpair {
  value: number;
  /** Of length 1 in M's inner product, and orthogonal to the others in it. */
  vector: Float64Array;
}

/** Residuals, as shares of the value. A value's own error is about the square of that. */
const [CONVERGED, ROUGHLY] = [1e-7, 1e-4];
/** Values that differ by less are one repeated value. */
const SAME = 1e-9;
/** What is left of a vector after cancelling to this share of it is round-off. */
const CANCELLED = 1e-10;
/** A vector whose part in a basis is below this share of it is left as it is. */
const ORTHOGONAL = 1e-11;
const MOST_RUNS = 200;

/** The basis's coordinates of x, from M x. Four vectors at a time, since the loops are bound by memory. */
function coordinatesOf(basis: Float64Array[], weighted: Float64Array): number[] {
  const coordinates: number[] = [];
  for (let first = 0; first + 3 < basis.length; first += 4) {
    const [p, q, r, s] = basis.slice(first, first + 4);
    coordinates.push(...fourDots(p, q, r, s, weighted));
  }
  return coordinates.concat(basis.slice(coordinates.length).map((own) => dot(own, weighted)));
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
function addCombination(vectors: Float64Array[], factors: ArrayLike<number>, y: Float64Array): Float64Array {
  let i = 0;
  for (; i + 3 < vectors.length; i += 4)
    addFour(vectors.slice(i, i + 4), factors[i], factors[i + 1], factors[i + 2], factors[i + 3], y);
  for (; i < vectors.length; i++) combine(factors[i], vectors[i], 1, y);
  return y;
}

/** Makes x orthogonal to a basis and of length 1, in place. Returns M x, and the length that x had in between. */
function orthonormalize(
  pencil: Pencil,
  basis: Float64Array[],
  x: Float64Array,
): { weighted: Float64Array; length: number } {
  let weighted = pencil.weigh(x);
  let length = Math.sqrt(Math.max(0, dot(x, weighted)));
  // A pass that cancels much leaves its own round-off, which one more removes.
  for (let pass = 0, before = Infinity; pass < 3 && length < 0.7 * before && basis.length > 0; pass++) {
    const factors = coordinatesOf(basis, weighted).map((coordinate) => -coordinate);
    if (Math.hypot(...factors) < ORTHOGONAL * length) break;
    addCombination(basis, factors, x);
    weighted = pencil.weigh(x);
    [before, length] = [length, Math.sqrt(Math.max(0, dot(x, weighted)))];
  }
  for (const own of length > 0 ? [x, weighted] : []) combine(0, own, 1 / length, own);
  return { weighted, length };
}

interface RitzPair {
  value: number;
  /** As a share of the value. */
  residual: number;
  coordinates: Float64Array;
}

/** The largest first. */
function ritzPairs(diagonal: number[], beside: number[]): RitzPair[] {
  const size = diagonal.length;
  const matrix = zeros(size, size);
  diagonal.forEach((entry, i) => {
    matrix.data[i * size + i] = entry;
    if (i > 0) matrix.data[i * size + i - 1] = matrix.data[(i - 1) * size + i] = beside[i - 1];
  });
  const { values, vectors } = symmetricEigen(matrix);
  return Array.from(values, (value, i) => {
    const coordinates = vectors.data.slice(i * size, (i + 1) * size);
    return { value, coordinates, residual: Math.abs((beside[size - 1] * coordinates[size - 1]) / value) };
  }).reverse();
}

function randomVector(size: number, seed: number): Float64Array {
  const result = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    // Hashed, since the lattice of a congruential sequence may miss a mode of a regular mesh.
    let bits = Math.imul(i + 1, 0x9e3779b1) ^ Math.imul(seed + 1, 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
    bits = Math.imul(bits ^ (bits >>> 12), 0x297a2d39);
    result[i] = (bits ^ (bits >>> 15)) / 2 ** 31;
  }
  return result;
}

/**
 * By Lanczos's method with full reorthogonalization. One start vector finds a repeated value once, so it starts anew
 * beside those found until that brings nothing that belongs among them. Gives fewer than `count` if T has no more,
 * and null if the iteration does not converge.
 */
export function* largestEigenpairs(pencil: Pencil, count: number): Task<Eigenpair[] | null> {
  let found: Eigenpair[] = [];
  let restart: Float64Array | undefined;
  for (let run = 0; run < MOST_RUNS; run++) {
    const isFresh = restart === undefined;
    // One solve takes the start into the range of T, which has the constraints.
    let next = restart ?? (yield* pencil.solve(pencil.weigh(randomVector(pencil.size, run))));
    const whole = Math.sqrt(dot(next, pencil.weigh(next)));
    const known = found.map(({ vector }) => vector);
    let { weighted, length } = orthonormalize(pencil, known, next);
    if (!(length > CANCELLED * whole)) return found;

    const [basis, diagonal, beside]: [Float64Array[], number[], number[]] = [[], [], []];
    const isWanted = ({ value }: RitzPair, rank: number): boolean =>
      rank + found.filter((pair) => pair.value * (1 + SAME) >= value).length < count;
    let pairs: RitzPair[] = [];
    for (let step = 1; step <= mostLanczosSteps(count); step++) {
      yield { stage: 'Finding the modes', fraction: Math.min(1, (found.length + step / 3) / (count + 10)) };
      basis.push(next);
      next = yield* pencil.solve(weighted);
      diagonal.push(dot(next, weighted));
      combine(-diagonal[step - 1], basis[step - 1], 1, next);
      if (step > 1) combine(-beside[step - 2], basis[step - 2], 1, next);
      ({ weighted, length } = orthonormalize(pencil, [...known, ...basis], next));
      const isExhausted = !(length > CANCELLED * Math.max(found[0]?.value ?? 0, ...diagonal));
      beside.push(isExhausted ? 0 : length);
      if (!isExhausted && step < mostLanczosSteps(count) && step % Math.ceil(step / 30) !== 0) continue;
      pairs = ritzPairs(diagonal, beside);
      const wanted = pairs.filter(isWanted);
      if (wanted.length === 0 && isFresh && pairs[0].residual < ROUGHLY) return found;
      const isEnough = wanted.length > 0 && wanted.length < pairs.length;
      if (isExhausted || (isEnough && wanted.every(({ residual }) => residual < CONVERGED))) break;
    }

    const vectorOf = (coordinates: ArrayLike<number>): Float64Array =>
      addCombination(basis, coordinates, new Float64Array(pencil.size));
    const largest = Math.max(found[0]?.value ?? 0, pairs[0].value);
    const wanted = pairs.filter(isWanted).filter(({ value }) => value > CANCELLED * largest);
    // In a cluster the largest value cannot be told from its neighbours, but none of them is wanted.
    if (wanted.length === 0 && isFresh) return found;
    const open = wanted.filter(({ residual }) => residual >= CONVERGED);
    const converged = wanted.filter((pair) => !open.includes(pair));
    found = [...found, ...converged.map(({ value, coordinates }) => ({ value, vector: vectorOf(coordinates) }))]
      .sort((a, b) => b.value - a.value)
      .slice(0, count);
    const blend = basis.map((_, i) => open.reduce((sum, { coordinates }) => sum + coordinates[i], 0));
    restart = open.length > 0 ? vectorOf(blend) : undefined;
  }
  return null;
}
