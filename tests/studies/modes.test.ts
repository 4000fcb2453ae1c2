import { expect, test } from 'vitest';
import { converge, solve } from '../../engine';
import { solutionsOf } from '../../engine/analysis/solution';
import { solve as solveScenario } from '../../engine/studies';
import { knownEigenvalues } from '../../engine/studies/known-eigenvalues';
import { pairing } from '../../engine/system/functions';
import { storeMass } from '../../engine/system/stored-form';
import { finish } from '../../engine/task';
import { insulated } from '../findings/support';
import { refusal, scenarioOf } from '../solve/support';

const modesOf = (mesh, problem, method, count, rest = {}) =>
  scenarioOf(mesh, problem, method, { study: { kind: 'modes', count }, ...rest });
const lifted = { name: 'lifted', k: 2 };

test.each([
  ['voronoi', { name: 'stabilized', k: 2 }],
  ['voronoi', { name: 'simplified' }],
  ['squares', { name: 'simplified' }],
  ['squares', { name: 'raviart-thomas', k: 1 }],
  ['triangles', { name: 'conforming', k: 2 }],
  ['cubes', { name: 'lifted', k: 0 }],
])('on %s the modes of %j are orthonormal in the capacity', (family, method) => {
  const problem = { capacity: '2 + x', boundary: [{ where: 'top', type: 'robin' }] };
  const { frames, discretization } = finish(solveScenario(modesOf({ family, n: 4 }, problem, method, 8)));
  const modes = frames.map(solutionsOf);
  const mass = finish(storeMass(discretization, modes[0][0].inertia.forms));
  modes.forEach((u, i) =>
    modes.forEach(([v], j) => expect(pairing(mass.apply(u)[0], v)).toBeCloseTo(Number(i === j), 6)),
  );
});

test.each([
  ['a square, up to the limit', { family: 'squares', n: 6 }, {}, { name: 'raviart-thomas', k: 4 }, 50, 2e-3],
  ['a cube, where six are equal', { family: 'cubes', n: 3 }, {}, { name: 'raviart-thomas', k: 2 }, 17, 0.02],
  ['a free square', { family: 'hexagons', n: 4 }, { boundary: insulated(['r >= 0']) }, lifted, 8, 2e-3],
  [
    'a steel strip in SI units, free at one end',
    { family: 'squares', n: 12, domain: { box: [[0, 0], [0.3, 0.05]] } }, // prettier-ignore
    { diffusion: 'E', capacity: '7850', reaction: '-1e15', parameters: { E: 2e11 }, boundary: insulated(['right']) },
    lifted,
    3,
    0.01,
  ],
  [
    'a disc',
    { family: 'triangles', n: 12, domain: { outline: { centre: [1, 1], radius: 2 } } },
    {},
    { name: 'conforming', k: 3 },
    10,
    0.01,
  ],
  ['the L-shape', { family: 'squares', n: 6, domain: 'l-shape' }, {}, lifted, 10, 3e-3],
])('the eigenvalues of %s are the known ones', (_, mesh, problem, method, count, tolerance) => {
  const scenario = modesOf(mesh, problem, method, count);
  const { eigenvalues, findings } = solve(scenario);
  const known = knownEigenvalues(scenario);
  expect(known).toHaveLength(count);
  known.forEach((value, i) =>
    expect(Math.abs(eigenvalues[i] - value)).toBeLessThanOrEqual(tolerance * Math.abs(value)),
  );
  expect(findings).toEqual([]);
});

test('known values are the published ones, and there are none where a coefficient varies', () => {
  const disc = { family: 'triangles', n: 8, domain: { outline: { centre: [0, 0], radius: 1 } } };
  // Abramowitz and Stegun, Table 9.5.
  const zeros = [2.40482556, 3.83170597, 3.83170597, 5.1356223, 5.1356223, 5.52007811];
  expect(knownEigenvalues(modesOf(disc, {}, lifted, 6)).map(Math.sqrt)).toEqual(zeros.map((j) => expect.closeTo(j, 7)));
  expect(knownEigenvalues(modesOf(disc, { capacity: '1 + r' }, lifted, 6))).toEqual([]);
});

test('adaptation brings the L-shape’s first eigenvalue within 10⁻⁶ of Trefethen and Betcke’s', () => {
  const mesh = { family: 'triangles', n: 2, domain: 'l-shape' };
  const { eigenvalues } = solve(modesOf(mesh, {}, { name: 'raviart-thomas', k: 3 }, 1, { adapt: { unknowns: 2000 } }));
  expect(Math.abs(eigenvalues[0] / 9.6397238 - 1)).toBeLessThan(1e-6);
});

test('adaptation and measures follow the chosen mode', () => {
  const study = { kind: 'modes', count: 3, mode: 3 };
  const rest = { study, adapt: { unknowns: 300 }, measure: [{ name: 'peak', at: [0.5, 0.5], of: 'abs(u)' }] };
  const { levels, measures } = solve(modesOf({ family: 'triangles', n: 2, domain: 'l-shape' }, {}, lifted, 3, rest));
  expect(levels.at(-1).eigenvalue).toBeCloseTo(2 * Math.PI ** 2, 2);
  expect(measures.peak).toBeCloseTo(2 / Math.sqrt(3), 2);
});

test('a study finds the order of each eigenvalue, and its limit', () => {
  const method = { name: 'conforming', k: 2 };
  const { rows, extrapolatedEigenvalues } = converge(modesOf({ family: 'triangles', n: 4 }, {}, method, 2), [4, 8, 16]);
  expect(rows[2].eigenvalueRates[0]).toBeCloseTo(4, 0.5);
  expect(extrapolatedEigenvalues[0]).toBeCloseTo(2 * Math.PI ** 2, 3);
});

test('modes that the mesh cannot carry raise a finding', () => {
  const { findings } = solve(modesOf({ family: 'squares', n: 8 }, {}, { name: 'stabilized', k: 2 }, 40));
  expect(findings).toMatchObject([{ code: 'unresolved', message: expect.stringMatching(/^From about mode \d+ on/) }]);
});

test.each([
  [{ convection: ['1', '0'] }, 3, 'problem.convection', /Convection makes the problem unsymmetric/],
  [{ diffusion: [['1', '0.5x'], ['0', '1']] }, 3, 'problem.diffusion', /not a symmetric tensor/], // prettier-ignore
  [{}, 5, 'study.count', /have only 4 modes/],
])('%j with %i modes is refused', (problem, count, field, message) => {
  const fault = refusal(
    { family: 'squares', n: 2 },
    problem,
    { name: 'lifted', k: 0 },
    { study: { kind: 'modes', count } },
  );
  expect(fault).toMatchObject({ field, message: expect.stringMatching(message) });
});

test('a Robin condition that feeds the solution has its negative eigenvalue', () => {
  const boundary = [...insulated(['r >= 0']), { where: 'left', type: 'robin', coefficient: '-3 tanh(3)' }];
  const { eigenvalues } = solve(modesOf({ family: 'squares', n: 4 }, { boundary }, lifted, 1));
  expect(eigenvalues[0]).toBeCloseTo(-9, 4);
});
