import { zeros, type Matrix } from '../linalg/matrix';
import { allocate } from '../linalg/pool';
import { memoize } from '../memo';
import { simplexMeasure } from '../mesh/geometry';
import type { Dimension } from '../mesh/mesh';
import { gaussJacobi } from './gauss';

/** A rule for mean values: its weights add up to one. Here and throughout, points are the columns of a matrix. */
export interface Rule {
  points: Matrix;
  weights: Float64Array;
}

/** Simplices of any one dimension, with their corners in a space of `dimension`. */
export interface Simplices {
  dimension: Dimension;
  points: Float64Array;
  simplices: number[][];
}

/** A Gauss rule on the cube, collapsed onto the simplex. */
const collapsedRule = memoize((dimension: number, n: number): Rule => {
  const count = n ** dimension;
  const points = zeros(dimension + 1, count);
  const weights = new Float64Array(count).fill(1);
  points.data.fill(1, 0, count);
  for (let axis = 1; axis <= dimension; axis++) {
    const gauss = gaussJacobi(n, dimension - axis);
    for (let p = 0; p < count; p++) {
      const i = Math.floor(p / n ** (axis - 1)) % n;
      points.data[axis * count + p] = points.data[p] * gauss.nodes[i];
      points.data[p] *= 1 - gauss.nodes[i];
      weights[p] *= gauss.weights[i];
    }
  }
  return { points, weights };
});

/** A rule on a simplex that is exact to the given degree, in barycentric coordinates. */
export function referenceRule(dimension: number, degree: number): Rule {
  return collapsedRule(dimension, Math.floor(degree / 2) + 1);
}

/** The same barycentric points in each simplex, one simplex after the other. */
export function mapToSimplices({ dimension, points, simplices }: Simplices, barycentric: Matrix): Matrix {
  const { rows: corners, cols: count, data: lambda } = barycentric;
  const mapped = zeros(dimension, simplices.length * count);
  const to = mapped.data;
  for (let s = 0; s < simplices.length; s++) {
    for (let axis = 0; axis < dimension; axis++) {
      const start = axis * mapped.cols + s * count;
      for (let corner = 0; corner < corners; corner++) {
        const coordinate = points[simplices[s][corner] * dimension + axis];
        for (let p = 0; p < count; p++) to[start + p] += coordinate * lambda[corner * count + p];
      }
    }
  }
  return mapped;
}

export function measuresOf({ dimension, points, simplices }: Simplices): number[] {
  return simplices.map((ids) => simplexMeasure(points, dimension, ids));
}

/** A rule on the union of some simplices that is exact to the given degree on each. */
export function ruleOn(region: Simplices, degree: number): Rule {
  const reference = referenceRule(region.simplices[0].length - 1, degree);
  const points = mapToSimplices(region, reference.points);
  if (region.simplices.length === 1) return { points, weights: reference.weights };
  const measures = measuresOf(region);
  const total = measures.reduce((sum, measure) => sum + measure);
  const count = reference.weights.length;
  const weights = allocate(points.cols);
  for (let s = 0; s < measures.length; s++) {
    for (let p = 0; p < count; p++) weights[s * count + p] = (measures[s] / total) * reference.weights[p];
  }
  return { points, weights };
}

/** The weighted mean of each row. */
export function meansOf({ rows, cols, data }: Matrix, weights: Float64Array): Float64Array {
  const means = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let p = 0; p < cols; p++) sum += weights[p] * data[i * cols + p];
    means[i] = sum;
  }
  return means;
}
