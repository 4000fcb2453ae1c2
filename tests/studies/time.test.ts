import { describe, expect, test } from 'vitest';
import { evaluate, solve } from '../../engine';
import { SolveCache } from '../../engine/studies/cache';
import { solutionOf } from '../../engine/studies/result';
import { runStudy } from '../../engine/studies/run';
import { evolve } from '../../engine/studies/time/evolution';
import { finish } from '../../engine/task';
import { insulated } from '../findings/support';
import { balanceOf, refusal, scenarioOf } from '../solve/support';

const hexagons = { family: 'hexagons', n: 2 };
const quadratic = { name: 'stabilized', k: 2, weighted: true };
const solved = (mesh, problem, method, study, measure?) => solve(scenarioOf(mesh, problem, method, { study, measure }));
function resultsOf(mesh, problem, method, study, cache?) {
  const results = [];
  const visiting = (setup) => evolve(setup, (result) => results.push(result));
  finish(runStudy(visiting, scenarioOf(mesh, problem, method, { study }), cache));
  return results;
}

const everyMethod = [
  ['voronoi', quadratic],
  ['voronoi', { name: 'stabilizer-free', k: 1 }],
  ['voronoi', { name: 'lifted', k: 0 }],
  ['voronoi', { name: 'simplified' }],
  ['voronoi', { name: 'custom', k: 2, l: 2, j: 1 }],
  ['triangles', { name: 'superclose', k: 1 }],
  ['squares', { name: 'raviart-thomas', k: 1 }],
  ['triangles', { name: 'conforming', k: 2 }],
  ['wedges', quadratic],
];

describe.each([
  [{ kind: 'heat', stepper: 'euler' }, 1],
  [{ kind: 'heat', stepper: 'crank-nicolson' }, 2],
  [{ kind: 'heat' }, 2],
  [{ kind: 'wave' }, 2],
])('%j', (study, order) => {
  // Each is exact in space, so all of the error is the stepper's.
  const boundary = [{ where: 'top', type: 'robin' }, { where: 'left', type: 'neumann' }]; // prettier-ignore
  test.each([
    [hexagons, { exact: 'cos(2t + 1) (1 + x y) + exp(-t) x^2', capacity: '2', boundary }, quadratic],
    [hexagons, { exact: 'sin(2t + 1) (x + y^2)', diffusion: '1 + t', capacity: '1 + x + t^2' }, quadratic],
    [{ family: 'triangles', n: 2 }, { exact: 'sin(2t + 1) (x + y^2)', convection: ['1', '0'] }, { name: 'conforming', k: 2 }], // prettier-ignore
  ])(`has order ${order} on %j with %j`, (mesh, problem, method) => {
    const [coarse, fine] = [16, 32].map((steps) => solved(mesh, problem, method, { ...study, end: 0.25, steps }));
    expect(Math.log2(coarse.errors.l2 / fine.errors.l2)).toBeCloseTo(order, 0.5);
    expect(fine.findings).toEqual([]);
  });
});

describe.each(everyMethod)('on %s, %j', (family, method) => {
  const mesh = { family, n: 3 };

  test('an insulated body keeps its heat', () => {
    const problem = { initial: '3x^2 + y', capacity: '5', diffusion: '1 + y', boundary: insulated(['r >= 0']) };
    const heat = [{ name: 'heat', integral: '5u' }];
    for (const stepper of ['euler', 'crank-nicolson', 'tr-bdf2'])
      expect(solved(mesh, problem, method, { kind: 'heat', end: 0.3, steps: 4, stepper }, heat).measures.heat).toBeCloseTo(7.5, method.name === 'lifted' ? 2 : 8); // prettier-ignore
  });

  test('a wave keeps its energy to round-off, while that changes its form', () => {
    const boundary = [{ where: 'top', type: 'robin', coefficient: '3' }, ...insulated(['left'])];
    const problem = { initial: 'y (1 - x)', initialRate: '1', capacity: '1 + x', reaction: 'y', boundary };
    const energies = resultsOf(mesh, problem, method, { kind: 'wave', end: 2, steps: 20 }).map(
      ({ frames }) => frames[0].energy,
    );
    const totals = energies.map(({ kinetic, potential }) => kinetic + potential);
    for (const total of totals) expect(total / totals[0]).toBeCloseTo(1, 11);
    const kinetic = energies.map((energy) => energy.kinetic / totals[0]);
    expect(Math.max(...kinetic) - Math.min(...kinetic)).toBeGreaterThan(0.05);
  });
});

test('the start is the projection of the initial value, and its face values balance the fluxes', () => {
  const [start] = resultsOf(hexagons, { initial: 'exp(x) y' }, quadratic, { kind: 'heat', end: 1, steps: 1 });
  const { outflow } = balanceOf(start);
  const { cellFaces, faceCells, faceCount } = solutionOf(start).space.mesh;
  const mismatch = new Float64Array(faceCount);
  cellFaces.forEach((face, i) => (mismatch[face] += faceCells[2 * face + 1] < 0 ? 0 : outflow[i]));
  expect(Math.max(...mismatch.map(Math.abs))).toBeLessThan(1e-11);
  const { errors } = solved(hexagons, 'exp(x) y', quadratic, { kind: 'heat', end: 1e-14, steps: 1, stepper: 'euler' });
  expect(errors.l2Projected).toBeLessThan(1e-9);
});

test('the flux into a body is the rate at which it warms', () => {
  const measure = [{ name: 'in', flux: 'r >= 0' }, { name: 'now', at: [0.3, 0.3], of: 'u - t' }]; // prettier-ignore
  const problem = { exact: 't + 0.75 r^2', capacity: '3', source: '0' };
  const { measures, findings } = solved(hexagons, problem, quadratic, { kind: 'heat', end: 2, steps: 8 }, measure);
  expect(measures).toEqual({ in: expect.closeTo(3, 9), now: expect.closeTo(0.135, 9) });
  expect(findings).toEqual([]);
});

test('after a jump Crank–Nicolson rings, and the default does not', () => {
  const swing = (stepper) => {
    const [a, b] = [8, 9].map((steps) => {
      const study = { kind: 'heat', end: steps / 20, steps, stepper };
      return evaluate(scenarioOf({ family: 'squares', n: 8 }, { initial: '1' }, quadratic, { study }), [
        [0.02, 0.45],
      ])[0];
    });
    return Math.abs(a - b);
  };
  expect(swing('crank-nicolson')).toBeGreaterThan(0.4);
  expect(swing(undefined)).toBeLessThan(1e-3);
});

test('coefficients that do not depend on t are factored once for all steps', () => {
  const systems = (problem) => {
    const [, ...steps] = resultsOf(hexagons, problem, quadratic, { kind: 'heat', end: 1, steps: 4 }, new SolveCache());
    return new Set(steps.map(({ system }) => system)).size;
  };
  expect([systems({ source: 'sin(t)', dirichlet: 't' }), systems({ source: '1', reaction: 't' })]).toEqual([1, 4]);
});

test('a stroke adds its heat', () => {
  const strokes = [{ time: 0.5, at: [0.5, 0.5], radius: 0.1, amount: 7 }];
  const study = { kind: 'heat', end: 1, steps: 10, strokes };
  const problem = { boundary: insulated(['r >= 0']), capacity: '2' };
  const { measures } = solved(hexagons, problem, quadratic, study, [{ name: 'sum', integral: 'u' }]);
  expect(measures.sum).toBeCloseTo(7 * Math.PI * 0.01, 5);
});

const heat = { kind: 'heat', end: 1, steps: 4 };

test.each([
  [{ capacity: 'x - 0.5' }, heat, 'problem.capacity', /capacity must be positive/],
  [{ capacity: '0.6 - t' }, heat, 'problem.capacity', /^At t = 0\.75, the capacity must be positive/],
  [{}, { ...heat, end: 0 }, 'study.end', /must be positive/],
  [{}, { ...heat, steps: 1e6 }, 'study.steps', /limit of 100,000/],
  [{}, { kind: 'modes', count: 51 }, 'study.count', /limit of 50/],
  [{}, { kind: 'sound' }, 'study.kind', /"heat", "wave", "modes"/],
  [{ source: 'sin(t)' }, undefined, 'problem.source', /time only in the data of a heat or wave study/],
  [{ source: '1/(t - 0.5)' }, heat, 'problem.source', /^At t = 0\.5, the source is not finite/],
  [{ initial: '1', reaction: '-1e3' }, { ...heat, end: 1.01, steps: 1000, stepper: 'euler' }, 'problem', /^At t = 0\.\d+, the solution has grown/], // prettier-ignore
])('%j in %j is refused', (problem, study, field, message) => {
  expect(refusal(hexagons, problem, quadratic, { study })).toMatchObject({
    field,
    message: expect.stringMatching(message),
  });
});

test.each([
  ['initial data that contradict the exact solution', { exact: 't + x', initial: '0' }, { ...heat, steps: 40 }, 'problem.initial'], // prettier-ignore
  ['a wave with five steps a period', { initial: 'sin(pi x) sin(pi y)' }, { kind: 'wave', end: 5, steps: 18 }, 'study.steps'], // prettier-ignore
  ['one leap to the end', { initial: 'sin(pi x) sin(pi y)' }, { ...heat, end: 0.1, steps: 1 }, 'study.steps'],
])('%s raise a finding', (_, problem, study, field) => {
  expect(solved({ family: 'squares', n: 6 }, problem, quadratic, study).findings).toMatchObject([{ field }]);
});

test.each([
  ['a wave that ends flat', { exact: 'cos(sqrt(2) pi t) sin(pi x) sin(pi y)' }, { kind: 'wave', end: Math.SQRT2 / 4, steps: 20 }], // prettier-ignore
  ['a plate that has cooled', { initial: '100' }, { kind: 'heat', end: 2, steps: 50 }],
  ['a body at rest', { initial: '293', dirichlet: '293' }, { kind: 'wave', end: 2, steps: 10 }],
  ['a parameter named t', { exact: 't x', parameters: { t: 3 } }, heat],
])('%s raises none', (_, problem, study) => {
  expect(solved({ family: 'squares', n: 6 }, problem, quadratic, study).findings).toEqual([]);
});
