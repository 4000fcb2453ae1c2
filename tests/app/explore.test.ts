import { expect, test } from 'vitest';
import { commonMesh, differencesBetween } from '../../app/explore/halves';
import { rangeAbout, sweptOfProblem, withValue } from '../../app/explore/sweep-points';

const on = (mesh, name = 'stabilized', problem = { source: '1' }) => ({
  version: 1,
  mesh,
  problem,
  method: { name, k: 1 },
});
const disc = { outline: { centre: [0, 0], radius: 1 } };
const given = {
  points: [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ],
  cells: [[0, 1, 2, 3]],
};
const [hexagons, triangles] = ['hexagons', 'triangles'].map((family) => ({ family, n: 4 }));

test('Compare tells of different problems and domains, and guesses none', () => {
  expect(differencesBetween(on(hexagons), on({ ...triangles, domain: 'square' }))).toBe('');
  expect(differencesBetween(on(given), on({ ...given, refine: 2 }))).toBe('');
  expect(differencesBetween(on(hexagons), on({ ...hexagons, domain: disc }))).toBe('The two lie on different domains.');
  expect(differencesBetween(on(hexagons), on(given, 'lifted', {}))).toMatch(/different problems.*may lie on different/);
});

test('a common mesh suits both methods and keeps the domain', () => {
  const [a, b] = [hexagons, triangles].map((mesh) => ({ ...mesh, domain: disc }));
  expect(commonMesh(on(a), on(b, 'conforming')).mesh).toBe(b);
  expect(commonMesh(on(b, 'conforming'), on(a)).mesh).toBe(b);
  expect(commonMesh(on(a), on(a, 'conforming'))).toEqual({ label: 'Use triangles for both', mesh: b });
  expect(commonMesh(on(b), on(b, 'conforming'))).toBeUndefined();
  expect(commonMesh(on(a), on(triangles, 'conforming'))).toBeUndefined();
  expect(commonMesh(on(given), on(triangles, 'conforming'))).toBeUndefined();
});

test.each([
  [rangeAbout(1), [0.1, 0.2, 0.5, 1, 2, 5, 10]],
  [rangeAbout(0), [-1, -0.8, -0.6, -0.4, -0.2, 0, 0.2, 0.4, 0.6, 0.8, 1]],
  [{ from: 3, to: 1e-5 }, [1e-5, 1e-4, 1e-3, 0.01, 0.1, 1, 3]],
  [{ from: 2, to: 2 }, [2]],
])('a sweep over %o takes round values', (range, values) => {
  expect(sweptOfProblem({ name: 'a', ...range }).values).toEqual(values);
});

test('a sweep over the problem’s k leaves the method’s alone', () => {
  const swept = sweptOfProblem({ name: 'k', from: 1, to: 9 });
  expect(withValue(on(hexagons, 'stabilized', { parameters: { k: 2, rho: 3 } }), swept, 7)).toEqual(
    on(hexagons, 'stabilized', { parameters: { k: 7, rho: 3 } }),
  );
});
