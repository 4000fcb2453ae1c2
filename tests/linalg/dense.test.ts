import { describe, expect, test } from 'vitest';
import * as dense from '../../engine/linalg/dense';
import { addBlock, copy, identity, transpose, weighted, zeros } from '../../engine/linalg/matrix';
import { plainProduct, randomMatrix, randomSource, relativeDifference } from './support';

const random = randomSource(1);
const SIZES = [0, 1, 2, 5, 10, 25, 33, 70, 261];

function expectClose(actual, expected, tolerance = 1e-13) {
  expect([actual.rows, actual.cols]).toEqual([expected.rows, expected.cols]);
  expect(relativeDifference(actual.data, expected.data)).toBeLessThan(tolerance);
}

function definite(n) {
  const root = randomMatrix(n, n, random);
  const a = plainProduct(root, transpose(root));
  addBlock(a, 0, 0, identity(n), n);
  return a;
}

describe('products', () => {
  test.each([
    [0, 3, 4],
    [3, 0, 4],
    [30, 40, 0],
    [2, 3, 4],
    [1, 1, 300],
    [10, 10, 10],
    [21, 7, 216],
    [6, 259, 13],
    [263, 270, 197],
  ])('%i × %i over %i agree with plain loops', (m, n, k) => {
    const a = randomMatrix(m, k, random);
    const b = randomMatrix(k, n, random);
    const expected = plainProduct(a, b);
    expectClose(dense.multiply(a, b), expected);
    expectClose(dense.multiplyNT(a, transpose(b)), expected);
    const out = randomMatrix(m, n, random);
    expect(dense.multiplyTN(transpose(a), b, out)).toBe(out);
    expectClose(out, expected);
    for (const square of [dense.gram(a), dense.gramT(transpose(a))]) {
      expectClose(square, plainProduct(a, transpose(a)));
      expect(relativeDifference(square.data, transpose(square).data)).toBe(0);
    }
    const x = randomMatrix(k, 1, random);
    expect(relativeDifference(dense.multiplyVector(a, x.data), plainProduct(a, x).data)).toBeLessThan(1e-13);
  });
});

describe('factorizations', () => {
  test.each(SIZES)('Cholesky and its triangular solves, of order %i', (n) => {
    const a = definite(n);
    const l = dense.cholesky(a);
    expectClose(plainProduct(l, transpose(l)), a);
    expect(l.data.every((value, at) => at % n <= at / n || value === 0)).toBe(true);
    for (const cols of [0, 1, 11]) {
      const b = randomMatrix(n, cols, random);
      expectClose(plainProduct(l, dense.solveLower(l, b)), b);
      expectClose(plainProduct(transpose(l), dense.solveLowerT(l, b)), b);
    }
  });

  test.each([-1, 0, NaN])('Cholesky refuses a last diagonal entry of %d', (entry) => {
    const a = definite(40);
    a.data[40 * 40 - 1] = entry;
    expect(dense.cholesky(a)).toBeNull();
  });

  test.each(SIZES)('LU solves a system of order %i that needs pivoting', (n) => {
    const a = randomMatrix(n, n, random);
    if (n > 1) for (let i = 0; i < n; i++) a.data[i * n + i] = 0;
    const b = randomMatrix(n, 3, random);
    expectClose(plainProduct(a, dense.solveLU(dense.lu(a), b)), b, 1e-10);
  });

  test('LU refuses a singular matrix, and NaN', () => {
    expect(dense.lu({ rows: 2, cols: 2, data: Float64Array.of(1, 2, 2, 4) })).toBeNull();
    expect(dense.lu({ rows: 2, cols: 2, data: Float64Array.of(1, NaN, 2, 4) })).toBeNull();
  });
});

describe('symmetricEigen', () => {
  test.each([1, 1e-200, 1e200])('finds the spectrum of the second difference times %d', (unit) => {
    const n = 30;
    const a = zeros(n, n);
    for (let i = 0; i < n; i++) {
      a.data[i * n + i] = 2 * unit;
      if (i > 0) a.data[i * n + i - 1] = a.data[(i - 1) * n + i] = -unit;
    }
    const exact = Float64Array.from({ length: n }, (_, i) => unit * (2 - 2 * Math.cos(((i + 1) * Math.PI) / (n + 1))));
    expect(relativeDifference(dense.symmetricEigen(a).values, exact)).toBeLessThan(1e-14);
  });

  test.each([
    [0, 0],
    [1, 1],
    [2, 2],
    [6, 0],
    [20, 3],
    [90, 90],
  ])('diagonalizes a matrix of order %i and rank %i', (n, rank) => {
    const a = dense.gram(randomMatrix(n, rank, random));
    const { values, vectors } = dense.symmetricEigen(copy(a));
    expectClose(plainProduct(vectors, transpose(vectors)), identity(n));
    expectClose(plainProduct(weighted(transpose(vectors), values), vectors), a);
    expect(values).toEqual(values.toSorted());
  });
});
