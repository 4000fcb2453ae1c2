import { expect, test } from 'vitest';
import { buildMesh, toInline } from '../../engine/mesh/build';
import { families } from '../../engine/mesh/families';
import { meshFromSpec } from '../../engine/mesh/from-spec';
import { cellMeasures, diameter, faceMeasures, summarize } from '../../engine/mesh/geometry';
import { refineUniformly } from '../../engine/mesh/refine';
import { groupByShape } from '../../engine/mesh/shape';
import { meshSize, fluxVolume, mapped, oneCell, prism, rows, SQUARE, sum, U_SHAPE, voxelCells } from './support';

const quality = (mesh) =>
  Math.min(...groupByShape(mesh).shapes.map((shape) => fluxVolume(shape) / diameter(shape) ** mesh.dimension));
const totals = (named, measures) =>
  [...named].map(([name, ids]) => [name, sum([...ids].map((id) => measures[id])).toFixed(9)]);
const namedMeasures = (mesh) => [totals(mesh.boundaries, faceMeasures(mesh)), totals(mesh.regions, cellMeasures(mesh))];

function expectRefinement(coarse, shrinking = 0.7) {
  const fine = refineUniformly(coarse);
  expect(buildMesh(toInline(fine)).notes).toEqual([]);
  expect(summarize(fine).measure).toBeCloseTo(summarize(coarse).measure, 11);
  expect(summarize(fine).boundaryMeasure).toBeCloseTo(summarize(coarse).boundaryMeasure, 11);
  expect(namedMeasures(fine)).toEqual(namedMeasures(coarse));
  expect(meshSize(fine)).toBeLessThan(shrinking * meshSize(coarse));
  return fine;
}

test.each(families)('$name stays valid and well shaped', (family) => {
  const n = family.dimension === 2 ? 3 : 1;
  const mesh = family.build(n, family.domains[0], 1);
  mesh.regions.set('last', Int32Array.of(mesh.cellCount - 1));
  const once = expectRefinement(mesh, 0.8);
  const twice = refineUniformly(once);
  // A corner child of a quadrilateral can be up to 3/4 as wide as its parent.
  expect(meshSize(twice)).toBeLessThan(0.75 * meshSize(once));
  expect(quality(twice)).toBeGreaterThan(0.5 * quality(once));
});

test.each(['triangles', 'squares', 'cubes', 'wedges', 'tetrahedra'])(
  '%s become the same family with twice the n',
  (family) => {
    const refined = meshFromSpec({ ...toInline(meshFromSpec({ family, n: 1 }).mesh), refine: 2 }).mesh;
    const direct = meshFromSpec({ family, n: 4 }).mesh;
    expect([refined.cellCount, refined.faceCount]).toEqual([direct.cellCount, direct.faceCount]);
    expect(quality(refined)).toBeCloseTo(quality(direct), 12);
  },
);

test('squares with hanging nodes stay squares', () => {
  const coarse = meshFromSpec({ family: 'hanging-nodes', n: 3 }).mesh;
  expect(quality(refineUniformly(refineUniformly(coarse)))).toBeCloseTo(0.5, 12);
});

test('cells that are not star-shaped, alone and interlocked', () => {
  expectRefinement(buildMesh(oneCell(U_SHAPE)).mesh);
  expectRefinement(buildMesh({ ...prism(U_SHAPE), regions: [{ name: 'all', cells: [0] }] }).mesh);
  const first = rows('0 0 0, 0 1 0, 1 0 0, 2 0 0, 2 1 0');
  const second = rows('1 1 0, 1 2 0, 2 2 0, 3 2 0, 3 1 0');
  expectRefinement(buildMesh(mapped(voxelCells(first, second), ([x, y, z]) => [x + 0.2 * y, y, z])).mesh);
});

test('a warped box and a pyramid', () => {
  expectRefinement(buildMesh(prism(SQUARE, ([x, y]) => [x, y, 1 + 0.3 * x * y])).mesh);
  const pyramid = {
    points: rows('0 0 0, 1 0 0, 1 1 0, 0 1 0, 0.4 0.5 1'),
    cells: [rows('0 1 2 3, 0 1 4, 1 2 4, 2 3 4, 3 0 4')],
  };
  expect(expectRefinement(buildMesh(pyramid).mesh, 0.501).cellCount).toBe(10);
});

test('too many refinements are refused before any is made', () => {
  expect(() => meshFromSpec({ ...oneCell(SQUARE), refine: 11 })).toThrow(/past the limit/);
  expect(() => meshFromSpec({ ...oneCell(SQUARE), refine: -1 })).toThrow(/whole number/);
});
