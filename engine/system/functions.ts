import type { LocalElement } from '../element/element';
import { zeros, type Matrix } from '../linalg/matrix';
import { combine, dot } from '../linalg/vector';
import type { Blocks } from './blocks';
import type { Space } from './space';

/** A member of the finite element space. */
export interface DiscreteFunction {
  space: Space;
  /** The unknowns inside the cells, `space.interiorSize` a cell: the coefficients of v0. */
  interior: Float64Array;
  /** The unknowns that cells share, block by block: the coefficients of vb, face by face. */
  skeleton: Float64Array;
}

export function zeroFunction(space: Space): DiscreteFunction {
  const interior = new Float64Array(space.mesh.cellCount * space.interiorSize);
  return { space, interior, skeleton: new Float64Array(space.blocks.offsets[space.blocks.sizes.length]) };
}

/** The function 1. */
export function unitFunction(space: Space): DiscreteFunction {
  const one = zeroFunction(space);
  if (!space.scheme.unknowns.hasFaceValues)
    return { space, interior: one.interior.fill(1), skeleton: one.skeleton.fill(1) };
  for (let i = 0; i < one.interior.length; i += space.interiorSize) one.interior[i] = 1;
  for (let block = 0; block < space.blocks.sizes.length; block++) one.skeleton[space.blocks.offsets[block]] = 1;
  return one;
}

/** The sum of the products of their unknowns. */
export function pairing(u: DiscreteFunction, v: DiscreteFunction): number {
  return dot(u.interior, v.interior) + dot(u.skeleton, v.skeleton);
}

/** Adds factor · v to u. */
export function addMultiple(u: DiscreteFunction, factor: number, v: DiscreteFunction): void {
  combine(factor, v.interior, 1, u.interior);
  combine(factor, v.skeleton, 1, u.skeleton);
}

/** Σ factor · u, component by component. */
export function combination(...[[factor, first], ...others]: [number, DiscreteFunction[]][]): DiscreteFunction[] {
  return first.map(({ space, interior, skeleton }, i) => {
    const sum = { space, interior: interior.slice(), skeleton: skeleton.slice() };
    // The first term is scaled in the pass that adds the second.
    const [[next, second] = [0, first], ...rest] = others;
    combine(next, second[i].interior, factor, sum.interior);
    combine(next, second[i].skeleton, factor, sum.skeleton);
    for (const [own, u] of rest) addMultiple(sum, own, u[i]);
    return sum;
  });
}

export function elementOf(space: Space, cell: number): LocalElement {
  return space.elements[space.classes.shapeOfCell[cell]];
}

/** Copies a cell's shared unknowns to `target`, from `at` on. */
function gatherSkeleton(
  { blocks }: { blocks: Blocks },
  skeleton: Float64Array,
  cell: number,
  target: Float64Array,
  at: number,
): void {
  const { elementOffsets, elementBlocks, offsets } = blocks;
  for (let i = elementOffsets[cell]; i < elementOffsets[cell + 1]; i++) {
    const block = elementBlocks[i];
    for (let index = offsets[block]; index < offsets[block + 1]; index++) target[at++] = skeleton[index];
  }
}

/** Adds source[at ..] to a cell's shared unknowns. */
function scatterSkeleton(
  { blocks }: { blocks: Blocks },
  skeleton: Float64Array,
  cell: number,
  source: Float64Array,
  at: number,
): void {
  const { elementOffsets, elementBlocks, offsets } = blocks;
  for (let i = elementOffsets[cell]; i < elementOffsets[cell + 1]; i++) {
    const block = elementBlocks[i];
    for (let index = offsets[block]; index < offsets[block + 1]; index++) skeleton[index] += source[at++];
  }
}

/** The local unknowns of some cells of one shape, a row each. */
export function localUnknowns(v: DiscreteFunction, cells: ArrayLike<number>): Matrix {
  const { size, interiorSize } = elementOf(v.space, cells[0]);
  const locals = zeros(cells.length, size);
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    for (let i = 0; i < interiorSize; i++) locals.data[row * size + i] = v.interior[cell * interiorSize + i];
    gatherSkeleton(v.space, v.skeleton, cell, locals.data, row * size + interiorSize);
  }
  return locals;
}

/** Adds a row of local unknowns to each of some cells of one shape. */
export function addLocals(v: DiscreteFunction, cells: ArrayLike<number>, { cols: size, data }: Matrix): void {
  const { interiorSize } = v.space;
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    for (let i = 0; i < interiorSize; i++) v.interior[cell * interiorSize + i] += data[row * size + i];
    scatterSkeleton(v.space, v.skeleton, cell, data, row * size + interiorSize);
  }
}
