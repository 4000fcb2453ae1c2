import type { Task } from '../../task';
import type { Matrix } from '../matrix';
import { FLOPS_AN_ENTRY, type Pace } from '../pace';
import type { Lists } from '../sparse';
import { scratchWorkspace } from '../workspace';

/** y ← Mx */
export type Operator = (x: Float64Array, y: Float64Array, pace: Pace) => Task<void>;

/** For each element, the entries of a vector that it reads or adds to (−1 for none), each with a weight. */
export interface Incidence extends Lists {
  weights?: Float64Array;
}

/** Batches are formed within runs of this many elements, whose entries stay in the cache. */
const WINDOW = 256;
const LEAST_BATCH = 3;

/** A sum of element matrices, never assembled. Elements that share a matrix go through one dense product. */
export class ElementOperator {
  private readonly matrices: Matrix[];
  private readonly inputs: Incidence;
  private readonly outputs: Incidence;
  private readonly batches: number[][] = [];

  constructor(matrices: Matrix[], inputs: Incidence, outputs: Incidence) {
    this.matrices = matrices;
    this.inputs = inputs;
    this.outputs = outputs;
    const open = new Map<Matrix, number[]>();
    matrices.forEach((matrix, e) => {
      if (e % WINDOW === 0) open.clear();
      let batch = open.get(matrix);
      if (!batch) {
        open.set(matrix, (batch = []));
        this.batches.push(batch);
      }
      batch.push(e);
    });
  }

  /** y ← y + Mx */
  *add(x: Float64Array, y: Float64Array, pace: Pace): Task<void> {
    for (const batch of this.batches) if (pace.due(this.addBatch(batch, x, y))) yield pace.report();
  }

  /** Returns the work done. */
  private addBatch(batch: number[], x: Float64Array, y: Float64Array): number {
    const { rows, cols, data } = this.matrices[batch[0]];
    const count = batch.length;
    const workspace = scratchWorkspace();
    const matrix = workspace.allocate(data.length);
    const before = workspace.allocate(count * cols);
    const after = workspace.allocate(count * rows);
    const { kernels, reals } = workspace;
    gather(this.inputs, batch, x, reals, before);
    if (count >= LEAST_BATCH) {
      reals.set(data, matrix);
      kernels.product(count, rows, cols, before, cols, 1, matrix, 1, cols, after, rows, false, false);
    } else {
      for (let k = 0; k < count; k++) multiplyOne(rows, cols, data, reals, before + k * cols, after + k * rows);
    }
    scatter(this.outputs, batch, reals, after, y);
    return FLOPS_AN_ENTRY * (rows * cols + count * (rows + cols)) + 2 * count * rows * cols;
  }
}

function gather(
  { offsets, items, weights }: Incidence,
  batch: number[],
  x: Float64Array,
  reals: Float64Array,
  to: number,
): void {
  for (let k = 0; k < batch.length; k++) {
    let at = offsets[batch[k]];
    const end = offsets[batch[k] + 1];
    if (weights) for (; at < end; at++) reals[to++] = items[at] < 0 ? 0 : weights[at] * x[items[at]];
    else for (; at < end; at++) reals[to++] = items[at] < 0 ? 0 : x[items[at]];
  }
}

function scatter(
  { offsets, items, weights }: Incidence,
  batch: number[],
  reals: Float64Array,
  from: number,
  y: Float64Array,
): void {
  for (let k = 0; k < batch.length; k++) {
    let at = offsets[batch[k]];
    const end = offsets[batch[k] + 1];
    if (weights) {
      for (; at < end; at++, from++) if (items[at] >= 0) y[items[at]] += weights[at] * reals[from];
    } else {
      for (; at < end; at++, from++) if (items[at] >= 0) y[items[at]] += reals[from];
    }
  }
}

function multiplyOne(rows: number, cols: number, data: Float64Array, reals: Float64Array, x: number, y: number): void {
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let j = 0; j < cols; j++) sum += data[i * cols + j] * reals[x + j];
    reals[y + i] = sum;
  }
}
