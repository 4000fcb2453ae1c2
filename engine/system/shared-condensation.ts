// Where many cells share their matrices, a system that is solved again and again condenses its loads in the kernels.
import { addCellProducts, type CellProduct } from '../linalg/cell-products';
import { multiply } from '../linalg/dense';
import { addBlock, scale, transpose, zeros, type Matrix } from '../linalg/matrix';
import { unpooled } from '../linalg/pool';
import type { GlobalSystem } from './global-system';
import type { ProductFunction } from './product-space';

/** With fewer cells to a matrix, copying it costs more than the kernel gains. */
const LEAST_SHARING = 16;

export interface Condensation {
  /** K00⁻¹ F0 inside the cells, and Fb − Kb0 K00⁻¹ F0 on the skeleton. */
  condense(load: ProductFunction): ProductFunction;
  /** u0, from the first of those and ub. */
  recover(interior: Float64Array, ub: Float64Array): Float64Array;
}

function build({ cells, interiorSize, blocks }: GlobalSystem): Condensation | undefined {
  if (interiorSize === 0) return undefined;
  const groups = new Map<Matrix, number[]>();
  cells.forEach(({ response }, cell) => groups.get(response)?.push(cell) ?? groups.set(response, [cell]));
  if (groups.size * LEAST_SHARING > cells.length) return undefined;
  const { elementOffsets, elementBlocks, offsets } = blocks;
  const inside = cells.length * interiorSize;
  const [condensing, recovering]: CellProduct[][] = [[], []];
  for (const [response, own] of groups) {
    const [interiors, shared, all]: number[][] = [[], [], []];
    for (const cell of own) {
      for (let i = cell * interiorSize; i < (cell + 1) * interiorSize; i++) {
        interiors.push(i);
        all.push(i);
      }
      for (const block of elementBlocks.subarray(elementOffsets[cell], elementOffsets[cell + 1])) {
        for (let i = offsets[block]; i < offsets[block + 1]; i++) {
          shared.push(i);
          all.push(inside + i);
        }
      }
    }
    const { inverse, coupling } = cells[own[0]];
    const both = zeros(interiorSize + coupling.rows, interiorSize);
    addBlock(both, 0, 0, inverse);
    addBlock(both, interiorSize, 0, multiply(coupling, inverse), -1);
    const places = Int32Array.from(interiors);
    condensing.push({ transposed: transpose(both), from: places, to: Int32Array.from(all) });
    recovering.push({ transposed: scale(transpose(response), -1), from: Int32Array.from(shared), to: places });
  }
  return {
    condense(load) {
      const [interior, skeleton] = addCellProducts(condensing, [load.interior], [inside, load.skeleton]);
      return { interior, skeleton };
    },
    recover: (interior, ub) => addCellProducts(recovering, [ub], [interior])[0],
  };
}

export function sharedCondensation(global: GlobalSystem): Condensation | undefined {
  return unpooled(() => build(global));
}
