import { describe, expect, test } from 'vitest';
import { families } from '../../engine/mesh/families';
import { toInline } from '../../engine/mesh/build';
import { meshFromSpec } from '../../engine/mesh/from-spec';
import { polynomial, report, uniformTerms } from './support';

function expectExact(errors, keys = Object.keys(errors), tolerance = 1e-10) {
  expect(keys.length).toBeGreaterThan(0);
  for (const key of keys) expect(errors[key], key).toBeLessThan(tolerance);
}

const beyondU0 = ['weakGradient', 'l2Projected', 'energyProjected'];
const afterLifting = [...beyondU0, 'l2Lifted', 'h1Lifted'];

describe.each(families)('on $name', ({ name: family, dimension, simplices }) => {
  const mesh = { family, n: dimension === 2 ? 3 : family === 'voronoi-polyhedra' ? 1 : 2 };
  const k = dimension === 2 ? 2 : 1;
  const problem = (degree) => ({ ...uniformTerms[dimension], exact: polynomial(degree, dimension) });

  test.each([
    { name: 'stabilized', k: k + 1, rho: 3 },
    { name: 'stabilizer-free', k },
    { name: 'custom', k, l: k, j: k - 1, rho: 2, power: 0 },
    { name: 'simplified' },
    ...(simplices
      ? [
          { name: 'raviart-thomas', k },
          { name: 'conforming', k: k + 2 },
        ]
      : []),
  ])('$name reproduces P_k', (method) => {
    expectExact(report(mesh, problem(method.k ?? 1), method).errors);
  });

  test('lifted reproduces P_k+2', () => {
    const { diffusion, convection } = uniformTerms[dimension];
    const exact = polynomial(k + 2, dimension);
    const { errors } = report(mesh, { diffusion, convection, exact }, { name: 'lifted', k });
    expectExact(errors, afterLifting);
    expect(errors.l2).toBeGreaterThan(1e-6);
  });

  test.runIf(simplices)('superclose gives the projection of P_k+2', () => {
    expectExact(report(mesh, problem(k + 2), { name: 'superclose', k }).errors, beyondU0);
  });
});

describe('at the highest degrees', () => {
  test.each([
    ['triangles', { name: 'conforming', k: 8 }, 8],
    ['triangles', { name: 'raviart-thomas', k: 8 }, 8],
    ['triangles', { name: 'stabilizer-free', k: 8, j: 14 }, 8],
    ['non-convex', { name: 'stabilizer-free', k: 4, j: 14 }, 4],
    ['hexagons', { name: 'stabilized', k: 8 }, 8],
    ['hanging-nodes', { name: 'lifted', k: 8 }, 8],
  ])('%s, %o', (family, method, degree) => {
    expectExact(
      report({ family, n: 2 }, { ...uniformTerms[2], exact: polynomial(degree) }, method).errors,
      undefined,
      1e-8,
    );
  });

  test.each([
    ['tetrahedra', 'conforming'],
    ['tetrahedra', 'raviart-thomas'],
    ['cubes', 'stabilizer-free'],
    ['wedges', 'lifted'],
  ])('%s, %s, k = 4', (family, name) => {
    expectExact(report({ family, n: 2 }, polynomial(4, 3), { name, k: 4 }).errors, undefined, 1e-9);
  });
});

describe.each([
  { name: 'stabilized', k: 3 },
  { name: 'stabilizer-free', k: 3 },
  { name: 'lifted', k: 3 },
  { name: 'simplified' },
])('$name on awkward cells', (method) => {
  const degree = method.k ?? 1;
  const mapped = (family, map) => {
    const { points, cells } = toInline(meshFromSpec({ family, n: 3 }).mesh);
    return { points: points.map(map), cells };
  };

  test('a million lengths from the origin', () => {
    const mesh = mapped('non-convex', ([x, y]) => [x + 1e6, y - 2e6]);
    const exact = polynomial(degree).replaceAll('x', '(x-1e6)').replaceAll('y', '(y+2e6)');
    expectExact(report(mesh, exact, method).errors, undefined, 1e-7);
  });

  test('ten thousand times as long as thick, and turned', () => {
    const mesh = mapped('hexagons', ([x, y]) => [0.8 * x - 0.6e-4 * y, 0.6 * x + 0.8e-4 * y]);
    // The stiffness matrix's condition grows with the square of the aspect ratio, which costs eight digits here.
    expectExact(report(mesh, polynomial(degree), method).errors, undefined, 1e-6);
  });

  test('of size 1e-9', () => {
    const mesh = mapped('octagons', ([x, y]) => [1e-9 * x, 1e-9 * y]);
    const { errors } = report(mesh, polynomial(degree).replaceAll('x', '(1e9x)').replaceAll('y', '(1e9y)'), method);
    expectExact(errors);
    expect(errors.l2).toBeLessThan(1e-19);
  });

  test('that no point sees all of', () => {
    const points = [
      [0, 0],
      [3, 0],
      [3, 3],
      [2, 3],
      [2, 1],
      [1, 1],
      [1, 3],
      [0, 3],
    ].map(([x, y]) => [x / 3, y / 3]);
    const cells = [
      [0, 1, 2, 3, 4, 5, 6, 7],
      [3, 4, 5, 6],
    ];
    const { errors } = report({ points, cells }, polynomial(Math.min(degree, 2)), { ...method, k: method.k && 2 });
    expectExact(errors);
  });

  test('in 3D, non-convex and with faces in any orientation', () => {
    const outline = [
      [0, 0],
      [3, 0],
      [3, 3],
      [2, 3],
      [2, 1],
      [1, 1],
      [1, 3],
      [0, 3],
    ];
    const points = [0, 1].flatMap((z) => outline.map(([x, y]) => [x / 3, y / 3, z]));
    const prism = (base) => [
      base,
      base.map((i) => i + 8),
      ...base.map((i, place) => [i, base[(place + 1) % base.length]]).map(([a, b]) => [a, b, b + 8, a + 8]),
    ];
    const cells = [prism([0, 1, 2, 3, 4, 5, 6, 7]), prism([3, 4, 5, 6])];
    expectExact(report({ points, cells }, polynomial(1, 3), { ...method, k: method.k && 1 }).errors);
  });
});

test('a diffusion that is not symmetric is solved as it is', () => {
  const diffusion = [
    ['2', 'x'],
    ['-x', '1'],
  ];
  const { errors, solver } = report(
    { family: 'triangles', n: 3 },
    { diffusion, exact: polynomial(2) },
    { name: 'superclose', k: 2 },
  );
  expect(solver.kind).toBe('lu');
  expectExact(errors);
});
