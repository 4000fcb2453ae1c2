import { expect, test } from 'vitest';
import { sideOf } from '../../engine/mesh/boundary-side';
import { toInline } from '../../engine/mesh/build';
import { meshFromSpec } from '../../engine/mesh/from-spec';
import { faceMeasures } from '../../engine/mesh/geometry';
import { boundaryFacesOf } from '../../engine/mesh/topology';
import { solve } from '../../engine/studies';
import { finish } from '../../engine/task';

const inline = (family, n, domain?) => ({ ...toInline(meshFromSpec({ family, n, domain }).mesh), boundaries: [] });
const moved = (spec, map) => ({ ...spec, points: spec.points.map(map) });
const turned = ([x, y, ...z]) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y, ...z];

/** The measure of each side that a click can choose, as the solver finds it on the refined mesh. */
function sideMeasures(spec) {
  const { mesh } = meshFromSpec(spec);
  const sides = new Set(boundaryFacesOf(mesh).map((face) => sideOf(mesh, face, []).where));
  const measures = [...sides].map((where) => {
    const problem = { boundary: [{ where, type: 'robin' }] };
    const solution = finish(
      solve({ version: 1, mesh: { ...spec, refine: 1 }, problem, method: { name: 'simplified' } }),
    );
    const sizes = faceMeasures(solution.discretization.space.mesh);
    const chosen = solution.problem.components[0].sides.filter(({ condition }) => condition.type === 'robin');
    return chosen.reduce((sum, { face }) => sum + sizes[face], 0);
  });
  return measures.sort((a, b) => a - b);
}

const ring = (count) => {
  const ids = Array.from({ length: count }, (_, i) => i);
  const circle = (r) => ids.map((i) => [Math.cos, Math.sin].map((f) => r * f((2 * Math.PI * (i + 0.25)) / count)));
  const cells = ids.map((i) => [i, i + count, ((i + 1) % count) + count, (i + 1) % count]);
  return { points: [...circle(1), ...circle(2)], cells };
};
const grid = inline('squares', 3);
const inNotch = (cell) => cell.every((id) => Math.abs(grid.points[id][0] - 0.5) < 0.2 && grid.points[id][1] > 0.5);
const notched = { points: grid.points, cells: grid.cells.filter((cell) => !inNotch(cell)) };
const lShape = inline('triangles', 2, 'l-shape');
const perimeter = (r) => 2 * 18 * r * Math.sin(Math.PI / 18);

test.each([
  ['an L-shape', lShape, [1, 1, 1, 1, 2, 2]],
  ['a turned L-shape far away', moved(lShape, (p) => turned(p).map((x) => x + 1e6)), [1, 1, 1, 1, 2, 2]],
  [
    'a tiny turned L-shape',
    moved(lShape, (p) => turned(p).map((x) => x * 1e-7)),
    [1, 1, 1, 1, 2, 2].map((x) => x * 1e-7),
  ],
  ['a notched square, two of whose sides are in line', moved(notched, turned), [...Array(5).fill(1 / 3), 1, 1, 1]],
  ['a ring', ring(18), [perimeter(1), perimeter(2)]],
  ['a turned cube', moved(inline('cubes', 2), turned), [1, 1, 1, 1, 1, 1]],
])('a click chooses one whole side of %s, also after refinement', (_, spec, expected) => {
  const measures = sideMeasures(spec);
  expect(measures).toHaveLength(expected.length);
  measures.forEach((measure, i) => expect(measure / expected[i]).toBeCloseTo(1, 6));
});

test('a side is written as its name where it has one, and else as a short condition', () => {
  const { mesh } = meshFromSpec(lShape);
  const sides = new Set(boundaryFacesOf(mesh).map((face) => sideOf(mesh, face, []).where));
  expect([...sides].sort()).toEqual(['abs(x) < 0.00002', 'abs(y) < 0.00002', 'bottom', 'left', 'right', 'top']);
});
