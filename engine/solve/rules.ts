import type { LocalElement } from '../element/element';
import { tabulate, tabulateRule, tabulateTraces, type QuadratureTable, type TraceTable } from '../element/tabulate';
import { column } from '../linalg/matrix';
import type { QuadratureSpec } from '../scenario/types';
import type { BoundarySide } from './boundary';
import type { Space } from './space';

/** The quadrature of each kind of integral. Its error is of higher order than that of any method. */
export interface Rules {
  /** For the bilinear form. Uniform coefficients need no more than exactness on products of polynomials. */
  form(element: LocalElement, uniform: boolean): QuadratureTable;
  load(element: LocalElement): QuadratureTable;
  errors(element: LocalElement): QuadratureTable;
  /** For data and coefficients on faces. */
  faceDegree: number;
  /** For Qb g and Qb u, which a scenario may make coarser. */
  projectionDegree: number;
}

/** Coarse cells see more of the data's variation, and are few enough to afford more points. */
function coarsenessMargin({ mesh }: Space): number {
  const across = mesh.cellCount ** (1 / mesh.dimension);
  const extraPoints = across < 4 ? 3 : across < 8 ? 2 : across < 16 ? 1 : 0;
  return 2 * (mesh.dimension === 2 ? extraPoints : Math.max(extraPoints - 1, 0));
}

export function rulesFor(space: Space, quadrature: QuadratureSpec = {}): Rules {
  const { cellDegree: k, faceDegree: l, liftingDegree = k } = space.scheme;
  const margin = coarsenessMargin(space);
  const dataRule = (element: LocalElement, degree: number): QuadratureTable =>
    quadrature.cell === 'centroid'
      ? { ...tabulate(element, column(element.basis.centre), [0]), weights: Float64Array.of(element.measure) }
      : tabulateRule(element, degree);
  const faceDegree = 2 * Math.max(k, l) + 5 + margin;
  return {
    form: (element, uniform) => {
      const j = element.gradient.degree;
      return dataRule(element, Math.max(2 * k, 2 * j, uniform ? 0 : k + j + 3 + margin));
    },
    // Lagrange elements have no superconvergence for the load to keep up with.
    load: (element) => dataRule(element, 2 * k + (space.scheme.unknowns === 'nodes' ? 1 : 3) + margin),
    errors: (element) =>
      tabulateRule(element, Math.max(2 * liftingDegree + 3 + margin, 2 * element.gradient.degree + 2)),
    faceDegree,
    projectionDegree: quadrature.face === undefined ? faceDegree : 2 * quadrature.face - 1,
  };
}

/** Tabulates something on boundary faces, once for each face of a shape. */
export function perShapeFace<T>(
  space: Space,
  compute: (element: LocalElement, face: number) => T,
): (side: BoundarySide) => T {
  const tables = new Map<number, T>();
  return ({ cell, localFace }) => {
    const shape = space.classes.shapeOfCell[cell];
    const key = localFace * space.elements.length + shape;
    if (!tables.has(key)) tables.set(key, compute(space.elements[shape], localFace));
    return tables.get(key) as T;
  };
}

export function boundaryTraces(space: Space, degree: number): (side: BoundarySide) => TraceTable {
  return perShapeFace(space, (element, face) => tabulateTraces(element, face, degree));
}
