import type { Simplices } from '../basis/quadrature';
import type { LocalElement } from '../element/element';
import { pooled } from '../linalg/pool';
import type { DiscreteFunction } from '../system/functions';
import { cellsOfShape, type Space } from '../system/space';
import type { Task } from '../task';
import type { Floats, ValueRange, SurfaceWriter } from './buffers';
import type { Quantity } from './fields';
import type { BoundingFrame } from './picture';

/** A picture in the making. */
export interface Drawing {
  v: DiscreteFunction;
  field: Quantity;
  frame: BoundingFrame;
  valueRange: ValueRange;
  patches: SurfaceWriter;
  /** Absent where the lines would be too dense to see. */
  outlines?: Floats;
}

/** The simplices on which a field is drawn. A formula may jump where the weak gradient's pieces meet. */
export function cutOf(element: LocalElement, field?: Quantity): Simplices {
  return field?.formula ? element.gradient.cut : element.cut;
}

/** The simplices of all cells' cuts. */
export function simplexCount(space: Space, field?: Quantity): number {
  return space.elements.reduce(
    (sum, element, s) => sum + cutOf(element, field).simplices.length * cellsOfShape(space, s).length,
    0,
  );
}

const batchPoints = 8192;

/** Visits some items in batches that stay in the processor's cache. The matrices of a visit hold until it returns. */
export function* inBatches(
  items: Int32Array,
  pointsEach: number,
  fraction: number,
  visit: (batch: Int32Array) => void,
): Task<void> {
  const step = Math.ceil(batchPoints / pointsEach);
  for (let first = 0; first < items.length; first += step) {
    yield { stage: 'Drawing', fraction };
    pooled(() => visit(items.subarray(first, first + step)));
  }
}
