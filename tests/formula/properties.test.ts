import fc from 'fast-check';
import katex from 'katex';
import { expect, test } from 'vitest';
import { compile, toTeX } from '../../engine/formula';
import { at, derive, parse, refusal } from './support';

/** A formula's text beside its meaning, written without the engine. */
type Sample = [text: string, value: (x: number, y: number, z: number) => number];

const leaves: Sample[] = [
  ['x', (x) => x],
  ['y', (_, y) => y],
  ['z', (_, __, z) => z],
  ['r', Math.hypot],
  ['theta', (x, y) => Math.atan2(y, x)],
  ['pi', () => Math.PI],
  ['eps', () => 0.25],
  ['0', () => 0],
  ['1', () => 1],
  ['1.5', () => 1.5],
];
const forms: [string, (a: number, b: number) => number][] = [
  ['A+B', (a, b) => a + b],
  ['A-B', (a, b) => a - b],
  ['AB', (a, b) => a * b],
  ['-A', (a) => -a],
  ['A^3', (a) => a ** 3],
  ['A/(2+B^2)', (a, b) => a / (2 + b * b)],
  ['(1+A^2)^-1.5', (a) => (1 + a * a) ** -1.5],
  ['ln(1+A^2)', (a) => Math.log(1 + a * a)],
  ['(2+cosA)^sinB', (a, b) => (2 + Math.cos(a)) ** Math.sin(b)],
  ['sinAcosA', (a) => Math.sin(a) * Math.cos(a)],
  ['e^tanhA', (a) => Math.exp(Math.tanh(a))],
  ['|A-0.123|', (a) => Math.abs(a - 0.123)],
  ['max(A,B)', Math.max],
  ['A<0.777 ? A : B', (a, b) => (a < 0.777 ? a : b)],
];
const sample = fc.letrec<{ tree: Sample }>((tie) => ({
  tree: fc.oneof({ maxDepth: 4 }, fc.constantFrom(...leaves), {
    weight: 4,
    arbitrary: fc
      .tuple(fc.constantFrom(...forms), tie('tree'), tie('tree'))
      .map(([[form, f], a, b]): Sample => [
        form.replace(/[AB]/g, (slot) => `(${(slot === 'A' ? a : b)[0]})`),
        (...p) => f(a[1](...p), b[1](...p)),
      ]),
  }),
})).tree;

const read = (text: string) => parse(text, { eps: 0.25 }, 3);
const settings = { seed: 2718, numRuns: 300 };

test('a batch of formulas agrees with direct evaluation, at any count', () => {
  const property = fc.property(
    fc.array(sample, { maxLength: 5 }),
    fc.integer({ min: 0, max: 600 }),
    (samples, count) => {
      const points = Float64Array.from({ length: 3 * count }, (_, i) => ((i + 1) * Math.SQRT2) % 1);
      const out = samples.map(() => new Float64Array(count + 1).fill(-7));
      const evaluate = compile(samples.map(([text]) => read(text)));
      evaluate(
        new Float64Array(3),
        1,
        samples.map(() => new Float64Array(1)),
      );
      evaluate(points, count, out);
      samples.forEach(([, value], i) => {
        const errors = out[i].map((got, p) => {
          const expected = p < count ? value(points[p], points[count + p], points[2 * count + p]) : -7;
          return Math.abs(got - expected) / (1 + Math.abs(expected));
        });
        expect(Math.max(...errors)).toBeLessThan(1e-10);
      });
    },
  );
  fc.assert(property, settings);
});

test('first and second derivatives agree with finite differences', () => {
  const axis = fc.constantFrom(0, 1, 2);
  const point = [0.3141, 0.5926, 0.8535];
  const property = fc.property(sample, axis, axis, ([text], i, j) => {
    for (const f of [read(text), derive(read(text), j)]) {
      const shifted = (h: number) => at(f, ...point.map((t, k) => (k === i ? t + h : t)));
      const quotient = (shifted(1e-6) - shifted(-1e-6)) / 2e-6;
      const scale = 1 + Math.abs(quotient) + Math.abs(shifted(0));
      expect(Math.abs(at(derive(f, i), ...point) - quotient)).toBeLessThan(1e-6 * scale);
    }
  });
  fc.assert(property, settings);
});

test('KaTeX accepts formulas and their derivatives', () => {
  const property = fc.property(sample, ([text]) => {
    for (const f of [read(text), derive(read(text), 0)]) {
      expect(katex.renderToString(toTeX(f), { strict: 'error', output: 'mathml' })).toContain('<math');
    }
  });
  fc.assert(property, { ...settings, numRuns: 100 });
});

test('any string gives a formula that KaTeX accepts, or an error with its place', () => {
  const pieces = fc.constantFrom(...'xye21.+-*/^()[]|,?:<=!&²√π ', 'sin', 'max', 'sqrt', ' or ', 'floor', '⁻¹', '1e-9');
  const strings = fc.oneof(
    { weight: 9, arbitrary: fc.string({ unit: pieces, maxLength: 7 }) },
    fc.string({ unit: 'binary' }),
  );
  const property = fc.property(strings, (text) => {
    const fault = refusal(text);
    if (fault) expect(fault.position).toBeLessThanOrEqual(text.length);
    else expect(katex.renderToString(toTeX(parse(text)), { strict: 'error', output: 'mathml' })).toContain('<math');
  });
  fc.assert(property, { ...settings, numRuns: 10_000 });
});
