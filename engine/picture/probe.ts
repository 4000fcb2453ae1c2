import { locator } from '../basis/locate';
import { tabulate, weakGradientValues } from '../element/tabulate';
import { column } from '../linalg/matrix';
import { elementOf, localUnknowns, type DiscreteFunction } from '../system/functions';
import { faceField, facePlanes, hasFaceValues } from './faces';
import { fieldsOf, type Quantity } from './fields';
import type { Probe } from './picture';

/** ∇w v at a point, in its shape's coordinates, of one simplex of the gradient's cut. */
export function weakGradientAt(v: DiscreteFunction, cell: number, simplex: number, point: Float64Array): number[] {
  const element = elementOf(v.space, cell);
  const table = tabulate(element, column(point), [element.gradient.pieces.length > 1 ? simplex : 0]);
  return weakGradientValues(table, localUnknowns(v, [cell])).map(({ data }) => data[0]);
}

/** vb is reported within this share of a cell's width from a face. */
const nearFace = 0.12;

function faceValueNear(v: DiscreteFunction, cell: number, point: Float64Array): number | undefined {
  const element = elementOf(v.space, cell);
  const { shape, measure } = element;
  let least = nearFace * measure ** (1 / shape.dimension);
  let value: number | undefined;
  facePlanes(shape).forEach(({ normal, heightOf, holds }, face) => {
    const height = heightOf(point);
    if (Math.abs(height) >= least || !holds(point, 1e-4)) return;
    least = Math.abs(height);
    const foot = column(point.map((x, a) => x - height * normal[a]));
    value = faceField(v, face).at(element, foot, false)(Int32Array.of(cell))[0].data[0];
  });
  return value;
}

/** The values of one cell's polynomials at a point, in double precision. */
export function probe(v: DiscreteFunction, cell: number, point: number[], formula?: Quantity): Probe {
  const { mesh, classes } = v.space;
  if (!(Number.isInteger(cell) && cell >= 0 && cell < mesh.cellCount))
    throw new RangeError(`There is no cell ${cell}.`);
  if (point.length !== mesh.dimension || !point.every(Number.isFinite)) {
    throw new RangeError(`A point here has ${mesh.dimension} finite coordinates.`);
  }
  const element = elementOf(v.space, cell);
  const local = Float64Array.from(point, (x, a) => x - classes.origins[cell * mesh.dimension + a]);
  const values: Probe['values'] = {};
  for (const [name, field] of fieldsOf(v, formula)) {
    values[name] = field.at(element, column(local), false)(Int32Array.of(cell))[0].data[0];
  }
  return {
    cell,
    point,
    values,
    ub: hasFaceValues(v) ? faceValueNear(v, cell, local) : undefined,
    weakGradient: weakGradientAt(v, cell, locator(element.gradient.cut)(local).simplex, local),
  };
}
