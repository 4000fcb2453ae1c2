import { expect, test } from 'vitest';
import { largestEigenpairs } from '../../engine/linalg/lanczos';
import { finish } from '../../engine/task';

/** With the eigenvalues 1/λ, in the inner product of some uneven masses. */
function diagonalPencil(lambdas) {
  const massOf = (i) => 1 + (i % 3);
  return {
    size: lambdas.length,
    weigh: (x) => x.map((entry, i) => entry * massOf(i)),
    *solve(y) {
      yield { stage: 'Solving', fraction: 0 };
      return y.map((entry, i) => entry / (massOf(i) * lambdas[i]));
    },
  };
}

const tail = Array.from({ length: 300 }, (_, i) => 12 + i / 2);

test.each([
  ['simple values', [1, 2, 3, 4, 5, 6, 7, 8]],
  ['doubles', [1, 2, 2, 3, 5, 5, 8, 8]],
  ['five of the first', [1, 1, 1, 1, 1, 2, 3, 4]],
  ['three that lie just before the last', [1, 2, 3, 11, 11, 11, 11.1, 11.2]],
  ['three that differ in the eighth digit', [1, 5, 5 + 1e-7, 5 + 2e-7, 6, 7, 8, 9]],
  ['four that differ in the fourth', [1, 5, 5.001, 5.002, 5.003, 7, 8, 9]],
])('every count of %s is found', (_, lowest) => {
  for (let count = 1; count <= 10; count++) {
    const lambdas = [...lowest, ...tail];
    const pairs = finish(largestEigenpairs(diagonalPencil(lambdas), count));
    expect(pairs.map(({ value }) => 1 / value)).toEqual(lambdas.slice(0, count).map((own) => expect.closeTo(own, 6)));
  }
});

test('a pencil with too few eigenvalues gives those that it has', () => {
  const pairs = finish(largestEigenpairs(diagonalPencil([2, 2, 2, 4, Infinity, Infinity]), 6));
  expect(pairs.map(({ value }) => value)).toEqual([0.5, 0.5, 0.5, 0.25].map((own) => expect.closeTo(own, 12)));
});
