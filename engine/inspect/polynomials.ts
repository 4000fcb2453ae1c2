// Polynomials as a hand calculation writes them: in the monomials of the cell's own coordinates.
import { monomials } from '../basis/monomials';
import type { PolynomialBasis } from '../basis/polynomials';
import { multiply } from '../linalg/dense';
import { block, zeros, type Matrix } from '../linalg/matrix';
import { largestEntry } from '../linalg/vector';
import type { Vector } from '../mesh/vector';
import type { Subject } from './subject';

/** Below this share of the terms that it was summed from, a number is round-off. */
export const ROUND_OFF = 1e-13;

/** In TeX: 1, x, y, x^{2}, … */
export function monomialNames(letters: string, degree: number): string[] {
  return monomials(letters.length, degree).exponents.map(
    (powers) =>
      powers.map((power, a) => (power === 0 ? '' : letters[a] + (power > 1 ? `^{${power}}` : ''))).join('') || '1',
  );
}

/** A row of monomial coefficients for each function of the basis, whose coordinates start at `origin`. */
function expansion({ axes, centre, transform }: PolynomialBasis, degree: number, origin: Vector): Matrix {
  const dimension = axes.cols;
  const { lowered } = monomials(dimension, degree);
  const count = lowered.length;
  const powers = zeros(count, count);
  const { data } = powers;
  data[0] = 1;
  for (let i = 1; i < count; i++) {
    // Each monomial in the basis's own variables is an earlier one times one of those, which is affine in x.
    const variable = lowered[i].findIndex((index) => index >= 0);
    const from = lowered[i][variable] * count;
    for (let a = 0; a < dimension; a++) {
      const slope = axes.data[variable * dimension + a];
      for (let m = 0; m < count; m++) {
        const raised = lowered[m][a] < 0 ? 0 : data[from + lowered[m][a]];
        data[i * count + m] += slope * (raised - (centre[a] + origin[a]) * data[from + m]);
      }
    }
  }
  return multiply(block(transform, 0, 0, count, count), powers);
}

/**
 * Rewrites polynomials, a row of coefficients each, in monomials. `sizes` has for each row the size against which
 * its round-off is to be judged; what is no more than that becomes zero.
 */
export function inMonomials(
  rows: Matrix,
  sizes: number[],
  basis: PolynomialBasis,
  degree: number,
  origin: Vector,
): Matrix {
  const change = expansion(basis, degree, origin);
  const reach = new Float64Array(change.cols);
  change.data.forEach((value, i) => (reach[i % change.cols] = Math.max(reach[i % change.cols], Math.abs(value))));
  return cleaned(multiply(rows, change), sizes, reach);
}

/** Sets to zero, in place, each entry that is round-off beside the product of its row's size and its column's. */
export function cleaned(matrix: Matrix, rowSizes: ArrayLike<number>, columnSizes: ArrayLike<number>): Matrix {
  const { cols, data } = matrix;
  for (let i = 0; i < data.length; i++) {
    if (Math.abs(data[i]) <= ROUND_OFF * rowSizes[Math.floor(i / cols)] * columnSizes[i % cols]) data[i] = 0;
  }
  return matrix;
}

export function rowSizes({ rows, cols, data }: Matrix): number[] {
  return Array.from({ length: rows }, (_, i) => largestEntry(data.subarray(i * cols, (i + 1) * cols)));
}

/** A polynomial as its terms that are not zero. */
export type Terms = { coefficient: number; monomial: string }[];

/** From its coefficients in the monomials. */
export function termsOf({ shape }: Subject, degree: number, coefficients: Float64Array): Terms {
  return monomialNames('xyz'.slice(0, shape.dimension), degree)
    .map((monomial, m) => ({ coefficient: coefficients[m], monomial }))
    .filter(({ coefficient }) => coefficient !== 0);
}

/** A fit loses some digits, and its data come from a quadrature. */
const NOISE_OF_A_FIT = 1e4;

/** A fitted polynomial, from a row of its coefficients in the cell's orthonormal basis. */
export function written(subject: Subject, coefficients: Matrix, degree: number): Terms {
  const sizes = [NOISE_OF_A_FIT * largestEntry(coefficients.data)];
  return termsOf(subject, degree, inMonomials(coefficients, sizes, subject.element.basis, degree, subject.origin).data);
}
