import { describe, expect, test } from 'vitest';
import { checkParameterName, constantValue, unknownNames } from '../../engine/formula';
import { at, parse, refusal } from './support';

const { sin, cos, exp, sqrt, log, PI, E } = Math;
const [x, y] = [0.3, 0.7];

describe('formulas as people type them', () => {
  test.each<[string, number]>([
    ['-x^2', -x * x],
    ['2^3^2', 512],
    ['x(1-x)', x * (1 - x)],
    ['2pi x', 2 * PI * x],
    ['xy', x * y],
    ['pix', PI * x],
    ['x**3', x ** 3],
    ['x.^2.*y./2', (x * x * y) / 2],
    ['π − 2·x² × y³', PI - 2 * x * x * y ** 3],
    ['x⁻¹²', x ** -12],
    ['√x y + √(x+1)^2', sqrt(x) * y + x + 1],
    ['r cos θ', x],
    ['e^x', exp(x)],
    ['e^-x^2', exp(-x * x)],
    ['2e^x', 2 * exp(x)],
    ['1e-3', 0.001],
    ['2e-x', 2 * E - x],
    ['.5x+2.', 2.15],
    ['ln(x)+log(y)', log(x * y)],
    ['log10(1000)+log2(8)', 6],
    ['Sin(Pi*x)', sin(PI * x)],
    ['sin(pi x)sin(pi y)', sin(PI * x) * sin(PI * y)],
    ['sin πx cos πy', sin(PI * x) * cos(PI * y)],
    ['sinx * cosy + 1', sin(x) * cos(y) + 1],
    ['xsinh(y)', x * Math.sinh(y)],
    ['sin^2(x)+cos²x', 1],
    ['sin(x)^2', sin(x) ** 2],
    ['|x-y|', 0.4],
    ['||x-y|-1|', 0.6],
    ['2|x||y|', 2 * x * y],
    ['ln|x-1|', log(y)],
    ['x^-2', x ** -2],
    ['x^2y', x * x * y],
    ['x^-2.5', x ** -2.5],
    ['1/2x', x / 2],
    ['1-2-3', -4],
    ['8/4/2', 1],
    ['[x+{y}]\u00a0*\u20092', 2],
    ['Exp[x]', exp(x)],
    ['0<x<0.2', 0],
    ['0.2<x≤y<1', 1],
    ['x>1 || y>0 && x<0', 0],
    ['|x|>1||y>0', 1],
    ['not x>1 and y>0', 1],
    ['!(x<1) or 0', 0],
    ['x == 0.1+0.2', 1],
    ['x != 0.3001', 1],
    ['x>1 ? 1 : y>1 ? 2 : 3', 3],
    ['x<1 ? 5 : sqrt(-x)', 5],
    ['max(x,y,0.5)-min(x,y)', 0.4],
    ['pow(x,y)', x ** y],
    ['arctan(y/x)-atan2(y,x)+sec(x)', 1 / cos(x)],
  ])('%s', (text, expected) => {
    expect(Math.abs(at(parse(text), x, y) - expected)).toBeLessThanOrEqual(1e-14 * Math.abs(expected));
  });

  test('r includes z only in 3D', () => {
    expect(at(parse('r'), 3, 4)).toBe(5);
    expect(at(parse('r', {}, 3), 1, 2, 2)).toBe(3);
  });

  test('theta is continuous on the closed L-shape', () => {
    const theta = parse('theta');
    for (const zero of [0, -0, 1e-17, -1e-17]) {
      expect(at(theta, 1, zero)).toBeCloseTo(0, 14);
      expect(at(theta, -1, zero)).toBeCloseTo(PI, 14);
      expect(at(theta, zero, -1)).toBeCloseTo(1.5 * PI, 14);
    }
  });
});

describe('bad input', () => {
  test.each<[string, number, RegExp]>([
    ['', 0, /empty/],
    ['x +', 3, /ends after “\+”/],
    ['x */ y', 3, /missing before “\/” at column 4/],
    ['sin(x', 3, /never closed/],
    ['x)', 1, /closes nothing/],
    ['(x]', 2, /does not match/],
    ['2*sni(x)', 2, /Did you mean “sin”/],
    ['sqr(x)', 0, /“sqrt”/],
    ['X+1', 0, /Did you mean “x”/],
    ['x2', 0, /x\^2/],
    ['u = x', 0, /follows the equals/],
    ['xyz', 2, /two dimensions/],
    ['0,5*x', 1, /0\.5, not 0,5/],
    ['sin(0,5)', 0, /0\.5, not 0,5/],
    ['1 000', 2, /operator is missing/],
    ['1.2.3', 3, /operator is missing/],
    ['sin pi*x', 0, /needs brackets/],
    ['sin x^2', 0, /needs brackets/],
    ['sin x/2', 0, /needs brackets/],
    ['sin', 0, /needs brackets/],
    ['sin^-1(x)', 4, /ambiguous/],
    ['sin⁻¹(x)', 3, /ambiguous/],
    ['atan2(x)', 0, /two arguments/],
    ['x ? 1', 2, /has no “:”/],
    ['x<0 | y<0', 4, /\|\|/],
    ['\\sin x', 0, /TeX/],
    ['x # y', 2, /“#”/],
    ['1e999', 0, /too large/],
    ['constructor', 0, /Unknown name/],
    ['__proto__', 0, /Unknown name/],
    ['toString(x)', 0, /Unknown name/],
  ])('%j', (text, position, message) => {
    expect(refusal(text)).toMatchObject({
      kind: 'input',
      field: 'problem.exact',
      position,
      message: expect.stringMatching(message),
    });
  });

  test('length and nesting have limits', () => {
    expect(refusal('x'.padEnd(4000))).toBeUndefined();
    expect(refusal('x'.padEnd(4001))?.kind).toBe('limit');
    expect(refusal(`${'('.repeat(50)}x${')'.repeat(50)}`)).toBeUndefined();
    for (const prefix of ['(', '-', '+', '!', '√', 'x^', 'sin(', 'sin^', 'x?1:', '|']) {
      expect(refusal(`${prefix.repeat(51)}x`)?.kind, prefix).toBe('limit');
    }
  });
});

describe('parameters', () => {
  test('carry their value, also run together or in Greek', () => {
    expect(at(parse('epsx + ε + κ + R', { eps: 2, kappa: 10, R: 100 }), x, y)).toBeCloseTo(112.6, 12);
    expect(constantValue(parse('constructor', { constructor: 4 }))).toBe(4);
    expect(constantValue(parse('eps > 1 ? 2eps : x', { eps: 2 }))).toBe(4);
    expect(constantValue(parse('eps x', { eps: 2 }))).toBeNull();
    expect(refusal('eps', { eps: NaN })?.message).toMatch(/not a finite number/);
  });

  test('have names of their own', () => {
    expect(['eps', 'Pe', 'k_1', 'E'].map(checkParameterName)).toEqual([null, null, null, null]);
    for (const name of ['', 'x', 'z', 'Pi', 'sin', 'and', '2a', 'a b', '__proto__', 'a'.repeat(25)]) {
      expect(checkParameterName(name), name).toEqual(expect.any(String));
    }
  });

  test('are offered for unknown names, even in an unfinished formula', () => {
    expect(unknownNames('eps*xy + a sin(eps + κ + __proto__ +', { a: 1 })).toEqual(['eps', 'kappa']);
  });
});
