import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkedCurves } from '../../engine/edit/domain/curves';
import { outlineOf } from '../../engine/edit/domain/outline';
import { meshOfOutline } from '../../engine/edit/domain/rings';
import { meshFromSpec } from '../../engine/mesh/from-spec';
import { faceMeasures, summarize } from '../../engine/mesh/geometry';
import { finish } from '../../engine/task';
import { areaOf, diameterOf, leastAngleOf, lengthsOf, outcome, ringsOf } from './shapes';

const ring = (...xy) => xy.flatMap((x, i) => (i % 2 ? [] : [[x, xy[i + 1], 0]]));
const box = (low, high) => ring(low, low, high, low, high, high, low, high);
const sum = (values) => values.reduce((a, b) => a + b);
const kinds = ['triangles', 'voronoi'] as const;
const domainOf = ([outline, ...holes]) => ({ outline, holes });
const meshOf = (rings, family, n) => finish(meshOfOutline({ family, n }, domainOf(rings))).mesh;

/** A polygon that is star-shaped about a point, with its corners on a grid. */
const star = (most, radius, [x, y]) =>
  fc.array(fc.noBias(fc.integer({ min: 25, max: 100 })), { minLength: 3, maxLength: most }).map((reaches) =>
    reaches.map((reach, i) => {
      const angle = (2 * Math.PI * (i + (reach % 7) / 9)) / reaches.length;
      return [x + radius * reach * Math.cos(angle), y + radius * reach * Math.sin(angle), 0].map(
        (t) => Math.round(t / 2) / 50,
      );
    }),
  );

test.each(kinds)('%s fill a random domain with holes exactly, without slivers or very short edges', (cells) => {
  let holes = 0;
  const drawings = fc.tuple(star(12, 1, [0, 0]), star(5, 0.2, [18, 0]), star(5, 0.2, [-18, 10]));
  fc.assert(
    fc.property(drawings, fc.integer({ min: 1, max: 12 }), ([outer, ...inner], across) => {
      const isDomain = (rings) => typeof outcome(() => checkedCurves(domainOf(rings))) !== 'string';
      fc.pre(isDomain([outer]));
      const outline = inner.reduce((rings, hole) => (isDomain([...rings, hole]) ? [...rings, hole] : rings), [outer]);
      holes += outline.length - 1;
      const mesh = meshOf(outline, cells, across);
      const areas = outline.map((polygon, i) => (i ? -1 : 1) * Math.abs(areaOf(polygon)));
      expect(summarize(mesh).measure).toBeCloseTo(sum(areas), 10);
      expect(summarize(mesh).boundaryMeasure).toBeCloseTo(sum(outline.flatMap(lengthsOf)), 10);
      const rings = ringsOf(mesh);
      expect(Math.min(...rings.map((cell) => areaOf(cell) / diameterOf(cell) ** 2))).toBeGreaterThan(0.07);
      expect(Math.min(...rings.map((cell) => Math.min(...lengthsOf(cell)) / diameterOf(cell)))).toBeGreaterThan(0.04);
    }),
    { seed: 11, numRuns: 40 },
  );
  expect(holes).toBeGreaterThan(15);
});

test.each(kinds)('%s have the chosen size and named boundaries, at any scale and place', (cells) => {
  for (const [low, width] of [
    [0, 1],
    [3e-9, 1e-9],
    [5000, 2],
  ]) {
    const outline = [box(low, low + width), box(low + 0.4 * width, low + 0.6 * width)];
    const mesh = meshOf(outline, cells, 12);
    // An equilateral lattice has 2/√3 points, and twice as many triangles, to the square of its spacing.
    const expected = (cells === 'voronoi' ? 1 : 2) * (2 / Math.sqrt(3)) * 0.96 * 12 ** 2;
    expect(Math.abs(mesh.cellCount / expected - 1)).toBeLessThan(0.25);
    const lengthOf = (name) => sum([...mesh.boundaries.get(name)!].map((face) => faceMeasures(mesh)[face])) / width;
    expect(['outer', 'hole1', 'left'].map((name) => +lengthOf(name).toFixed(8))).toEqual([4, 0.8, 1]);
    expect(outlineOf(mesh).map(({ length }) => length)).toEqual([4, 4]);
  }
});

test('triangles grade towards a narrow gap, with no angle under 25°', () => {
  const mesh = meshOf([box(0, 1), ring(0.5, 0.01, 0.8, 0.5, 0.2, 0.5)], 'triangles', 4);
  expect(Math.min(...ringsOf(mesh).map(leastAngleOf))).toBeGreaterThan(24.5);
});

test('the outline of a mesh has the corners of its domain only', () => {
  const [outer, ...holes] = outlineOf(meshFromSpec({ family: 'voronoi', n: 4, domain: 'l-shape' }).mesh);
  expect([outer.length, areaOf(outer), holes]).toEqual([6, 3, []]);
});

test.each([
  ['cross', [ring(0, 0, 1, 1, 1, 0, 0, 1)]],
  ['touch', [ring(0, 0, 1, 0, 2, 0)]],
  ['touch', [box(0, 1), box(0.001, 0.5)]],
  ['sharper than 10°', [ring(0, 0, 1, 0, 1, 0.1)]],
  ['inside the outline', [box(0, 1), box(2, 3)]],
  ['overlap', [box(0, 1), box(0.4, 0.6), box(0.2, 0.8)]],
  ['200 corners', [Array.from({ length: 201 }, (_, i) => [Math.cos(i / 32), Math.sin(i / 32), 0])]],
])('a bad drawing is refused: %s', (reason, outline) => {
  expect(outcome(() => meshOf(outline, 'triangles', 4))).toContain(reason);
});
