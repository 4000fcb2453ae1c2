import { describe, expect, test } from 'vitest';
import { scaleOf } from '../../app/picture/value-scale';
import { drawWithFormula } from '../../engine/picture/formula-picture';
import { isolinesOf } from '../../engine/picture/isolines';
import { drawPicture, probe, transferablesOf } from '../../engine/picture';
import { defaultView, needsNewBuffers, viewSchema } from '../../engine/picture/view';
import { solve } from '../../engine/studies';
import { finish } from '../../engine/task';
import { solutionOf } from '../../engine/studies/result';

const u = ([x, y, z = 0]) => x * x - 2 * x * y + y + z * z;
const solved = (family, exact, method = { name: 'lifted', k: 2 }) =>
  solutionOf(finish(solve({ version: 1, mesh: { family, n: 2 }, problem: { exact }, method })));
const draw = (v, view = {}, cellValues?) => finish(drawPicture(v, { ...defaultView, ...view }, cellValues));
const layers = { ub: true, mesh: true, exact: true, gradient: true };

function decode({ frame, stored, dimension }, points) {
  return Array.from({ length: points.length / 4 }, (_, p) => ({
    x: frame.centre.slice(0, dimension).map((centre, a) => centre + frame.size * points[4 * p + a]),
    value: stored.origin + stored.unit * points[4 * p + 3],
  }));
}

function expectValues(picture, points, expected, tolerance = 2e-6) {
  expect(points.length).toBeGreaterThan(0);
  const gaps = decode(picture, points).map(({ x, value }) => Math.abs(value - expected(x)));
  expect(gaps.reduce((a, b) => Math.max(a, b))).toBeLessThan(tolerance);
}

function area(picture) {
  const { points, triangles } = picture.patches;
  const at = decode(picture, points).map(({ x }) => [...x, 0]);
  let sum = 0;
  for (let t = 0; t < triangles.length; t += 3) {
    const [b, c] = [1, 2].map((i) => at[triangles[t + i]].map((x, a) => x - at[triangles[t]][a]));
    sum += Math.hypot(b[1] * c[2] - b[2] * c[1], b[2] * c[0] - b[0] * c[2], b[0] * c[1] - b[1] * c[0]) / 2;
  }
  return sum;
}

test('a function in Q_k is drawn exactly, in the cells and on the faces', () => {
  const method = { name: 'raviart-thomas', k: 1 };
  const flat = draw(solved('squares', 'x*y + x', method), { layers });
  for (const points of [flat.patches.points, flat.ub]) expectValues(flat, points, ([x, y]) => x * y + x);
  for (const ub of [false, true]) {
    const solid = draw(solved('cubes', 'x*y*z + x', method), { mode3d: 'cells', shrink: 0, layers: { ...layers, ub } });
    expectValues(solid, solid.patches.points, ([x, y, z]) => x * y * z + x);
  }
});

test.each(['triangles', 'non-convex', 'hanging-nodes', 'voronoi'])('a quadratic is drawn exactly on %s', (family) => {
  const picture = draw(solved(family, 'x^2 - 2x y + y'), { layers });
  for (const points of [picture.patches.points, picture.outlines, picture.ub, picture.exact]) {
    expectValues(picture, points, u);
  }
  expect(area(picture)).toBeCloseTo(1, 5);
  const ends = decode(picture, picture.arrows);
  expect(ends.length).toBe(2 * (picture.cellCount > 4 ? 16 : 10) ** 2);
  for (let i = 0; i < ends.length; i += 2) {
    const [[ax, ay], [bx, by]] = [ends[i].x, ends[i + 1].x];
    const [x, y] = [(ax + bx) / 2, (ay + by) / 2];
    expect((bx - ax) * (1 - 2 * x) - (by - ay) * (2 * x - 2 * y)).toBeCloseTo(0, 5);
  }
});

test.each(['cubes', 'voronoi-polyhedra'])('cuts, cells and isosurfaces hold a quadratic on %s', (family) => {
  const v = solved(family, 'x^2 - 2x y + y + z^2');
  for (const axis of ['x', 'y', 'z']) {
    for (const position of [0, 0.37, 0.5, 1]) {
      const cut = draw(v, { plane: { axis, position } });
      expectValues(cut, cut.patches.points, u);
      expect(area(cut)).toBeCloseTo(1, 4);
    }
  }
  const cells = draw(v, { mode3d: 'cells' });
  expect(cells.label).toBe('u_b');
  expectValues(cells, cells.patches.points, u);
  const iso = draw(v, { mode3d: 'isosurface' });
  expectValues(iso, iso.patches.points, u, 1e-2);
});

test('the isosurface of r² is an eighth of a sphere', () => {
  const picture = draw(solved('cubes', 'x^2 + y^2 + z^2'), { mode3d: 'isosurface', isoLevel: 0.25 });
  expect(picture.level).toBeCloseTo(0.75, 9);
  expect(area(picture)).toBeCloseTo((Math.PI * 0.75) / 2, 2);
});

test('an error of 1e-12 keeps its digits, and the probe agrees with the buffers', () => {
  const v = solved('hexagons', '1e-11 sin(3x) y', { name: 'lifted', k: 1 });
  const picture = draw(v, { field: 'error' });
  const { points, owners } = picture.patches;
  expect(picture.range[1]).toBeGreaterThan(1e-14);
  decode(picture, points).forEach(({ x, value }, p) => {
    if (p % 97 === 0) expect(1e12 * value).toBeCloseTo(1e12 * probe(v, owners[p], x).values.error, 4);
  });
  expect(structuredClone(picture, { transfer: transferablesOf(picture) }).patches.points.length).toBeGreaterThan(0);
  expect(points.length).toBe(0);
});

test('a function on its own draws when it is zero, and takes one number a cell', () => {
  const { space, interior, skeleton } = solved('squares', 'x');
  const zero = { space, interior: interior.map(() => 0), skeleton: skeleton.map(() => 0) };
  expect(draw(zero, { field: 'error', layers })).toMatchObject({ label: 'v_0', range: [-1, 1], longestArrow: 0 });
  const picture = draw(zero, {}, { label: 'η_T', scale: 'sequential', values: [1, 2, 3, 5] });
  expect(picture).toMatchObject({ label: 'η_T', cellwise: true, range: [1, 5] });
});

test('a view that is partly understood keeps that part', () => {
  expect(viewSchema.parse({ field: 'later', mode2d: 'flat', shrink: 7 })).toEqual({ ...defaultView, mode2d: 'flat' });
  expect(needsNewBuffers(defaultView, { ...defaultView, mode2d: 'flat', shrink: 0.5 })).toBe(false);
  expect(needsNewBuffers(defaultView, { ...defaultView, field: 'error' })).toBe(true);
});

test('the options of a view are absent until chosen, and a range out of order is dropped', () => {
  expect(viewSchema.parse(defaultView)).toStrictEqual(defaultView);
  const range = { subject: 'u0', min: 1, max: 1 };
  expect(viewSchema.parse({ ...defaultView, range, colours: 'later', isolines: 1e9 })).toEqual(defaultView);
  expect(needsNewBuffers(defaultView, { ...defaultView, isolines: 10, colours: 'grey', range })).toBe(false);
  expect(needsNewBuffers(defaultView, { ...defaultView, formula: 'u' })).toBe(true);
});

describe('isolines', () => {
  function lengthOf(picture, strokes) {
    const ends = decode(picture, strokes).map(({ x }) => x);
    return ends.reduce((sum, x, i) => (i % 2 ? sum + Math.hypot(...x.map((c, a) => c - ends[i - 1][a])) : sum), 0);
  }

  test.each([
    ['hexagons', 'x^2 + y^2', 0.64],
    ['cubes', 'x^2 + y^2 + z^2', 0.89],
  ])('of r² are quarter circles on %s', (family, exact, level) => {
    const picture = draw(solved(family, exact));
    const { strokes } = isolinesOf(picture, [level]);
    expectValues(picture, strokes, (x) => Math.hypot(...x) ** 2, 1e-3);
    expectValues(picture, strokes, () => level, 1e-4);
    expect(lengthOf(picture, strokes)).toBeCloseTo(0.4 * Math.PI, 2);
  });

  test('lie at round levels, once each even along edges, and never cross a jump', () => {
    const picture = draw(solved('squares', 'x'));
    const { levels } = scaleOf(picture, { ...defaultView, isolines: 10 });
    expect(levels).toEqual([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]);
    expect(lengthOf(picture, isolinesOf(picture, levels).strokes)).toBeCloseTo(9, 4);
    const steps = draw(solved('squares', 'x', { name: 'superclose', k: 0 }));
    expect(isolinesOf(steps, [0.25, 0.5, 0.75]).strokes.length).toBe(0);
  });
});

test('a typed range holds for its own field alone, and says which end it cuts off', () => {
  const v = solved('squares', 'sin(3x)');
  const picture = draw(v);
  const view = { ...defaultView, range: { subject: picture.subject, min: -1, max: 0.5 } };
  expect(scaleOf(picture, view, [0, 9])).toMatchObject({ colourRange: [-1, 0.5], isCut: [false, true] });
  const error = draw(v, { field: 'error' });
  expect(scaleOf(error, view)).toMatchObject({ range: error.range, colours: 'diverging', isCut: [false, false] });
});

describe('a formula as the field', () => {
  const drawn = (v, formula, view = {}, before?) =>
    finish(drawWithFormula([v], { ...defaultView, field: 'formula', formula, ...view }, before));

  test.each([
    ['hexagons', { name: 'lifted', k: 1 }],
    ['non-convex', { name: 'stabilized', k: 2 }],
    ['voronoi', { name: 'stabilizer-free', k: 2 }],
    ['hexagons', { name: 'superclose', k: 2 }],
    ['squares', { name: 'raviart-thomas', k: 2 }],
    ['triangles', { name: 'conforming', k: 2 }],
  ])('has the exact values and slopes on %s with %o', (family, method) => {
    const problem = { exact: 'x^2 - 2x y + y', parameters: { a: 3 } };
    const v = solutionOf(finish(solve({ version: 1, mesh: { family, n: 2 }, problem, method })));
    const { picture, formula } = drawn(v, 'a u + y u_x - u_y', { layers: { ...layers, gradient: false } });
    const expected = ([x, y]) => 3 * u([x, y]) + y * (2 * x - 2 * y) - (1 - 2 * x);
    const { points, slopes, owners } = picture.patches;
    expectValues(picture, points, expected, 1e-5);
    const [x, y] = decode(picture, points)[50].x;
    expect(slopes[150] * picture.stored.unit).toBeCloseTo(6 * x - 4 * y + 2, 3);
    expect(probe(v, owners[50], [x, y], formula).values.formula).toBeCloseTo(expected([x, y]), 8);
    expect(area(picture)).toBeCloseTo(1, 5);
    expect([picture.ub.length, picture.exact.length]).toEqual([0, 0]);
  });

  test('serves a method with no unknowns in the cells', () => {
    const { picture } = drawn(solved('hexagons', '2x - y', { name: 'simplified' }), 'u + u_x u_y');
    expectValues(picture, picture.patches.points, ([x, y]) => 2 * x - y - 2);
  });

  test('keeps the jumps between the pieces of a weak gradient', () => {
    const v = solved('hexagons', 'sin(5x + 3y)', { name: 'superclose', k: 0 });
    const { picture } = drawn(v, 'u_x');
    const { points, triangles, owners } = picture.patches;
    const at = decode(picture, points);
    for (let t = 0; t < triangles.length; t += 3 * 41) {
      const corners = [0, 1, 2].map((i) => at[triangles[t + i]]);
      const mean = (of) => corners.reduce((sum, corner) => sum + of(corner) / 3, 0);
      const { weakGradient } = probe(v, owners[triangles[t]], [mean(({ x }) => x[0]), mean(({ x }) => x[1])]);
      expect(mean(({ value }) => value)).toBeCloseTo(weakGradient[0], 4);
    }
  });

  test('is drawn in each form of 3D', () => {
    const v = solved('cubes', 'x^2 - 2x y + y + z^2', { name: 'lifted', k: 1 });
    for (const mode3d of ['plane', 'cells', 'isosurface']) {
      const { picture } = drawn(v, 'u_z + u_x', { mode3d });
      expectValues(picture, picture.patches.points, ([x, y, z]) => 2 * (z + x - y), 1e-5);
      expect(picture.range.map((end) => Number(end.toFixed(6)))).toEqual([-2, 4]);
    }
  });

  test('leaves blank what is not finite, and says where', () => {
    const { picture } = drawn(solved('squares', 'x'), 'sqrt(u - 0.3)', { layers });
    expect(area(picture)).toBeCloseTo(0.7, 1);
    expect(picture.gapAt[0]).toBeLessThan(0.3);
    expect(picture.range[1]).toBeCloseTo(Math.sqrt(0.7), 9);
    const { points, triangles } = picture.patches;
    expect(triangles.every((p) => Number.isFinite(points[4 * p + 3]))).toBe(true);
    expect([...picture.outlines, ...picture.arrows].every(Number.isFinite)).toBe(true);
  });

  test('cuts off a pole that round-off has made finite', () => {
    const { picture } = drawn(solved('squares', 'x'), '1/(x + 1e-17)');
    expect(picture.range[0]).toBeCloseTo(1, 9);
    expect(picture.range[1]).toBeLessThan(1000);
    expect(scaleOf(picture, defaultView).isCut).toEqual([false, true]);
    const far = decode(picture, picture.patches.points).filter(({ x }) => x[0] > 0.1);
    expect(Math.max(...far.map(({ x, value }) => Math.abs(value - 1 / x[0])))).toBeLessThan(1e-4);
  });

  test.each([
    ['u +', /./],
    ['u_z', /u_z/],
    ['sqrt(-1 - u)', /not finite/],
  ])('says what is wrong with “%s”, and keeps the last good picture', (text, message) => {
    const v = solved('squares', 'x');
    for (const { picture: before } of [drawn(v, '2u'), { picture: draw(v, { field: 'error' }) }]) {
      const { picture } = drawn(v, text, {}, before.view);
      expect(picture.formulaFault).toMatchObject({ field: 'view.formula', message: expect.stringMatching(message) });
      expect(picture).toMatchObject({ subject: before.subject, range: before.range });
    }
  });
});
