import type { Matrix } from './matrix';
import { scratchWorkspace } from './workspace';

/** One small matrix that acts in many cells. Each cell has a run of `from` for its columns, and one of `to` for its rows. */
export interface CellProduct {
  transposed: Matrix;
  from: Int32Array;
  to: Int32Array;
}

/** Places count through the vectors of `x`, and of `y`, end to end. Returns y plus the products; a number stands for zeros. */
export function addCellProducts(
  products: CellProduct[],
  x: Float64Array[],
  y: (Float64Array | number)[],
): Float64Array[] {
  const workspace = scratchWorkspace();
  const lengthOf = (part: Float64Array | number): number => (typeof part === 'number' ? part : part.length);
  const [atX, atY] = [x, y].map((parts) => workspace.allocate(parts.map(lengthOf).reduce((sum, own) => sum + own)));
  const most = (sizeOf: (product: CellProduct) => number): number =>
    products.reduce((size, product) => Math.max(size, sizeOf(product)), 0);
  const entries = most(({ transposed }) => transposed.data.length);
  const [a, work] = [workspace.allocate(entries), workspace.allocate(entries)];
  const atFrom = workspace.allocateIntegers(most(({ from }) => from.length));
  const atTo = workspace.allocateIntegers(most(({ to }) => to.length));
  const { reals, integers, kernels } = workspace;
  const put = (at: number, part: Float64Array | number): number => {
    if (typeof part === 'number') reals.fill(0, at, at + part);
    else reals.set(part, at);
    return at + lengthOf(part);
  };
  x.reduce(put, atX);
  y.reduce(put, atY);
  for (const { transposed, from, to } of products) {
    const { rows, cols, data } = transposed;
    reals.set(data, a);
    integers.set(from, atFrom);
    if (to !== from) integers.set(to, atTo);
    kernels.multiplyCells(from.length / rows, rows, cols, a, atFrom, to === from ? atFrom : atTo, atX, atY, work);
  }
  let at = atY;
  return y.map((part) => reals.slice(at, (at += lengthOf(part))));
}
