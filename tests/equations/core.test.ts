import { renderToString } from 'katex';
import { describe, expect, test } from 'vitest';
import { schemeTeX } from '../../app/scenario/scheme-tex';
import { measureErrors } from '../../engine/analysis/errors';
import { equations } from '../../engine/equations';
import { defineEquation } from '../../engine/equations/definition';
import { cell, minus, stabilizer, value, weakDivergence, weakGradient } from '../../engine/equations/terms';
import { strongFormTeX } from '../../engine/equations/typeset';
import { writeVtu } from '../../engine/formats/write/vtu';
import { solve } from '../../engine/studies';
import { SolveCache } from '../../engine/studies/cache';
import { Model } from '../../engine/studies/model';
import { solutionOf } from '../../engine/studies/result';
import { runStudy } from '../../engine/studies/run';
import { finish } from '../../engine/task';
import { insulated } from '../findings/support';
import { refusal, report, scenarioOf } from '../solve/support';

const scalar = (symbol, usual) => ({ symbol, title: `Modulus ${symbol}`, shape: 'scalar', default: usual });
equations.push(
  // −μ Δu − λ ∇(∇·u) = f
  defineEquation({
    name: 'navier',
    title: 'Navier',
    fields: { u: { test: 'v', shape: 'vector' } },
    data: { mu: scalar('\\mu', '1'), lambda: scalar('\\lambda', '0') },
    terms: ({ u }, { v }, { mu, lambda }) => [
      cell(mu, weakGradient(u), weakGradient(v)),
      cell(lambda, weakDivergence(u), weakDivergence(v)),
      stabilizer(mu, u, v),
    ],
  }),
  // −Δu + h(u − w) = f and −Δw + g(w − u) = 0
  defineEquation({
    name: 'pair',
    title: 'Pair',
    fields: { u: { test: 'v', shape: 'scalar' }, w: { test: 'z', shape: 'scalar' } },
    data: { h: scalar('h', '0'), g: scalar('g', '0') },
    terms: ({ u, w }, { v, z }, { h, g }) => [
      cell(1, weakGradient(u), weakGradient(v)),
      cell(h, value(u), value(v)),
      minus(cell(h, value(w), value(v))),
      cell(1, weakGradient(w), weakGradient(z)),
      cell(g, value(w), value(z)),
      minus(cell(g, value(u), value(z))),
    ],
  }),
);

const mesh = { family: 'hexagons', n: 3 };
const method = { name: 'stabilized', k: 2 };
const free = { name: 'stabilizer-free', k: 2 };
const u = { field: 'u' };
const mass = [cell(1, value(u), value(u))];

describe('a study', () => {
  test('may add a mass term, whose action on constants follows: −Δu + u = 1 with u = 1 outside gives 1', () => {
    function* withMass(setup) {
      const model = yield* Model.of(setup);
      const { loads, fixed } = yield* model.data();
      return model.result([yield* model.solve(yield* model.operator(mass), loads, fixed)]);
    }
    const cache = new SolveCache();
    const scenario = scenarioOf(mesh, { exact: '1', source: '1' }, method);
    // The factors without the mass must not serve.
    finish(solve(scenario, cache));
    expect(finish(measureErrors([solutionOf(finish(runStudy(withMass, scenario, cache)))])).errors.l2).toBeLessThan(
      1e-13,
    );
  });
});

describe('a vector field', () => {
  const problem = { equation: 'navier', mu: '2', lambda: '7' };

  test.each([
    [mesh, ['x^2', 'x*y'], ['-25', '0'], ['25', 'y*2']],
    [{ family: 'cubes', n: 2 }, ['x^2', 'y*z', '0'], ['-18', '0', '-7'], ['18 + 7z', '0', '0']],
  ])('is exact on %j, with the source and the traction worked out by hand', (own, exact, source, traction) => {
    const boundary = [{ where: 'right', type: 'neumann', value: traction }];
    for (const solver of ['direct', 'iterative']) {
      const {
        errors,
        warnings,
        solver: used,
      } = report(own, { ...problem, exact, source, boundary }, { ...method, weighted: true }, { solver });
      expect(errors.l2).toBeLessThan(1e-9);
      expect(warnings).toEqual([]);
      expect(used.kind).toBe(solver === 'direct' ? 'cholesky' : 'cg');
    }
  });

  test('held by fluxes alone, has zero mean in each component', () => {
    expect(
      report(mesh, { ...problem, exact: ['x^2 + 5', 'x*y - y'], boundary: insulated() }, method).errors.l2,
    ).toBeLessThan(1e-11);
  });

  test('has an array for each component in a VTU file', () => {
    const [frame] = finish(solve(scenarioOf(mesh, { ...problem, source: ['1', '0'] }, method))).frames;
    expect([...writeVtu(frame)].join('').match(/Name="u\d\.\w+"/g)).toEqual(
      ['u1.u0', 'u1.weakGradient', 'u2.u0', 'u2.weakGradient'].map((name) => `Name="${name}"`),
    );
  });

  test('counts twice against the limit on memory', () => {
    const largest = (own) => refusal({ family: 'squares', n: 1400 }, own, method).remedies[0].change.mesh.n;
    expect(largest(problem)).toBeLessThan(largest({}) / Math.SQRT2);
  });
});

describe('the terms decide', () => {
  const exact = ['x^2', 'x*y'];

  test.each([
    ['3', 'cholesky'],
    ['1', 'lu'],
  ])('whether the system is symmetric: with g = %s it takes %s', (g, kind) => {
    const { solver, errors } = report(mesh, { equation: 'pair', h: '3', g, exact }, free);
    expect(solver.kind).toBe(kind);
    expect(errors.l2).toBeLessThan(1e-11);
  });

  test('that fields which are tied only to each other have no level', () => {
    expect(refusal(mesh, { equation: 'pair', h: '3', g: '1', exact, boundary: insulated() }, free).message).toMatch(
      /common level/,
    );
  });

  test('which fields a scenario has', () => {
    expect(refusal(mesh, { equation: 'pair', diffusion: '2' }, free).message).toMatch(
      /no field “diffusion”; its fields are exact, h, g, source/,
    );
    expect(refusal(mesh, { equation: 'pair', exact: ['x'] }, free)).toMatchObject({
      field: 'problem.exact',
      message: expect.stringMatching(/2 formulas/),
    });
    expect(refusal(mesh, { equation: 'wave' }, free).message).toMatch(/no equation “wave”/);
  });

  test('when factors are reused', () => {
    const cache = new SolveCache();
    const systemOf = (more) =>
      finish(solve(scenarioOf(mesh, { equation: 'pair', h: '1', ...more }, free), cache)).system;
    const first = systemOf({});
    expect(systemOf({ source: ['1', 'x'] })).toBe(first);
    expect(systemOf({ g: '1' })).not.toBe(first);
  });

  test('how the equation is typeset', () => {
    const problem = { equation: 'navier', mu: '2', lambda: '7' };
    expect(strongFormTeX(problem)).toEqual([
      '-\\nabla\\cdot(\\mu\\nabla \\exact{u}) -\\nabla(\\lambda\\nabla\\cdot \\exact{u}) = f',
    ]);
    expect(strongFormTeX({ equation: 'pair', h: '2' })).toEqual([
      '-\\Delta \\exact{u} + h\\exact{u} -h\\exact{w} = f_u',
      '-\\Delta \\exact{w} = f_w',
    ]);
    const { terms } = schemeTeX(scenarioOf(mesh, problem, { ...method, weighted: true }), 2);
    expect(terms[1]).toBe('{}+ (\\lambda\\,\\weak{\\nabla_{\\!w}\\cdot u_h}, \\nabla_{\\!w}\\cdot v)');
    const macros = Object.fromEntries(['cell', 'face', 'weak'].map((name) => [`\\${name}`, '{#1}']));
    for (const term of terms) expect(() => renderToString(term, { macros })).not.toThrow();
  });
});
