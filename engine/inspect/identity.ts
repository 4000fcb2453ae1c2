// The definition of the weak gradient, with each of its terms found by a quadrature of its own.
import { monomials, monomialValues, polynomialCount } from '../basis/monomials';
import type { LocalElement } from '../element/element';
import {
  gradientEvaluator,
  polynomialValues,
  tabulateRule,
  tabulateTraces,
  weakGradientValues,
} from '../element/tabulate';
import { multiply, multiplyNT } from '../linalg/dense';
import { rowsOf, type Matrix } from '../linalg/matrix';
import { largestEntry } from '../linalg/vector';
import { placed } from './cell';
import { monomialNames, ROUND_OFF } from './polynomials';
import type { Subject } from './subject';

/** For each axis, the index of the monomial that is this component; −1 for zero. */
type TestField = number[];

/** (∇w v, q) = −(v0, ∇·q) + Σ ⟨vb, q·n⟩ = (∇v0, q) + ⟨vb − v0, q·n⟩ */
export interface Identity {
  /** (∇w v, q) */
  weak: number;
  /** −(v0, ∇·q) */
  inside: number;
  /** ⟨vb, q·n⟩ on each side. */
  sides: number[];
  /** (∇v0, q) */
  classical: number;
  /** ⟨vb − v0, q·n⟩ on the whole boundary. */
  gap: number;
}

/** Monomial fields that span the gradient's space or, for Λ_k, its polynomials. */
export function testFields({ shape: { dimension }, scheme, gradient }: LocalElement): TestField[] {
  const isRadial = scheme.gradient.space === 'raviart-thomas';
  const count = polynomialCount(dimension, gradient.degree - (isRadial ? 1 : 0));
  const axes = Array.from({ length: dimension }, (_, a) => a);
  const all = Array.from({ length: count }, (_, m) => m);
  const fields = all.flatMap((m) => axes.map((axis) => axes.map((a) => (a === axis ? m : -1))));
  if (!isRadial) return fields;
  const { lowered } = monomials(dimension, gradient.degree);
  const highest = all.slice(polynomialCount(dimension, gradient.degree - 2));
  return [...fields, ...highest.map((m) => axes.map((a) => lowered.findIndex((lower) => lower[a] === m)))];
}

/** In TeX, a string for each component. */
export function fieldNames({ shape, gradient }: LocalElement, fields: TestField[]): string[][] {
  const names = monomialNames('xyz'.slice(0, shape.dimension), gradient.degree);
  return fields.map((field) => field.map((m) => names[m] ?? '0'));
}

function fieldValues(
  subject: Subject,
  q: TestField,
  points: Matrix,
): { components: Float64Array[]; divergence: Float64Array } {
  const { degree } = subject.element.gradient;
  const { exponents, lowered } = monomials(points.rows, degree);
  const values = monomialValues(placed(subject, points), degree);
  const monomial = (m: number): Float64Array => (m < 0 ? new Float64Array(points.cols) : rowsOf(values, m, 1).data);
  const divergence = new Float64Array(points.cols);
  q.forEach((m, a) => {
    if (m >= 0) monomial(lowered[m][a]).forEach((value, p) => (divergence[p] += exponents[m][a] * value));
  });
  return { components: q.map(monomial), divergence };
}

function integral(weights: Float64Array, f: Float64Array, g: Float64Array): number {
  return weights.reduce((sum, weight, p) => sum + weight * f[p] * g[p], 0);
}

function total(terms: number[]): number {
  return terms.reduce((sum, term) => sum + term, 0);
}

/** `v` is a row of unknowns. */
export function identityOf(subject: Subject, v: Matrix, q: TestField): Identity {
  const { element, sides } = subject;
  const { cellDegree, faceDegree } = element.scheme;
  const degree = element.gradient.degree + Math.max(element.gradient.degree, cellDegree, faceDegree);
  const table = tabulateRule(element, degree);
  const v0 = multiplyNT(v, element.value);
  const { components, divergence } = fieldValues(subject, q, table.points);
  const against = (field: Matrix[]): number =>
    total(field.map(({ data }, a) => integral(table.weights, data, components[a])));

  const onSides = sides.map(({ face }) => {
    const trace = tabulateTraces(element, face, degree);
    const own = fieldValues(subject, q, trace.rule.points).components;
    const flux = own[0].map((_, p) => trace.measure * total(own.map((values, a) => values[p] * trace.normal[a])));
    const [ofVb, ofV0] = [trace.vb, trace.v0].map((part) => integral(trace.rule.weights, multiply(v, part).data, flux));
    return { ofVb, ofV0, size: trace.measure * Math.max(...own.map(largestEntry)) };
  });
  const noise = ROUND_OFF * largestEntry(v.data) * total(onSides.map(({ size }) => size));
  const clean = (value: number): number => (Math.abs(value) <= noise ? 0 : value);
  return {
    weak: clean(against(weakGradientValues(table, v))),
    inside: clean(-integral(table.weights, polynomialValues(table, v0).data, divergence)),
    sides: onSides.map(({ ofVb }) => clean(ofVb)),
    classical: clean(against(gradientEvaluator(table, cellDegree)(v0))),
    gap: clean(total(onSides.map(({ ofVb, ofV0 }) => ofVb - ofV0))),
  };
}
