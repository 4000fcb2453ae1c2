import { inputError } from '../fault';
import { compile, type Formula } from '../formula';
import type { Matrix } from '../linalg/matrix';
import { allFinite } from '../linalg/vector';

/** A formula, with what to call it and which field to blame if it fails. */
export interface Datum {
  formula: Formula;
  field: string;
  name: string;
}

/** The values of some formulas at the points, all finite. They hold until the next call. */
export type Sampler = (points: Matrix) => Float64Array[];

export function placeOf(points: Matrix, p: number): string {
  const coordinates = Array.from({ length: points.rows }, (_, a) => +points.data[a * points.cols + p].toPrecision(4));
  return `(${coordinates.join(', ')})`;
}

export function samplerOf(data: Datum[]): Sampler {
  const evaluate = compile(data.map(({ formula }) => formula));
  let storage = new Float64Array(0);
  return (points) => {
    const count = points.cols;
    if (storage.length < data.length * count) storage = new Float64Array(data.length * count);
    const values = data.map((_, i) => storage.subarray(i * count, (i + 1) * count));
    if (evaluate(points.data, count, values)) return values;
    const bad = values.findIndex((own) => !allFinite(own));
    const p = values[bad].findIndex((value) => !Number.isFinite(value));
    const cause = Number.isNaN(values[bad][p]) ? 'undefined' : 'infinite';
    throw inputError(
      data[bad].field,
      `${data[bad].name} is not finite at ${placeOf(points, p)}: it is ${cause} there.`,
    );
  };
}
