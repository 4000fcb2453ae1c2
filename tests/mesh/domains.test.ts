import { describe, expect, test } from 'vitest';
import { converge, solve } from '../../engine';
import { withPreset } from '../../app/scenario/edits';
import { domainOfKind } from '../../app/scenario/domains';
import { withHole } from '../../app/scenario/holes';
import { families } from '../../engine/mesh/families';
import { presets } from '../../engine/scenario/presets';
import { refusal, scenarioOf } from '../solve/support';

const stabilized = { name: 'stabilized', k: 2, weighted: true };
const circle = (x, y, radius) => ({ centre: [x, y], radius });
const plate = domainOfKind('plate', 2);
const size = { name: 'size', integral: '1' };

describe('a box', () => {
  const boxes = {
    2: [
      [
        [-1, 2],
        [2, 3.5],
      ],
      [
        [0, 0],
        [0.4, 3],
      ],
    ],
    3: [
      [
        [-1, 2, 0],
        [2, 3, 2],
      ],
    ],
  };

  test.each(families.flatMap(({ name, dimension }) => boxes[dimension].map((box) => [name, box])))(
    'of %s is filled, with its sides named: %j',
    (family, box) => {
      const sides = box[1].map((t, axis) => t - box[0][axis]);
      const volume = sides.reduce((a, b) => a * b);
      const measure = [size, { name: 'out', flux: 'right' }];
      const mesh = { family, n: sides.length === 2 ? 5 : 3, domain: { box } };
      const { measures, errors } = solve(scenarioOf(mesh, { exact: '2x - y' }, { ...stabilized, k: 1 }, { measure }));
      expect(measures.size).toBeCloseTo(volume, 10);
      expect(measures.out).toBeCloseTo((2 * volume) / sides[0], 8);
      expect(errors.l2).toBeLessThan(1e-9);
    },
  );

  test('gives the temperature of NAFEMS T4', () => {
    const boundary = [
      { where: 'bottom', type: 'dirichlet', value: '100' },
      { where: 'left', type: 'neumann', value: '0' },
      { where: 'right or top', type: 'robin', value: '0', coefficient: '750' },
    ];
    const mesh = {
      family: 'squares',
      n: 20,
      domain: {
        box: [
          [0, 0],
          [0.6, 1],
        ],
      },
    };
    const measure = [{ name: 'T', at: [0.6, 0.2] }];
    const result = solve(scenarioOf(mesh, { diffusion: '52', boundary }, { ...stabilized, k: 3 }, { measure }));
    expect(result.mesh.cells).toBe(12 * 20);
    expect(result.measures.T).toBeCloseTo(18.25, 1);
  });
});

describe.each(['triangles', 'voronoi'])('an outline of %s', (family) => {
  test('follows its circles, so that an annulus conducts 2π/ln 2 at the rate 2', () => {
    const mesh = { family, n: 8, domain: { outline: circle(0, 0, 2), holes: [circle(0, 0, 1)] } };
    const problem = { boundary: [{ where: 'hole1', type: 'dirichlet', value: '1' }] };
    const scenario = scenarioOf(mesh, problem, stabilized, { measure: [{ name: 'in', flux: 'hole1' }] });
    const errors = converge(scenario, [12, 24, 48]).rows.map(({ measures }) =>
      Math.abs(measures.in - (2 * Math.PI) / Math.LN2),
    );
    const slope = Math.log2(errors[0] / errors[2]) / 2;
    expect(slope).toBeGreaterThan(1.6);
    expect(slope).toBeLessThan(2.4);
    expect(errors[2]).toBeLessThan(0.02);
    expect(solve(scenario).warnings.join()).toMatch(/cap the rate/);
  });

  test.each([1, 2, 5, 16])('meshes a plate in millimetres, far from the origin, with close holes at n = %i', (n) => {
    const at = (x, y) => [5 + x / 1000, y / 1000];
    const outline = [at(0, 0), at(0, 10), at(20, 10), at(20, 0), at(0, 0)];
    const holes = [
      { centre: at(3, 5), radius: 2.8e-3 },
      { centre: at(6.5, 5), radius: 0.5e-3 },
      [at(12, 2), at(16, 2), at(12, 8)],
    ];
    const measure = [size, { name: 'rim', integral: '1', boundary: 'hole3' }, { name: 'out', flux: 'right' }];
    const { measures } = solve(
      scenarioOf({ family, n, domain: { outline, holes } }, { exact: 'x - 5' }, stabilized, { measure }),
    );
    expect(1e6 * measures.size).toBeGreaterThan(188 - Math.PI * (2.8 ** 2 + 0.25));
    expect(1e6 * measures.size).toBeLessThan(188 - 3 * (2.8 ** 2 + 0.25));
    expect(1e3 * measures.rim).toBeCloseTo(10 + Math.hypot(4, 6), 6);
    expect(1e3 * measures.out).toBeCloseTo(10, 5);
  });
});

test.each([
  [
    {
      box: [
        [0, 0],
        [1, 0],
      ],
    },
    /from 0 to 0 in y/,
  ],
  [
    {
      box: [
        [0, 0, 0],
        [1, 1, 1],
      ],
    },
    /each with 2 coordinates/,
  ],
  [
    {
      box: [
        [1e9, 0],
        [1e9 + 1, 1],
      ],
    },
    /from the origin/,
  ],
  [
    {
      outline: [
        [0, 0],
        [1, 1],
        [1, 0],
        [0, 1],
      ],
    },
    /The outline .* cross/,
  ],
  [{ outline: circle(0, 0, -1) }, /radius above 0 in the outline/],
  [{ outline: { center: [0, 0], radius: 1 } }, /"centre"/],
  [{ ...plate, holes: [circle(0.1, 0.5, 0.2)] }, /Hole 1 must lie inside/],
  [{ ...plate, holes: [circle(5, 0.5, 0.2)] }, /Hole 1 must lie inside/],
  [{ ...plate, holes: [circle(1, 0.5, 9)] }, /Hole 1 must lie inside/],
  [{ ...plate, holes: [circle(1, 0.5, 0.499)] }, /Hole 1 nearly touches the outline/],
  [{ ...plate, holes: [circle(1, 0.5, 1e-4)] }, /Hole 1 is too small/],
  [{ ...plate, holes: [circle(1, 0.5, 0.2), circle(1.3, 0.5, 0.2)] }, /Holes 1 and 2 overlap/],
  [{ ...plate, holes: [circle(1, 0.5, 0.1), circle(1, 0.5, 0.3)] }, /Holes 1 and 2 overlap/],
])('the domain %j is refused', (domain, message) => {
  const fault = refusal({ family: 'triangles', n: 4, domain }, {}, stabilized);
  expect(fault.field).toMatch(/^mesh\.domain/);
  expect(fault.message).toMatch(message);
});

test.each([
  [{ family: 'squares', n: 4 }, stabilized],
  [{ family: 'voronoi', n: 500 }, stabilized],
  [
    { family: 'voronoi', n: 4 },
    { name: 'conforming', k: 1 },
  ],
])('the remedies for %j with %j keep the domain', (mesh, method) => {
  const { remedies } = refusal({ ...mesh, domain: plate }, {}, method);
  expect(remedies.length).toBeGreaterThan(0);
  for (const { change } of remedies) expect(change.mesh.domain).toEqual(plate);
});

test('no preset replaces a domain of the user’s', () => {
  const scenario = scenarioOf({ family: 'voronoi', n: 4, domain: plate }, {}, stabilized);
  for (const preset of presets) expect(withPreset(scenario, preset).mesh.domain).toEqual(plate);
});

test.each(['disc', 'annulus', 'plate'])('holes that are added to a %s find room', (kind) => {
  const domain = [1, 2, 3, 4].reduce((holed) => withHole(holed), domainOfKind(kind, 2));
  const measure = [{ name: 'rim', integral: '1', boundary: `hole${domain.holes.length}` }];
  const { measures } = solve(scenarioOf({ family: 'triangles', n: 4, domain }, {}, stabilized, { measure }));
  expect(measures.rim / domain.holes.at(-1).radius).toBeCloseTo(2 * Math.PI, 0);
});

test('the remedy for a method that a given mesh cannot carry keeps that mesh', () => {
  const mesh = {
    points: [
      [0, 0],
      [3, 0],
      [2, 1],
      [0, 1],
    ],
    cells: [[0, 1, 2, 3]],
  };
  const [{ change }] = refusal(mesh, {}, { name: 'raviart-thomas', k: 0 }).remedies;
  expect(solve({ ...scenarioOf(mesh, {}, stabilized, { measure: [size] }), ...change }).measures.size).toBeCloseTo(
    2.5,
    12,
  );
});

describe('the slit square', () => {
  const tip = { exact: 'sqrt(r)*sin(theta/2)' };
  const linear = { ...stabilized, k: 1 };
  const slit = (family, n) => ({ family, n, domain: 'slit-square' });

  test('gives the rates 1/2 and 1 of its tip, and no finding', () => {
    const [coarse, fine] = [4, 8].map((n) => solve(scenarioOf(slit('triangles', n), tip, linear)));
    expect(Math.log2(coarse.errors.weakGradient / fine.errors.weakGradient)).toBeCloseTo(0.5, 1);
    expect(Math.abs(Math.log2(coarse.errors.l2 / fine.errors.l2) - 1)).toBeLessThan(0.2);
    expect(fine.findings).toEqual([]);
  });

  test('has lips that differ, and are selected by name', () => {
    const problem = { exact: 'sqrt(r)*cos(theta/2)', boundary: [{ where: 'slit', type: 'neumann', value: '0' }] };
    const measure = [0.01, -0.01].map((y) => ({ name: y > 0 ? 'above' : 'below', at: [0.64, y] }));
    const { measures } = solve(scenarioOf(slit('squares', 6), problem, stabilized, { measure }));
    expect([measures.above, measures.below]).toEqual([expect.closeTo(0.8, 1), expect.closeTo(-0.8, 1)]);
  });

  test('regains the rate 1/2 in 1/N when it is adapted', () => {
    const { levels } = solve(scenarioOf(slit('squares', 2), tip, linear, { adapt: { unknowns: 1000 } }));
    const [first, last] = [levels.find(({ unknowns }) => unknowns > 200), levels.at(-1)];
    const rate =
      Math.log(first.errors.weakGradient / last.errors.weakGradient) / Math.log(last.unknowns / first.unknowns);
    expect(rate).toBeGreaterThan(0.42);
  });

  test('is refused to a 3D family, with remedies that keep it', () => {
    const { remedies } = refusal(slit('cubes', 2), tip, linear);
    expect(remedies.map(({ change }) => change.mesh)).toEqual([slit('squares', 2), slit('triangles', 2)]);
  });
});
