import { polynomialValues, tabulateRule } from '../element/tabulate';
import { multiplyNT } from '../linalg/dense';
import type { Matrix } from '../linalg/matrix';
import { projected, SPARE_DEGREE } from './functions';
import { ROUND_OFF } from './polynomials';
import type { Subject } from './subject';

export interface Lift {
  /** Qh u, as a row of unknowns. */
  pieces: Matrix;
  /** Lh Qh u, as a row of coefficients. */
  lifted: Matrix;
  /** ‖u − Q0 u‖ and ‖u − Lh Qh u‖ on the cell. */
  errors: { projected: number; lifted: number };
}

/** For a method that has a lifting. */
export function liftOf(subject: Subject, u: (points: Matrix) => Matrix): Lift {
  const { element } = subject;
  const pieces = projected(subject, u);
  const lifted = multiplyNT(pieces, element.lifting as Matrix);
  const table = tabulateRule(element, 2 * element.scheme.cellDegree + SPARE_DEGREE);
  const exact = u(table.points).data;
  const distanceTo = (value: (p: number) => number): number =>
    Math.sqrt(table.weights.reduce((sum, weight, p) => sum + weight * (exact[p] - value(p)) ** 2, 0));
  const errorOf = (coefficients: Matrix): number => {
    const { data } = polynomialValues(table, coefficients);
    const error = distanceTo((p) => data[p]);
    return error <= 10 * ROUND_OFF * distanceTo(() => 0) ? 0 : error;
  };
  return { pieces, lifted, errors: { projected: errorOf(multiplyNT(pieces, element.value)), lifted: errorOf(lifted) } };
}
