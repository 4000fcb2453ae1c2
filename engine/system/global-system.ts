import type { ElementSystem, SystemLayout } from '../linalg/system';
import { lazy } from '../memo';
import type { Assembly } from './assemble';
import type { CondensedCell } from './condense';
import { unitFunction } from './functions';
import { joinSkeletons, productSpace, type ProductSpace } from './product-space';
import type { Space } from './space';

/** The equations for the shared unknowns that are not fixed. */
export interface GlobalSystem extends ProductSpace {
  cells: CondensedCell[];
  system: ElementSystem;
  /** Where each of the system's unknowns stands in a skeleton vector. */
  free: Int32Array;
}

/** `fixed` has, for each component, a 1 for each of the space's blocks that a constraint fixes. */
export function globalSystem(space: Space, { cells, symmetric }: Assembly, fixed: Uint8Array[]): GlobalSystem {
  const product = productSpace(space, fixed.length);
  const { sizes, offsets, centres, elementOffsets, elementBlocks } = product.blocks;
  const blockStarts = new Int32Array(sizes.length).fill(-1);
  const places = new Int32Array(offsets[sizes.length]);
  let size = 0;
  fixed.forEach((isFixed, component) => {
    for (let own = 0; own < isFixed.length; own++) {
      if (isFixed[own]) continue;
      const block = component * isFixed.length + own;
      blockStarts[block] = size;
      for (let i = offsets[block]; i < offsets[block + 1]; i++) places[size++] = i;
    }
  });
  const { dimension } = space.mesh;
  const layout: SystemLayout = {
    size,
    blockSizes: sizes,
    blockStarts,
    blockCentres: centres,
    dimension,
    elementOffsets,
    elementBlocks,
  };
  const free = places.subarray(0, size);
  // Only the iterative solver needs it.
  const constant = lazy(() => freePart(free, joinSkeletons(fixed.map(() => unitFunction(space).skeleton))));
  return {
    ...product,
    cells,
    free,
    system: {
      layout,
      matrices: cells.map(({ schur }) => schur),
      symmetric,
      get constant() {
        return constant();
      },
    },
  };
}

/** Moves a skeleton vector's free entries to the front of `target`, and returns those. */
export function freePart(free: Int32Array, skeleton: Float64Array, target: Float64Array = skeleton): Float64Array {
  for (let i = 0; i < free.length; i++) target[i] = skeleton[free[i]];
  return target.subarray(0, free.length);
}
