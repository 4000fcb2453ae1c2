import { describe, expect, test } from 'vitest';
import { buildCell, specOfCell } from '../../engine/inspect/cell';
import { basisOf, functionOf, sampledFormula } from '../../engine/inspect/functions';
import { identityOf, testFields } from '../../engine/inspect/identity';
import { liftOf } from '../../engine/inspect/lifting';
import { gradientCoefficients } from '../../engine/inspect/matrices';
import { cellNumbers } from '../../engine/inspect/numbers';
import { Sketcher } from '../../engine/inspect/sketch';
import { regularPolygon } from '../../engine/inspect/solids';
import { solidNames } from '../../engine/inspect/specs';
import { spectrumOf } from '../../engine/inspect/spectrum';
import { boundsOf, stabilityRow } from '../../engine/inspect/stability-map';
import { subjectOf } from '../../engine/inspect/subject';
import { multiplyNT, symmetricEigen, gram } from '../../engine/linalg/dense';
import { rowsOf } from '../../engine/linalg/matrix';
import { meshFromSpec } from '../../engine/mesh/from-spec';
import { cellMeasures } from '../../engine/mesh/geometry';
import { methods } from '../../engine/methods';
import { finish } from '../../engine/task';

const polygon = (...xy) => ({ vertices: Array.from({ length: xy.length / 2 }, (_, i) => xy.slice(2 * i, 2 * i + 2)) });
const slides = polygon(0, 0, 1, 0, 0, 1);
const hanging = polygon(0, 0, 1, 0, 1, 0.5, 1, 1, 0, 1);
const dart = polygon(2, 1, 3, 1.1, 3.1, 2, 2.6, 1.4, 1.9, 1.8);
const close = (values) => values.map((value) => expect.closeTo(value, 10));
const sum = (values) => values.reduce((a, b) => a + b, 0);

describe('the monomial basis', () => {
  test('gives the numbers of Ye’s slides, whose φ7 is the fifth function here', () => {
    const { stabilizer, stiffness, gradient } = cellNumbers(slides, { name: 'stabilized', k: 1 });
    expect(stabilizer[0][1]).toBeCloseTo((Math.SQRT2 + 1) / (2 * Math.SQRT2), 13);
    expect(stabilizer[0][4]).toBeCloseTo(-1, 13);
    expect(stiffness[4][4]).toBeCloseTo(8 / 2, 13);
    // ∇w φ = |e| n / |T| for an edge's function, and exactly zero for those inside.
    expect(gradient).toEqual([
      [0, 0, 0, 0, ...close([2, -2])],
      [0, 0, 0, ...close([-2, 2]), 0],
    ]);
  });

  test('is in the cell’s own coordinates, with t running from each vertex to the next in either orientation', () => {
    // On a unit square h = √2, and s(x, φ) = −∫ x φ / h on φ's edge.
    const entries = (cell) =>
      cellNumbers(cell, { name: 'stabilized', k: 2 })
        .stabilizer[1].slice(6)
        .map((s) => -s * Math.SQRT2);
    expect(entries(polygon(2, 0, 3, 0, 3, 1, 2, 1))).toEqual(close([5 / 2, 4 / 3, 3, 3 / 2, 5 / 2, 7 / 6, 2, 1]));
    expect(entries(polygon(3, 0, 2, 0, 2, 1, 3, 1))).toEqual(close([5 / 2, 7 / 6, 2, 1, 5 / 2, 4 / 3, 3, 3 / 2]));
  });

  test('writes the weak gradient of a projected polynomial as its gradient', () => {
    const subject = subjectOf(dart, { name: 'stabilizer-free', k: 3, j: 4 });
    const v = functionOf(subject, basisOf(subject, 'monomial'), { v0: 'x^2*y - 3*y', vb: [] });
    const terms = [...gradientCoefficients(subject, v, 'monomial').data.entries()].filter(([, value]) => value !== 0);
    // (2xy, x² − 3), with 15 monomials a component.
    expect(terms.map(([index, value]) => [index, +value.toFixed(7)])).toEqual([
      [4, 2],
      [15, -3],
      [18, 1],
    ]);
  });
});

test('the lowest stabilized element condenses to Crouzeix–Raviart’s matrix, and P1 has its textbook one', () => {
  expect(cellNumbers(slides, { name: 'stabilized', k: 1 }).condensed).toEqual(
    [
      [2, -2, 0],
      [-2, 4, -2],
      [0, -2, 2],
    ].map(close),
  );
  const { stiffness } = cellNumbers(slides, { name: 'conforming', k: 1 });
  expect(stiffness.map((row, i) => row[i]).sort()).toEqual(close([0.5, 0.5, 1]));
});

test.each(methods.map((method) => [method.name, method]))(
  '%s meets the defining identity for every test field',
  (name, method) => {
    const cells = method.needsSimplices
      ? [polygon(1, 1, 2, 1.2, 1.3, 2), { solid: 'tetrahedron' }]
      : [dart, { solid: 'pyramid' }];
    for (const cell of cells) {
      const subject = subjectOf(cell, name === 'simplified' ? { name } : { name, k: 'solid' in cell ? 1 : 2 });
      const v = functionOf(subject, basisOf(subject, 'monomial'), { v0: 'exp(x)*sin(y)', vb: ['x*y', '', 'cos(3*x)'] });
      const identities = testFields(subject.element).map((q) => identityOf(subject, v, q));
      for (const { weak, inside, sides, classical, gap } of identities) {
        const size = 1 + Math.abs(inside) + sum(sides.map(Math.abs));
        expect((inside + sum(sides) - weak) / size).toBeCloseTo(0, 10);
        expect((classical + gap - weak) / size).toBeCloseTo(0, 10);
      }
      expect(identities.some(({ weak }) => Math.abs(weak) > 0.01)).toBe(true);
    }
  },
);

describe('stability', () => {
  test('has the least j of an independent implementation', () => {
    const cells = [...[3, 4, 5, 6, 7, 8, 10, 12].map((n) => ({ vertices: regularPolygon(n) })), hanging];
    const table = [1, 2, 3, 4].map((k) => cells.map((cell) => finish(stabilityRow(buildCell(cell), k)).leastJ));
    expect(table).toEqual([
      [2, 2, 2, 3, 3, 4, 5, 6, 3],
      [3, 3, 4, 5, 5, 5, 6, 7, 5],
      [4, 4, 4, 5, 5, 6, 6, 7, 7],
      [5, 5, 6, 7, 7, 7, 9, 9, 9],
    ]);
  });

  test('needs j = 2k + 1 at a hanging node, which from k = 5 on is past the bound k + n', () => {
    // One polynomial q·n of degree j must test the 2(k + 1) unknowns of two edges in one line.
    expect([5, 6].map((k) => finish(stabilityRow(buildCell(hanging), k)).leastJ)).toEqual([11, 13]);
  });

  test('applies each paper’s bound only where its hypotheses hold', () => {
    const cells = [
      slides,
      { vertices: regularPolygon(5) },
      { vertices: regularPolygon(6) },
      hanging,
      dart,
      { solid: 'cube' },
    ];
    expect(cells.map((cell) => Object.values(boundsOf(buildCell(cell))))).toEqual([
      [3, 1],
      [5, 3],
      [6, 3],
      [5, null],
      [5, null],
      [6, null],
    ]);
  });

  test('gives independent modes with no weak gradient, as many as the dimensions demand', () => {
    const method = { name: 'stabilizer-free', k: 2, j: 1 };
    const subject = subjectOf(dart, method);
    const { functions, kernelDimension, values } = spectrumOf(subject);
    // 21 unknowns are mapped onto [P_1]².
    expect(kernelDimension).toBe(21 - 6);
    expect(values.findIndex((value) => value > 0)).toBe(15);
    const modes = rowsOf(functions, 0, kernelDimension);
    expect(Math.max(...multiplyNT(modes, subject.element.gradient.matrix).data.map(Math.abs))).toBeLessThan(1e-12);
    expect(symmetricEigen(gram(modes)).values[0]).toBeGreaterThan(0.99);
    expect(cellNumbers(dart, method).condensed).toBeNull();
  });

  test('has a spectrum that adds up to the trace', () => {
    const { spectrum, stiffness, stabilizer } = cellNumbers(dart, { name: 'stabilized', k: 2 }, 'orthonormal');
    expect(sum(spectrum)).toBeCloseTo(sum(stiffness.map((row, i) => row[i] + stabilizer[i][i])), 10);
  });
});

test.each([dart, ...solidNames.map((solid) => ({ solid }))])('the lifting recovers P_k+2 and no more on %j', (cell) => {
  const subject = subjectOf(cell, { name: 'lifted', k: 1 });
  const errorsOf = (u) => liftOf(subject, sampledFormula(subject, u, 'u', 'u')).errors;
  expect(errorsOf('x^3 - x*y^2').lifted).toBe(0);
  expect(errorsOf('x^3 - x*y^2').projected).toBeGreaterThan(1e-3);
  expect(errorsOf('x^4').lifted).toBeGreaterThan(1e-5);
});

test('pictures sample v0, each side’s vb and a piecewise weak gradient at their own points', () => {
  const subject = subjectOf(dart, { name: 'lifted', k: 2 });
  const sketcher = new Sketcher(subject);
  const { inside, patches, anchors, pieces } = sketcher.ground;
  const [x0, y0] = subject.origin;
  const basis = basisOf(subject, 'monomial');
  const [relief] = sketcher.reliefs(functionOf(subject, basis, { v0: 'x*y', vb: ['', 'y^3'] }));
  expect([...relief.inside]).toEqual(close(inside.points.map(([x, y]) => (x + x0) * (y + y0))));
  expect([...relief.vb[1]]).toEqual(close(patches[1].points.map(([, y]) => (y + y0) ** 3)));
  expect(pieces.length).toBeGreaterThan(2);
  const { weak } = sketcher.gradients(functionOf(subject, basis, { v0: 'x*y', vb: [] }));
  expect(weak).toEqual(anchors.map(([x, y]) => close([y + y0, x + x0, 0])));
});

test.each(['voronoi', 'hanging-nodes', 'voronoi-polyhedra'])('a cell of the %s mesh keeps its measure', (family) => {
  const { mesh } = meshFromSpec({ family, n: 2 });
  const measures = Array.from(
    { length: mesh.cellCount },
    (_, cell) => subjectOf(specOfCell(mesh, cell), { name: 'simplified' }).element.measure,
  );
  expect(measures).toEqual(close([...cellMeasures(mesh)]));
});

test.each([
  [polygon(0, 0, 1, 1, 1, 0, 0, 1), { name: 'stabilized' }, /crosses itself/],
  [polygon(0, 0, 1, 0, 1, 0, 0, 1), { name: 'stabilized' }, /coincide/],
  [{ vertices: regularPolygon(33) }, { name: 'stabilized' }, /33 sides/],
  [hanging, { name: 'conforming' }, /on a triangle only/],
  [{ solid: 'cube' }, { name: 'stabilized', k: 5 }, /from 1 to 4 in 3D/],
])('bad input %# is refused with its cause', (cell, method, cause) => {
  expect(() => cellNumbers(cell, method)).toThrow(cause);
});
