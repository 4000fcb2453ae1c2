import { expect, test } from 'vitest';
import cases from '../fixtures/reference-cases.json';
import { report } from './support';

test.each(cases)('agrees with an independent solver: $name', ({ scenario, errors, tolerance }) => {
  const computed = report(scenario.mesh, scenario.problem, scenario.method).errors;
  for (const [key, value] of Object.entries(errors))
    expect(Math.abs(computed[key] / value - 1), key).toBeLessThan(tolerance);
});

const sine = 'sin(pi*x)*sin(pi*y)';

test.each([
  [1, 256, 2.113e-5],
  [2, 32, 8.601e-6],
  [3, 128, 2.904e-10],
  // With FreeFEM's rule of degree 11 or 14. Its rule of degree 9 cannot integrate the squared error, and gives 6.454e-10.
  [4, 32, 7.642e-10],
])('conforming P%i, n = %i, agrees with FreeFEM 4.11', (k, n, l2) => {
  const { errors } = report({ family: 'triangles', n }, sine, { name: 'conforming', k });
  expect(Math.abs(errors.l2 / l2 - 1)).toBeLessThan(0.01);
});

test('round-off does not add up over congruent cells: Ye and Zhang’s k = 3, level 8', () => {
  const { errors } = report({ family: 'triangles', n: 128 }, sine, { name: 'stabilizer-free', k: 3, j: 4 });
  expect(Math.abs(errors.l2Projected / 9.55e-11 - 1)).toBeLessThan(0.005);
  expect(Math.abs(errors.energyProjected / 2.237e-7 - 1)).toBeLessThan(0.005);
});
