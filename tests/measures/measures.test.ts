import { describe, expect, test } from 'vitest';
import { converge, evaluate, solve } from '../../engine';
import { insulated, plate } from '../findings/support';
import { allTerms, refusal, scenarioOf } from '../solve/support';

const hexagons = { family: 'hexagons', n: 3 };
const stabilized = { name: 'stabilized', k: 2 };
const named = (measures) => Object.entries(measures).map(([name, spec]) => ({ name, ...spec }));
const solved = (mesh, problem, method, measures) =>
  solve(scenarioOf(mesh, problem, method, { measure: named(measures) }));

/** Each measure stands beside its value. */
function expectMeasures(mesh, problem, method, pairs, digits = 10) {
  const { measures, findings } = solved(
    mesh,
    problem,
    method,
    pairs.map(([spec]) => spec),
  );
  pairs.forEach(([spec, value], i) => expect(measures[i], JSON.stringify(spec)).toBeCloseTo(value, digits));
  expect(findings).toEqual([]);
}

test.each([
  [hexagons, stabilized],
  [
    { family: 'non-convex', n: 2 },
    { name: 'lifted', k: 0 },
  ],
  [
    { family: 'triangles', n: 2 },
    { name: 'conforming', k: 2 },
  ],
])('on %j, %j measures a quadratic exactly', (mesh, method) => {
  expectMeasures(mesh, { exact: '1 - (x - 0.3)^2 - 2(y - 0.6)^2', diffusion: 'a', parameters: { a: 3 } }, method, [
    [{ at: [0.5, 0.5] }, 0.94],
    [{ at: [1, 0], of: 'a u_x + u_y' }, -1.8],
    [{ max: 'u' }, 1],
    [{ min: 'u' }, -0.21],
    [{ max: 'sqrt(u_x^2 + u_y^2)' }, Math.hypot(1.4, 2.4)],
    [{ integral: 'u' }, 1 - 0.37 / 3 - 0.56 / 3],
    [{ integral: 'a (u_x nx + u_y ny)', boundary: 'right or top' }, -9],
    [{ flux: 'right' }, -4.2],
    [{ flux: 'y == 0' }, -7.2],
  ]);
});

test('in 3D, with a gradient in pieces', () => {
  expectMeasures({ family: 'cubes', n: 2 }, 'x*y*z + z^2', { name: 'lifted', k: 1 }, [
    [{ at: [0.5, 0.5, 0.5] }, 0.375],
    [{ integral: 'u_z', region: 'z > 0.5' }, 0.875],
    [{ integral: 'u_z nz', boundary: 'top' }, 2.25],
    [{ flux: 'top' }, 2.25],
    [{ max: 'u' }, 2],
  ]);
});

test('torsion of a square agrees with its Fourier series', () => {
  const pairs = [[{ at: [0.5, 0.5] }, 0.0736713533], [{ max: 'u' }, 0.0736713533], [{ integral: 'u' }, 0.0351442537]]; // prettier-ignore
  expectMeasures({ family: 'squares', n: 15 }, { source: '1' }, { name: 'lifted', k: 2 }, pairs, 7);
});

test('a narrow weight in an integral is found', () => {
  expectMeasures(
    hexagons,
    'x + y^2',
    stabilized,
    [[{ integral: 'u 1e8/pi exp(-1e8((x - 0.41)^2 + (y - 0.5)^2))' }, 0.66]],
    4,
  );
});

test('between cells a probe takes the mean, and a line has gaps outside the domain', () => {
  const scenario = scenarioOf(
    { family: 'squares', n: 2, domain: 'l-shape' },
    { source: 'exp(3x)' },
    { name: 'stabilized', k: 1 },
  );
  const [left, on, right, outside] = evaluate(scenario, [-1e-7, 0, 1e-7].map((x) => [x, 0.3]).concat([[0.5, -0.5]]));
  expect(Math.abs(left - right)).toBeGreaterThan(0.01);
  expect([on, outside]).toEqual([expect.closeTo((left + right) / 2, 6), null]);
  const line = { line: [[-1, -0.3], [1, -0.3]], points: 5, of: '2x' }; // prettier-ignore
  expect(solve({ ...scenario, measure: named({ line }) }).measures.line).toEqual([-2, -1, 0, null, null]);
});

describe.each([
  ['voronoi', stabilized],
  ['voronoi', { name: 'stabilizer-free', k: 1 }],
  ['voronoi', { name: 'lifted', k: 1 }],
  ['voronoi', { name: 'simplified' }],
  ['voronoi', { name: 'custom', k: 2, l: 2, j: 1 }],
  ['triangles', { name: 'superclose', k: 0 }],
  ['triangles', { name: 'raviart-thomas', k: 1 }],
  ['squares', { name: 'raviart-thomas', k: 1 }],
  ['wedges', stabilized],
])('on %s, the fluxes of %j', (family, method) => {
  test('sum to the source, to round-off', () => {
    const at = family === 'wedges' ? [0.5, 0.5, 0.5] : [0.5, 0.5];
    const problem = {
      diffusion: allTerms[at.length].diffusion,
      source: '6x*y^2',
      pointSources: [{ at, strength: 2 }],
      boundary: [{ where: 'top', type: 'robin' }, { where: 'left', type: 'neumann', value: '2y' }], // prettier-ignore
    };
    const { measures } = solved({ family, n: 4 }, problem, method, {
      left: { flux: 'left' },
      rest: { flux: 'not left' },
    });
    expect(measures.left).toBeCloseTo(1, 11);
    expect(measures.left + measures.rest).toBeCloseTo(-3, 11);
  });
});

describe('a point source', () => {
  const pointSources = [{ at: [0.5, 0.5], strength: 1 }];

  test.each([
    ['triangles', { name: 'stabilizer-free', k: 2 }],
    ['triangles', { name: 'conforming', k: 2 }],
    ['voronoi', { name: 'stabilized', k: 3 }],
  ])('gives Green’s function on %s with %j', (family, method) => {
    // The sine series in y, summed over x in closed form.
    let green = 0;
    for (let m = 1; m < 40; m += 2)
      green += Math.sinh((m * Math.PI) / 4) / (m * Math.PI * Math.cosh((m * Math.PI) / 2));
    expectMeasures({ family, n: 16 }, { pointSources }, method, [[{ at: [0.25, 0.5] }, green]], 3);
  });

  test('counts in the balance of an insulated plate', () => {
    const problem = { pointSources, boundary: insulated() };
    expectMeasures({ family: 'hexagons', n: 16 }, { ...problem, source: '-1' }, stabilized, [[{ integral: 'u' }, 0]]);
    expect(refusal(hexagons, problem, stabilized).message).toMatch(/incompatible/);
  });
});

test('with no exact solution, a study follows the measures to their limits', () => {
  const measure = named({ mean: { integral: 'u' }, out: { flux: 'left' } });
  const { rows, extrapolated } = converge(
    scenarioOf({ family: 'squares', n: 1 }, { source: '1' }, { name: 'stabilized' }, { measure }),
    [12, 20, 32],
  );
  expect(rows.map(({ measureRates }) => measureRates.mean)).toEqual([null, null, expect.closeTo(2, 1)]);
  expect(Math.abs(extrapolated.mean - 0.0351442537)).toBeLessThan(Math.abs(rows[2].measures.mean - 0.0351442537) / 50);
  expect([rows[2].measureRates.out, extrapolated.out]).toEqual([null, expect.closeTo(-0.25, 11)]);
});

test('in SI units, on a given mesh', () => {
  const problem = {
    diffusion: '400',
    boundary: [...insulated(['top', 'bottom']), { where: 'left', type: 'dirichlet', value: '373' }],
    dirichlet: '293',
  };
  expectMeasures(plate(0.02, 4), problem, { ...stabilized, weighted: true }, [[{ at: [0.005, 0.02] }, 353], [{ flux: 'right' }, -32000]], 6); // prettier-ignore
});

test.each([
  [{ at: [2, 0.5] }, 'measure.0.at', /outside/],
  [{ at: [0.5] }, 'measure.0.at', /2 coordinates/],
  [{ line: [[2, 2], [3, 3]] }, 'measure.0.line', /outside/], // prettier-ignore
  [{ flux: 'lid' }, 'measure.0.flux', /no boundary named “lid”/],
  [{ integral: 'w' }, 'measure.0.integral', /“w”/],
  [{ integral: 'ln(-1 - u^2)' }, 'measure.0.integral', /not finite/],
  [{ max: 'u', min: 'u' }, 'measure.0', /exactly one of/],
  [{ max: 'u', region: 'x > 0' }, 'measure.0.region', /takes no "region"/],
])('%j is refused with its cause', (spec, field, message) => {
  expect(refusal(hexagons, { source: '1' }, stabilized, { measure: named({ m: spec }) })).toMatchObject({
    field,
    message: expect.stringMatching(message),
  });
});

test('a point source outside the domain is refused', () => {
  expect(refusal(hexagons, { pointSources: [{ at: [1.5, 0], strength: 1 }] }, stabilized).field).toBe(
    'problem.pointSources.0.at',
  );
});

test.each([
  [{ max: 'ux' }, 'formula'],
  [{ integral: '1/abs(x - 0.3)' }, 'quadrature'],
  [{ flux: 'x > 2' }, 'labels'],
])('%j raises a finding', (spec, code) => {
  expect(solved(hexagons, 'x', stabilized, { m: spec }).findings).toMatchObject([{ code }]);
});

test('a flux beside a jump of the Dirichlet value is called unbounded, and does grow by (2/π) ln 2 of the jump', () => {
  const problem = { boundary: [{ where: 'left', type: 'dirichlet', value: '1' }, { where: 'top', type: 'neumann' }] }; // prettier-ignore
  const [coarse, fine] = [8, 16].map((n) =>
    solved({ family: 'squares', n }, problem, stabilized, { left: { flux: 'left' }, right: { flux: 'right' } }),
  );
  expect(fine.measures.left - coarse.measures.left).toBeCloseTo((2 / Math.PI) * Math.LN2, 2);
  expect(fine.findings).toMatchObject([{ field: 'measure.0.flux', message: expect.stringContaining('(0, 0)') }]);
});

test('a probe on the circle of a disc is taken on the nearest side, and one past it is refused', () => {
  const disc = { family: 'triangles', n: 8, domain: { outline: { centre: [0, 0], radius: 1 } } };
  const probe = (at) => solved(disc, { exact: 'x' }, stabilized, { u: { at } }).measures.u;
  expect(probe([0.6, 0.8])).toBeCloseTo(0.6, 1);
  expect(() => probe([0.61, 0.8])).toThrow('outside the domain');
});
