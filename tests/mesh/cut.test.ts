import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutCell } from '../../engine/mesh/cut';
import { seededRandom } from '../../engine/mesh/families/random';
import { expectValidCut, mapped, oneCell, prism, range, rows, shapeFrom, squeezed } from './support';
import { SQUARE, U_SHAPE, voxelCells } from './support';

const seeds = (numRuns, check) =>
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => check(seededRandom(seed))),
    { seed: 7, numRuns, endOnFailure: true },
  );

function expectValidCuts(input, options?) {
  const shape = shapeFrom(input);
  for (const style of ['fewest', 'centred']) expectValidCut(shape, cutCell(shape, style), options);
}

/** Random points, joined by a path that is untangled until it is simple. */
function randomPolygon(random, most) {
  const n = 4 + Math.floor(random() * (most - 3));
  const points = range(n).map(() => [random(), random()]);
  const distance = (i, j) => Math.hypot(points[i][0] - points[j % n][0], points[i][1] - points[j % n][1]);
  for (let tangled = true; tangled;) {
    tangled = false;
    for (let i = 0; i < n; i++) {
      for (let j = i + 2; j < n; j++) {
        if (distance(i, j) + distance(i + 1, j + 1) > distance(i, i + 1) + distance(j, j + 1) - 1e-12) continue;
        points.splice(i + 1, j - i, ...points.slice(i + 1, j + 1).reverse());
        tangled = true;
      }
    }
  }
  return points;
}

/** Columns of random heights in a row, with arms to one side. */
function randomVoxels(random) {
  return range(4).flatMap((x) => [
    ...range(1 + Math.floor(3 * random())).map((z) => [x, 0, z]),
    ...range(Math.floor(3 * random())).map((y) => [x, 1 + y, 0]),
  ]);
}

test('the fewest pieces are as few as can be', () => {
  const count = (input) => cutCell(shapeFrom(input), 'fewest').simplices.length;
  expect([count(oneCell(U_SHAPE)), count(prism(SQUARE.slice(1))), count(prism(SQUARE))]).toEqual([6, 3, 6]);
});

test('a simplex is never cut, and a convex cell is cut about the mean of its vertices', () => {
  expect(cutCell(shapeFrom(oneCell(SQUARE.slice(1))), 'centred').simplices).toEqual([[0, 1, 2]]);
  const { points, simplices } = cutCell(shapeFrom(oneCell(rows('0 0, 4 0, 4 4, 0 2'))), 'centred');
  expect([...points.slice(-2), simplices.length]).toEqual([2, 1.5, 4]);
});

test('a cell that is star-shaped, but not about its mean, is cut about a point of its kernel', () => {
  const { points, simplices } = cutCell(shapeFrom(oneCell(rows('0 0, 4 0, 4 1, 1 1, 1 4, 0 4'))), 'centred');
  expect(simplices).toHaveLength(6);
  for (const t of points.slice(-2)) expect(Math.abs(t - 0.5)).toBeLessThan(0.3);
});

test('straight angles are kept, and give no flat piece', () => {
  const polygon = rows('0 0, 1 0, 2 0, 3 0, 2 1, 1 2, 0 3, 0 2, 0 1');
  for (const input of [oneCell(polygon), prism(polygon)]) {
    expectValidCuts(mapped(input, squeezed(1)), { leastShare: 1e-3 });
    expectValidCuts(mapped(input, squeezed(1e-6)), { leastShare: 1e-3, tolerance: 1e-7 });
  }
});

test('random polygons, round or thin', () => {
  seeds(80, (random) => {
    const input = oneCell(randomPolygon(random, 24));
    expectValidCuts(input);
    expectValidCuts(mapped(input, squeezed(1e-6)), { tolerance: 1e-7 });
  });
});

test('random non-convex frusta, round or thin', () => {
  seeds(20, (random) => {
    const input = prism(randomPolygon(random, 14), ([x, y]) => [0.7 * x + 0.2, 0.7 * y, 1]);
    expectValidCuts(input);
    expectValidCuts(mapped(input, squeezed(1e-6)), { tolerance: 1e-7 });
  });
});

test('random clusters of cubes, with many coplanar faces', () => {
  seeds(10, (random) => {
    const input = voxelCells(randomVoxels(random));
    expectValidCuts(mapped(input, squeezed(1)), { leastShare: 1e-5 });
    expectValidCuts(mapped(input, squeezed(1e-6)), { leastShare: 1e-5, tolerance: 1e-7 });
  });
});

test('a ring, a cup, a needle, and a twisted prism that no diagonals can cut', () => {
  const ring = rows('0 0 0, 1 0 0, 2 0 0, 2 1 0, 2 2 0, 1 2 0, 0 2 0, 0 1 0');
  expectValidCuts(voxelCells(ring));
  expectValidCuts(voxelCells([...ring, [1, 1, 0], ...ring.map(([x, y]) => [x, y, 1])]));
  const needle = mapped(prism(U_SHAPE), ([x, y, z]) => squeezed(1e-6)([z, 1e-6 * y, x]));
  expectValidCuts(needle, { tolerance: 1e-3 });
  const points = range(6).map((i) => {
    const angle = (2 * Math.PI * i) / 3 + (i < 3 ? 0 : 1);
    return [Math.cos(angle), Math.sin(angle), i < 3 ? 0 : 1];
  });
  expectValidCuts({ points, cells: [rows('0 2 1, 3 4 5, 0 1 4, 0 4 3, 1 2 5, 1 5 4, 2 0 3, 2 3 5')] });
});
