import { describe, expect, test } from 'vitest';
import { buildMesh, toInline } from '../../engine/mesh/build';
import { cutCell } from '../../engine/mesh/cut';
import { families } from '../../engine/mesh/families';
import { meshFromSpec } from '../../engine/mesh/from-spec';
import * as geometry from '../../engine/mesh/geometry';
import { cellVertices, groupByShape, isSimplex, polygonOf } from '../../engine/mesh/shape';
import { meshSize, expectValidCut, fluxVolume, range, sum } from './support';

const { cellCentres, cellMeasures, faceMeasures, summarize } = geometry;
const meshOf = (family, n, more = {}) => meshFromSpec({ family, n, ...more }).mesh;
const DOMAINS = {
  square: { measure: 1, centre: [0.5, 0.5], sides: { left: 1, right: 1, bottom: 1, top: 1 } },
  'l-shape': { measure: 3, centre: [-1 / 6, 1 / 6], sides: { left: 2, right: 1, bottom: 1, top: 2, corner: 2 } },
  'centred-square': { measure: 4, centre: [0, 0], sides: { left: 2, right: 2, bottom: 2, top: 2 } },
  'slit-square': { measure: 4, centre: [0, 0], sides: { left: 2, right: 2, bottom: 2, top: 2, slit: 2 } },
  cube: { measure: 1, centre: [0.5, 0.5, 0.5], sides: { left: 1, right: 1, front: 1, back: 1, bottom: 1, top: 1 } },
};

describe.each(families)('$name', (family) => {
  test.each(family.domains)('fills the %s', (domain) => {
    const { measure, centre, sides } = DOMAINS[domain];
    for (const n of family.dimension === 2 ? [1, 2, 3, 4, 7] : [1, 2, 3]) {
      const mesh = meshOf(family.name, n, { domain });
      const summary = summarize(mesh);
      expect(summary.measure).toBeCloseTo(measure, 12);
      expect(summary.boundaryMeasure).toBeCloseTo(sum(Object.values(sides)), 12);
      for (const [name, size] of Object.entries(sides)) {
        expect(sum([...mesh.boundaries.get(name)].map((face) => faceMeasures(mesh)[face]))).toBeCloseTo(size, 12);
      }
      centre.forEach((t, axis) => {
        const moment = sum(
          cellMeasures(mesh).map((size, cell) => size * cellCentres(mesh)[cell * centre.length + axis]),
        );
        expect(moment / measure).toBeCloseTo(t, 12);
      });
      const rebuilt = buildMesh(toInline(mesh));
      expect(rebuilt.notes).toEqual(sides.slit ? [expect.stringContaining('lips of a slit')] : []);
      expect(summarize(rebuilt.mesh)).toEqual({
        ...summary,
        measure: expect.closeTo(measure, 12),
        boundaryMeasure: expect.closeTo(summary.boundaryMeasure, 12),
      });
      expect([...rebuilt.mesh.boundaries.keys()].sort()).toEqual(Object.keys(sides).sort());
    }
  });

  test('has shapes that satisfy the divergence theorem and can be cut', () => {
    const mesh = meshOf(family.name, family.dimension === 2 ? 5 : 2);
    const { shapes, offsets, cells } = groupByShape(mesh);
    shapes.forEach((shape, s) => {
      expect(isSimplex(shape) || !family.simplices).toBe(true);
      expect(fluxVolume(shape) / cellMeasures(mesh)[cells[offsets[s]]]).toBeCloseTo(1, 12);
      expectValidCut(shape, cutCell(shape, 'fewest'), { leastShare: 1e-5 });
      expectValidCut(shape, cutCell(shape, 'centred'), { leastShare: 1e-3 });
    });
  });

  test('has cells that are their shapes, moved to their origins', () => {
    const mesh = meshOf(family.name, 3);
    const { shapes, shapeOfCell, origins } = groupByShape(mesh);
    const d = mesh.dimension;
    const misfits = range(mesh.cellCount).flatMap((cell) =>
      cellVertices(mesh, cell).flatMap((id, i) =>
        range(d).map(
          (x) => shapes[shapeOfCell[cell]].points[d * i + x] + origins[d * cell + x] - mesh.points[d * id + x],
        ),
      ),
    );
    expect(Math.max(...misfits.map(Math.abs))).toBeLessThan(1e-15);
  });

  test('knows its counts beforehand', () => {
    const n = family.dimension === 2 ? 12 : 4;
    const slack = ['voronoi', 'mixed', 'hexagons', 'hexagonal-prisms', 'non-convex', 'hanging-nodes'].includes(
      family.name,
    )
      ? 0.15
      : 0;
    for (const domain of family.domains) {
      const summary = summarize(meshOf(family.name, n, { domain }));
      for (const [key, count] of Object.entries(family.counts(n, domain))) {
        // An estimate takes the square's four sides to have equally many edges.
        if (slack > 0 && key === 'boundaryFaces' && domain !== family.domains[0]) continue;
        expect(Math.abs(count / summary[key] - 1), key).toBeLessThanOrEqual(slack);
      }
    }
  });

  test.runIf(family.translates)('halves h with n, and gains no shapes', () => {
    const [coarse, fine] = (family.dimension === 2 ? [16, 32] : [8, 16]).map((n) => meshOf(family.name, n));
    expect(meshSize(coarse) / meshSize(fine)).toBeCloseTo(2, 10);
    expect(groupByShape(fine).shapes.length).toBe(groupByShape(coarse).shapes.length);
  });
});

test.each([
  ['triangles', 7, 2],
  ['triangles', 100, 2],
  ['squares', 49, 1],
  ['cubes', 7, 1],
  ['wedges', 7, 2],
  ['tetrahedra', 7, 6],
])('%s with n = %i has %i shapes', (family, n, count) => {
  const domain = families.find(({ name }) => name === family).domains.at(-1);
  expect(groupByShape(meshOf(family, n, { domain })).shapes).toHaveLength(count);
});

test('the diagonals run as their names say, in every quadrant', () => {
  const slopes = (mesh) =>
    range(mesh.faceCount).map((face) => {
      const [a, b] = mesh.facePoints.subarray(2 * face);
      return (
        Math.sign((mesh.points[2 * a] - mesh.points[2 * b]) * (mesh.points[2 * a + 1] - mesh.points[2 * b + 1])) + 0
      );
    });
  expect(new Set(slopes(meshOf('triangles', 2, { domain: 'l-shape' })))).toEqual(new Set([0, 1]));
  expect(new Set(slopes(meshOf('triangles-backslash', 2, { domain: 'l-shape' })))).toEqual(new Set([0, -1]));
  const cube = meshOf('tetrahedra', 1);
  for (const shape of groupByShape(cube).shapes) expect(Array.from(shape.points.slice(-3))).toEqual([1, 1, 1]);
});

test('the mixed family has four, five and six sides', () => {
  const mesh = meshOf('mixed', 8);
  expect(new Set(range(mesh.cellCount).map((cell) => polygonOf(mesh, cell).length))).toEqual(new Set([4, 5, 6]));
});

test('Voronoi meshes follow their seed, and have no short edges or tiny faces', () => {
  for (const family of ['voronoi', 'voronoi-polyhedra']) {
    expect(meshOf(family, 3, { seed: 5 }).points).toEqual(meshOf(family, 3, { seed: 5 }).points);
    expect(meshOf(family, 3, { seed: 5 }).points).not.toEqual(meshOf(family, 3, { seed: 6 }).points);
  }
  for (const seed of range(40)) {
    const n = 1 + (seed % 10);
    const mesh = meshOf('voronoi', n, { seed });
    expect(buildMesh(toInline(mesh)).notes).toEqual([]);
    expect(summarize(mesh)).toMatchObject({ cells: n * n, boundaryMeasure: expect.closeTo(4, 12) });
    expect(n * Math.min(...faceMeasures(mesh))).toBeGreaterThan(0.2);
  }
  expect(25 * Math.min(...faceMeasures(meshOf('voronoi-polyhedra', 5)))).toBeGreaterThan(0.01);
});

test.each([
  [{ family: 'pentagons', n: 2 }, 'input', 'mesh.family'],
  [{ family: 'squares', n: 0 }, 'input', 'mesh.n'],
  [{ family: 'squares', n: 1.5 }, 'input', 'mesh.n'],
  [{ family: 'cubes', n: 1e200 }, 'limit', 'mesh.n'],
  [{ family: 'cubes', n: 2, domain: 'l-shape' }, 'input', 'mesh.domain'],
])('%j is refused', (spec, kind, field) => {
  expect(() => meshFromSpec(spec)).toThrow(
    expect.objectContaining({ fault: expect.objectContaining({ kind, field }) }),
  );
});

test('a family past the limit of cells offers the largest n within it', () => {
  const remedies = [{ label: 'Use n = 1000', change: { mesh: { family: 'triangles', n: 1000 } } }];
  expect(() => meshFromSpec({ family: 'triangles', n: 1001 })).toThrow(
    expect.objectContaining({ fault: expect.objectContaining({ kind: 'limit', remedies }) }),
  );
});
