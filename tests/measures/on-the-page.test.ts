// What the Measure tool and the sides' labels are made of.
import { expect, test } from 'vitest';
import { wordsFor } from '../../app/scenario/conditions';
import { profileOf } from '../../engine/picture/profile';
import { describeSides } from '../../engine/picture/sides';
import { defaultView } from '../../engine/picture/view';
import { solve } from '../../engine/studies';
import { solutionOf } from '../../engine/studies/result';
import { finish } from '../../engine/task';
import { readMeasures, sideFluxes } from '../../workers/measure';
import { show } from '../../workers/scene';
import { scenarioOf } from '../solve/support';

const method = { name: 'stabilized', k: 2, weighted: true };
const solution = (mesh, problem, own = method) => solutionOf(finish(solve(scenarioOf(mesh, problem, own))));
// prettier-ignore
const plate = {
  family: 'voronoi', n: 8,
  domain: { outline: [[0, 0], [0.2, 0], [0.2, 0.1], [0.05, 0.1]], holes: [{ centre: [0.12, 0.05], radius: 0.02 }] },
};

test.each([
  ['hexagons', [[-0.2, 0.1], [1.1, 0.8]]], // prettier-ignore
  ['voronoi-polyhedra', [[0, 0.1, 0.2], [1, 0.8, 0.7]]], // prettier-ignore
])('on %s the profile of a linear solution is that function, with ub on every face crossed', (family, line) => {
  const u = solution({ family, n: 3 }, { exact: '1 + 2x' });
  const { length, curves } = finish(profileOf([u], line));
  const xAt = (distance) => line[0][0] + (distance / length) * (line[1][0] - line[0][0]);
  for (const { distances, values } of curves)
    distances.forEach((distance, i) => distance !== null && expect(values[i]).toBeCloseTo(1 + 2 * xAt(distance), 9));
  const [u0, ub] = ['u0', 'ub'].map((name) => curves.find((curve) => curve.name === name).distances);
  expect(ub).toHaveLength(u0.filter((distance) => distance === null).length + 1);
  [ub[0], ub.at(-1)].forEach((end, x) => expect(xAt(end)).toBeCloseTo(x, 9));
});

test('a profile keeps the jumps of u0', () => {
  const u = solution({ family: 'squares', n: 2 }, { exact: 'x' }, { name: 'lifted', k: 0 });
  const { curves } = finish(profileOf([u], [[0, 0.3], [1, 0.3]])); // prettier-ignore
  const heights = (name) => [...new Set(curves.find((own) => own.name === name).values.map((y) => y?.toFixed(9)))];
  expect(heights('u0').filter(Boolean).map(Number)).toEqual([0.25, 0.75]);
  expect(heights('ub').map((y) => Math.abs(Number(y)))).toEqual([0, 0.5, 1]);
});

test('each side has one label, and a condition knows what overrides it', () => {
  const boundary = [
    { where: 'top', type: 'robin' },
    { where: 'outer', type: 'neumann' },
    { where: 'bottom', type: 'dirichlet', value: '20' },
  ];
  const { parts, entries, defaulted } = describeSides(solution(plate, { boundary }));
  const labels = parts.map(({ where, entry }) => `${/[<>]/.test(where) ? 'slanted' : where} ${entry}`);
  expect(labels.sort()).toEqual(['bottom 2', 'hole1 -1', 'right 1', 'slanted 1', 'top 1']);
  const hole = parts.find(({ where }) => where === 'hole1');
  expect(hole.at).toEqual([expect.closeTo(0.12, 9), expect.closeTo(0.05, 9), 0]);
  expect(defaulted).toBe(hole.outline.length);
  expect(entries.map(({ held, takenBy }) => [held > 0, takenBy])).toEqual([[false, [1]], [true, [2]], [true, []]]); // prettier-ignore
});

test.each([
  [{}, { type: 'dirichlet' }, 'u = 0'],
  [{ dirichlet: '20' }, { type: 'dirichlet' }, 'u = 20'],
  [{}, { type: 'neumann' }, 'insulated'],
  [{ exact: 'x' }, { type: 'neumann' }, 'A∇u·n = exact'],
  [{}, { type: 'robin', coefficient: '1 + x', value: '-3' }, 'A∇u·n + (1 + x)u = −3'],
])('in %j, %j reads “%s”', (problem, condition, words) => expect(wordsFor(problem, condition)).toBe(words));

test('the sides’ fluxes balance the source, and a bad measure spoils no other', () => {
  const problem = { diffusion: '400', source: '1e6', pointSources: [{ at: [0.05, 0.03], strength: 500 }] };
  finish(show({ id: 1, scenario: scenarioOf(plate, problem, method), view: defaultView }, solve));
  const measure = [
    { name: 'in the hole', at: [0.12, 0.05] },
    { name: 'nowhere', flux: 'lid' },
    { name: 'area', integral: '1' },
    { name: 'endless', line: [[0, 0], [1, 1]], points: 1e9 }, // prettier-ignore
  ];
  const readings = finish(readMeasures({ id: 1, measure }));
  expect(readings.map(({ fault }) => fault?.field)).toEqual(['measure.0.at', 'measure.1.flux', undefined, 'measure.3.points']); // prettier-ignore
  const { sides, source } = finish(sideFluxes({ id: 1 }));
  expect(source).toBeCloseTo(1e6 * readings[2].value + 500, 7);
  expect(sides.reduce((sum, { flux }) => sum + flux, source)).toBeCloseTo(0, 7);
  expect(sides.map(({ finding }) => finding)).toEqual(Array(5).fill(undefined));
});
