import { expect, test } from 'vitest';
import { compile, constant, constantValue, negate, product, sum } from '../../engine/formula';
import { FUNCTIONS } from '../../engine/formula/names';
import { Tape } from '../../engine/formula/tape';
import { at, derive, parse } from './support';

test.each([...FUNCTIONS])('%s has the derivatives of its difference quotients', (name, { arity }) => {
  const inner = `${name.endsWith('cosh') ? 1.2 : 0.2} + x^2 y`;
  const f = parse(`${name}(${inner}${arity === 1 ? '' : ', x + y'})`);
  for (const g of [f, derive(f, 0)]) {
    const quotient = (at(g, 0.6 + 1e-6, 0.7) - at(g, 0.6 - 1e-6, 0.7)) / 2e-6;
    expect(at(derive(g, 0), 0.6, 0.7)).toBeCloseTo(quotient, 6);
  }
});

test.each<[string, number, number, number]>([
  ['x^2', 0, 0, 2],
  ['x^3', -2, 12, -12],
  ['x^1 + x^0', 0, 1, 0],
  ['x^(n+1)', 0, 0, 2],
  ['x^n', 0, 1, 0],
  ['x^2.5', 0, 0, 0],
  ['r^2', 0, 0, 2],
  ['r^4', 0, 0, 0],
  ['|x|^2', 0, 0, 2],
  ['max(x, 0)^1.5', -1, 0, 0],
  ['sqrt(max(0, x))', -1, 0, 0],
  ['x > 0 ? sqrt(x) : x^2', -1, -2, 2],
  ['sqrt(y) + x', 1, 1, 0],
  ['tanh(1e6 x)', 1, 0, 0],
])('%s has no spurious NaN at (%d, 0)', (text, x, first, second) => {
  const f = parse(text, { n: 1 });
  expect(at(derive(f, 0), x, 0)).toBeCloseTo(first, 13);
  expect(at(derive(f, 0, 0), x, 0)).toBeCloseTo(second, 13);
});

test('a true singularity is not hidden', () => {
  expect(Number.isFinite(at(derive(parse('r^(2/3)'), 0), 0, 0))).toBe(false);
});

test('builders and derivatives know what is constant', () => {
  expect(constantValue(derive(parse('3x^2 + 2xy'), 0, 0))).toBe(6);
  expect(constantValue(derive(parse('x < 0.5 ? 1 : 10'), 0))).toBe(0);
  expect(constantValue(sum(product(constant(0), parse('x')), negate(product()), sum()))).toBe(-1);
});

test('the longest and the deepest formulas have second derivatives', () => {
  expect(at(derive(parse('x'.repeat(4000)), 0, 0), 1, 0)).toBe(4000 * 3999);
  expect(at(derive(parse(`x${'/x'.repeat(1999)}`), 0, 0), 1, 0)).toBe(1998 * 1999);
  // The n-fold sine is x − n x³/6 + …
  expect(at(derive(parse(`${'sin('.repeat(50)}x${')'.repeat(50)}`), 0, 0, 0), 0, 0)).toBe(-50);
});

test('fused sines and cosines are within two units in the last place', () => {
  const angles = [0, 1e-300, 1e22, -3e9];
  for (let i = -2000; i < 2000; i++) angles.push(i / 317, i * 499.1, (i * Math.PI) / 2);
  const out = [new Float64Array(angles.length), new Float64Array(angles.length)];
  compile([parse('cos(x)'), parse('sin(x)')])(Float64Array.from(angles), angles.length, out);
  const close = (a: number, b: number) => Math.abs(a - b) <= 2 * Number.EPSILON * Math.abs(b);
  expect(angles.filter((t, i) => !close(out[0][i], Math.cos(t)) || !close(out[1][i], Math.sin(t)))).toEqual([]);
});

test('equal subexpressions share an entry, whatever the order of their factors', () => {
  const tape = new Tape();
  const u = parse('sin(pi x) sin(pi y)');
  const source = negate(sum(derive(u, 0, 0), derive(u, 1, 1)));
  expect(tape.record(source)).toBe(tape.record(parse('sin(y pi) 2pi^2 sin(x pi)')));
  expect(tape.record(parse('x - y'))).not.toBe(tape.record(parse('y - x')));
});

test('gathering factors does not overflow', () => {
  expect(at(parse('(1e200 x)(1e200 y)'), 1e-200, 1e-200)).toBeCloseTo(1, 14);
});
