import type { ElementSystem, SystemLayout } from '../linalg/system';
import type { Assembly } from './assemble';
import type { CellOperator } from './condense';
import { unitFunction } from './solution';
import type { Space } from './space';

/** The equations for the shared unknowns that are not fixed. */
export interface GlobalSystem {
  space: Space;
  operators: CellOperator[];
  system: ElementSystem;
  /** Where each of the system's unknowns stands in a skeleton vector. */
  free: Int32Array;
}

export function globalSystem(space: Space, { operators, symmetric }: Assembly, fixed: Uint8Array): GlobalSystem {
  const { sizes, offsets, centres, elementOffsets, elementBlocks } = space.blocks;
  const blockStarts = new Int32Array(sizes.length).fill(-1);
  const places = new Int32Array(offsets[sizes.length]);
  let size = 0;
  for (let block = 0; block < sizes.length; block++) {
    if (fixed[block]) continue;
    blockStarts[block] = size;
    for (let i = offsets[block]; i < offsets[block + 1]; i++) places[size++] = i;
  }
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
  const constant = freePart(free, unitFunction(space).skeleton);
  return {
    space,
    operators,
    free,
    system: { layout, matrices: operators.map(({ schur }) => schur), symmetric, constant },
  };
}

/** Moves a skeleton vector's free entries to its front, and returns those. */
export function freePart(free: Int32Array, skeleton: Float64Array): Float64Array {
  for (let i = 0; i < free.length; i++) skeleton[i] = skeleton[free[i]];
  return skeleton.subarray(0, free.length);
}
