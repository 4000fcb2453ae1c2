import { unset, type Matrix } from '../linalg/matrix';
import { memoize } from '../memo';

/** The dimension of P_degree; 0 for a negative degree. */
export function polynomialCount(variables: number, degree: number): number {
  if (degree < 0) return 0;
  let count = 1;
  for (let i = 1; i <= variables; i++) count = (count * (degree + i)) / i;
  return count;
}

/** All ways to write `total` as a sum of `parts` whole numbers, the first part falling. */
export function compositions(parts: number, total: number): number[][] {
  if (total < 0) return [];
  if (parts === 1) return [[total]];
  return Array.from({ length: total + 1 }, (_, rest) =>
    compositions(parts - 1, rest).map((tail) => [total - rest, ...tail]),
  ).flat();
}

interface Monomials {
  /** By rising degree, so that a lower space is a leading part: 1, x, y, x², xy, y², … */
  exponents: number[][];
  /** For each monomial and axis, the index of the monomial with one power less; −1 if there is none. */
  lowered: number[][];
}

export const monomials = memoize((variables: number, degree: number): Monomials => {
  const exponents = Array.from({ length: degree + 1 }, (_, total) => compositions(variables, total)).flat();
  const indexOf = new Map(exponents.map((powers, index) => [powers.join(), index]));
  const lowered = exponents.map((powers) =>
    powers.map((power, axis) => indexOf.get(powers.with(axis, power - 1).join()) ?? -1),
  );
  return { exponents, lowered };
});

/** A row for each monomial and a column for each point. */
export function monomialValues(points: Matrix, degree: number): Matrix {
  const { rows: variables, cols: count, data: x } = points;
  const { lowered } = monomials(variables, degree);
  const values = unset(lowered.length, count);
  const { data } = values;
  data.fill(1, 0, count);
  for (let i = 1; i < lowered.length; i++) {
    let axis = 0;
    while (lowered[i][axis] < 0) axis++;
    const to = i * count;
    const from = lowered[i][axis] * count;
    const along = axis * count;
    for (let p = 0; p < count; p++) data[to + p] = data[from + p] * x[along + p];
  }
  return values;
}
