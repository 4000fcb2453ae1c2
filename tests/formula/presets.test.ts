import { expect, test } from 'vitest';
import { product, sum } from '../../engine/formula';
import { presets } from '../../engine/scenario/presets';
import { at, derive, parse } from './support';

function scalarProblem(id: string, changes = {}) {
  const { problem } = presets.find((preset) => preset.id === id)!;
  const parameters = { ...problem.parameters, ...changes };
  const u = parse(problem.exact!, parameters);
  const a = parse((problem.diffusion as string) ?? '1', parameters);
  const flux = ([0, 1] as const).map((axis) => product(a, derive(u, axis)));
  return { u, a, flux, divergence: sum(derive(flux[0], 0), derive(flux[1], 1)) };
}

test('ids are distinct, and the sine comes first', () => {
  expect(new Set(presets.map(({ id }) => id)).size).toBe(presets.length);
  expect(presets[0].id).toBe('sine');
});

test.each(presets)('$id has finite data', ({ problem, dimension }) => {
  const { exact, diffusion, convection, reaction, source, parameters } = problem;
  for (const text of [exact, diffusion, convection, reaction, source].flat(2).filter((each) => each !== undefined)) {
    const f = parse(text, parameters, dimension);
    expect(Number.isFinite(at(sum(f, derive(f, 0, 1)), 0.3, 0.6, 0.8)), text).toBe(true);
  }
});

test('the corner solution is harmonic, and zero on the re-entrant sides', () => {
  const { u, divergence } = scalarProblem('l-shape-corner');
  for (const value of [at(u, 0.5, -0), at(u, 0, -0.5), at(u, 0, 0), at(divergence, -0.3, -0.4)]) {
    expect(value).toBeCloseTo(0, 13);
  }
});

test('Kellogg’s solution is harmonic in each quadrant, with u and its flux continuous across the axes', () => {
  const { u, a, flux, divergence } = scalarProblem('kellogg');
  expect(at(a, 1, 1)).toBeCloseTo(161.4476387975881, 10);
  for (let quarter = 0; quarter < 4; quarter++) {
    const point = (turn: number) => [Math.cos, Math.sin].map((f) => 0.6 * f((quarter * Math.PI) / 2 + turn));
    for (const f of [u, flux[(quarter + 1) % 2]]) {
      expect(at(f, ...point(1e-8)) / at(f, ...point(-1e-8))).toBeCloseTo(1, 6);
    }
    expect(at(a, ...point(1e-8))).not.toBe(at(a, ...point(-1e-8)));
    expect(at(divergence, ...point(0.5))).toBeCloseTo(0, 12);
  }
});

test('u and its flux are continuous between the two materials', () => {
  const { u, flux } = scalarProblem('jump');
  for (const f of [u, flux[0]]) expect(at(f, 0.5 - 1e-12, 0.3)).toBeCloseTo(at(f, 0.5 + 1e-12, 0.3), 9);
});

test.each([1, 0.05, 1e-6])('the boundary layer solves its equation at eps = %d', (eps) => {
  const { u, divergence } = scalarProblem('boundary-layer', { eps });
  const profile = (t: number) => t - (Math.exp((t - 1) / eps) * Math.expm1(-t / eps)) / Math.expm1(-1 / eps);
  for (const x of [0, 0.4, 1 - eps, 1]) {
    const source = at(sum(derive(u, 0), derive(u, 1)), x, 0.5) - at(divergence, x, 0.5);
    expect(source).toBeCloseTo(profile(x) + profile(0.5), 8);
    expect(at(u, x, 1)).toBeCloseTo(0, 14);
  }
});
