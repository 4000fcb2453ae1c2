// Many small pictures of functions of one space, which share the work of finding each pixel's cell.
import { polynomialValues, tabulate } from '../element/tabulate';
import { multiplyNT } from '../linalg/dense';
import { transpose } from '../linalg/matrix';
import { pooled } from '../linalg/pool';
import { boundingBox } from '../mesh/geometry';
import { append } from '../mesh/topology';
import { elementOf, localUnknowns, type DiscreteFunction } from '../system/functions';
import { locate } from '../system/locate';
import type { Task } from '../task';

/** The height of the cut through a solid, as a share of it. It is off the planes on which a box's low modes vanish. */
const CUT = 0.57;

export interface Thumbnails {
  width: number;
  height: number;
  /** For each function its values by rows from the top, scaled to at most 1 in size; NaN outside the domain. */
  images: Float32Array[];
}

/** `size` is the number of pixels along the longer side. */
export function* thumbnailsOf(functions: DiscreteFunction[], size: number): Task<Thumbnails> {
  const [{ space }] = functions;
  const { min, max } = boundingBox(space.mesh);
  const sides = max.map((x, axis) => x - min[axis]);
  const [width, height] = sides.map((side) => Math.max(4, Math.round((size * side) / Math.max(sides[0], sides[1]))));
  const pixels = Array.from({ length: width * height }, (_, p) => {
    const shares = [((p % width) + 0.5) / width, 1 - (Math.floor(p / width) + 0.5) / height, CUT];
    return sides.map((side, axis) => min[axis] + shares[axis] * side);
  });
  const inCell = new Map<number, { pixel: number; local: Float64Array }[]>();
  locate(space, pixels).forEach(([place], pixel) => place && append(inCell, place.cell, { pixel, local: place.local }));

  const images = functions.map(() => new Float32Array(pixels.length).fill(NaN));
  let done = 0;
  for (const [cell, own] of inCell) {
    if (done++ % 64 === 0) yield { stage: 'Drawing', fraction: done / inCell.size };
    pooled(() => {
      const element = elementOf(space, cell);
      const data = Float64Array.from(own.flatMap(({ local }) => [...local]));
      const table = tabulate(element, transpose({ rows: own.length, cols: sides.length, data }), [0]);
      functions.forEach((v, i) => {
        const values = polynomialValues(table, multiplyNT(localUnknowns(v, [cell]), element.value)).data;
        own.forEach(({ pixel }, p) => (images[i][pixel] = values[p]));
      });
    });
  }
  const scaled = images.map((image) => {
    const largest = image.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0) || 1;
    return image.map((value) => value / largest);
  });
  return { width, height, images: scaled };
}
