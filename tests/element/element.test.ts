import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { tabulateFace } from '../../engine/basis/face';
import { compositions } from '../../engine/basis/monomials';
import { basisValues } from '../../engine/basis/polynomials';
import { meansOf, referenceRule, ruleOn } from '../../engine/basis/quadrature';
import { cellBasis } from '../../engine/element/cell-spaces';
import { localElement } from '../../engine/element/element';
import { leastStableGradient } from '../../engine/element/stability';
import { polynomialValues, tabulateRule, tabulateTraces, weakGradientValues } from '../../engine/element/tabulate';
import { multiplyNT } from '../../engine/linalg/dense';
import { row, weighted } from '../../engine/linalg/matrix';
import { buildMesh } from '../../engine/mesh/build';
import { meshFromSpec } from '../../engine/mesh/from-spec';
import { shapeOf } from '../../engine/mesh/shape';
import { schemeOf } from '../../engine/methods';

const polygon = (points) => shapeOf(buildMesh({ points, cells: [[...points.keys()]] }).mesh, 0);
const regular = (sides) =>
  polygon(
    Array.from({ length: sides }, (_, i) => [Math.cos((2 * Math.PI * i) / sides), Math.sin((2 * Math.PI * i) / sides)]),
  );

/** Vertices at rising angles and random distances, stretched: mostly not convex. */
const randomPolygon = fc
  .tuple(
    fc.array(fc.tuple(fc.integer({ min: 0, max: 40 }), fc.integer({ min: 30, max: 100 })), {
      minLength: 3,
      maxLength: 9,
    }),
    fc.integer({ min: 1, max: 20 }),
  )
  .map(([vertices, stretch]) =>
    polygon(
      vertices.map(([turn, radius], i) => {
        const angle = (2 * Math.PI * (i + turn / 100)) / vertices.length;
        return [(radius / 100) * Math.cos(angle), ((radius / 100) * Math.sin(angle)) / stretch];
      }),
    ),
  );
const seeded = { seed: 2026, numRuns: 40 };

const sample = (f, { rows, cols, data }) =>
  Float64Array.from({ length: cols }, (_, p) => f(...Array.from({ length: rows }, (_, a) => data[a * cols + p])));
const integral = (weights, a, b) => weights.reduce((sum, weight, p) => sum + weight * a[p] * b[p], 0);

/** Qh u, by quadrature. */
function project(element, u) {
  const { points, weights, values } = tabulateRule(element, 24);
  const inside = meansOf(weighted(values(element.interiorSize), sample(u, points)), weights);
  const onFaces = element.shape.faces.flatMap((_, face) => {
    const { rule, values: psi } = tabulateFace(element.shape, face, element.scheme.faceDegree, 24);
    return [...meansOf(weighted(psi, sample(u, rule.points)), rule.weights)];
  });
  return row(Float64Array.from([...inside.map((value) => value / element.measure), ...onFaces]));
}

test.each([1, 2, 3])('the rules on a %i-simplex integrate products of barycentric coordinates', (dimension) => {
  const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
  for (const degree of [0, 1, 4, 13, dimension === 3 ? 14 : 30]) {
    const { points, weights } = referenceRule(dimension, degree);
    for (const powers of compositions(dimension + 1, degree)) {
      const exact =
        powers.reduce((product, power) => product * factorial(power), factorial(dimension)) /
        factorial(dimension + degree);
      const values = sample((...lambda) => lambda.reduce((product, x, i) => product * x ** powers[i], 1), points);
      expect(meansOf(row(values), weights)[0] / exact).toBeCloseTo(1, 11);
    }
  }
});

test('bases of degree 10 are orthonormal on random polygons', () => {
  fc.assert(
    fc.property(randomPolygon, (shape) => {
      const { basis, cut } = cellBasis(shape, 10);
      const { points, weights } = ruleOn(cut, 23);
      const values = basisValues(basis, points);
      const { data, cols } = multiplyNT(weighted(values, weights), values);
      expect(Math.max(...data.map((value, i) => Math.abs(value - (i % (cols + 1) === 0 ? 1 : 0))))).toBeLessThan(1e-8);
    }),
    seeded,
  );
});

describe('∇w Qh u is the projection of ∇u', () => {
  const u = (x, y, z = 0) => Math.exp(x - z / 2) * Math.sin(2 * y);
  const gradient = [u, (x, y, z = 0) => 2 * Math.exp(x - z / 2) * Math.cos(2 * y), (x, y, z) => -u(x, y, z) / 2];

  /** The largest (∇w Qh u − ∇u, q) for q of unit norm among the basis functions' weak gradients. */
  function defect(element) {
    const table = tabulateRule(element, 24);
    const difference = weakGradientValues(table, project(element, u)).map(({ data }, a) => {
      const exact = sample(gradient[a], table.points);
      return data.map((value, p) => value - exact[p]);
    });
    return Math.max(
      ...Array.from({ length: element.size }, (_, i) => {
        const q = weakGradientValues(table, row(Float64Array.from({ length: element.size }, (_, j) => +(i === j))));
        const pair = (parts) => q.reduce((sum, { data }, a) => sum + integral(table.weights, data, parts[a]), 0);
        return Math.abs(pair(difference)) / (1 + Math.sqrt(pair(q.map(({ data }) => data))));
      }),
    );
  }

  test.each(['stabilized', 'superclose', 'lifted'])('for %s on random polygons', (name) => {
    fc.assert(
      fc.property(randomPolygon, fc.integer({ min: 1, max: 3 }), (shape, k) => {
        expect(defect(localElement(shape, schemeOf({ name, k })))).toBeLessThan(1e-9);
      }),
      { ...seeded, numRuns: 15 },
    );
  });

  test('for raviart-thomas, and for lifted on a wedge', () => {
    expect(defect(localElement(regular(3), schemeOf({ name: 'raviart-thomas', k: 2 })))).toBeLessThan(1e-10);
    const wedge = shapeOf(meshFromSpec({ family: 'wedges', n: 1 }).mesh, 0);
    expect(defect(localElement(wedge, schemeOf({ name: 'lifted', k: 0 })))).toBeLessThan(1e-10);
  });

  test('but not for stabilizer-free', () => {
    expect(defect(localElement(regular(4), schemeOf({ name: 'stabilizer-free', k: 1, j: 3 })))).toBeGreaterThan(1e-3);
  });
});

test('Lh Qh p = p for p in P_k+2', () => {
  fc.assert(
    fc.property(randomPolygon, fc.integer({ min: 0, max: 4 }), (shape, k) => {
      const p = (x, y) => (0.3 + 0.4 * x - y) ** (k + 2) + (0.2 * x + y) ** (k + 1);
      const element = localElement(shape, schemeOf({ name: 'lifted', k }));
      const table = tabulateRule(element, 4);
      const exact = sample(p, table.points);
      const lifted = polynomialValues(table, multiplyNT(project(element, p), element.lifting));
      lifted.data.forEach((value, i) => expect(value).toBeCloseTo(exact[i], 8));
    }),
    seeded,
  );
});

test('the weak gradient meets its definition, for q = (x², xy)', () => {
  fc.assert(
    fc.property(
      randomPolygon,
      fc.constantFrom({ name: 'custom', k: 2, l: 1, j: 2 }, { name: 'lifted', k: 1 }),
      (shape, method) => {
        const element = localElement(shape, schemeOf(method));
        const v = row(Float64Array.from({ length: element.size }, (_, i) => Math.sin(i * i + 1)));
        const q = [(x) => x * x, (x, y) => x * y];
        const table = tabulateRule(element, 8);
        const left = weakGradientValues(table, v).reduce(
          (sum, { data }, a) => sum + integral(table.weights, data, sample(q[a], table.points)),
          0,
        );
        let right = -integral(
          table.weights,
          polynomialValues(table, multiplyNT(v, element.value)).data,
          sample((x) => 3 * x, table.points),
        );
        for (const face of shape.faces.keys()) {
          const { vb, rule, normal, measure } = tabulateTraces(element, face, 8);
          const flux = sample((x, y) => q[0](x, y) * normal[0] + q[1](x, y) * normal[1], rule.points);
          right +=
            measure *
            integral(
              v.data,
              meansOf(weighted(vb, flux), rule.weights),
              v.data.map(() => 1),
            );
        }
        expect(left).toBeCloseTo(right, 9);
      },
    ),
    seeded,
  );
});

describe('the least j without a stabilizer', () => {
  const hanging = polygon([
    [0, 0],
    [1, 0],
    [1, 0.5],
    [1, 1],
    [0, 1],
  ]);
  const shapes = [...[3, 4, 5, 6, 7, 8, 10, 12].map(regular), hanging];
  // From the kernels that an independent solver found.
  test.each([
    [1, [2, 2, 2, 3, 3, 4, 5, 6, 3]],
    [2, [3, 3, 4, 5, 5, 5, 6, 7, 5]],
    [3, [4, 4, 4, 5, 5, 6, 6, 7, 7]],
    [4, [5, 5, 6, 7, 7, 7, 9, 9, 9]],
  ])('at k = %i', (k, least) => {
    const stability = (shape, j) => localElement(shape, schemeOf({ name: 'stabilizer-free', k, j })).stability;
    expect(shapes.map((shape, i) => [stability(shape, least[i] - 1), stability(shape, least[i])])).toEqual(
      shapes.map(() => ['singular', 'stable']),
    );
    expect(shapes.map((shape) => leastStableGradient(shape, k, k).gradient.degree)).toEqual(least);
  });

  test('passes the papers’ bound, sides + k, beside a hanging node', () => {
    const stability = (j) => localElement(hanging, schemeOf({ name: 'stabilizer-free', k: 5, j })).stability;
    expect([stability(10), stability(11)]).toEqual(['singular', 'stable']);
  });

  test('does not depend on stretching', () => {
    const thin = polygon([
      [0, 0],
      [1, 1],
      [1 - 0.5e-6, 1 + 0.5e-6],
      [1 - 1e-6, 1 + 1e-6],
      [-1e-6, 1e-6],
    ]);
    expect(leastStableGradient(thin, 2, 2).gradient.degree).toBe(5);
  });
});
