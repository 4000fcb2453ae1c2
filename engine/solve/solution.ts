import type { LocalElement } from '../element/element';
import type { Notice } from '../fault';
import { zeros, type Matrix } from '../linalg/matrix';
import type { ElementSystem, LinearSolver } from '../linalg/system';
import type { Scenario } from '../scenario/types';
import type { Problem } from './problem';
import type { Space } from './space';

/** A member of the finite element space. */
export interface DiscreteFunction {
  space: Space;
  /** The unknowns inside the cells, `space.interiorSize` a cell: the coefficients of v0. */
  interior: Float64Array;
  /** The unknowns that cells share, block by block: the coefficients of vb, face by face. */
  skeleton: Float64Array;
}

export interface Solution extends DiscreteFunction {
  scenario: Scenario;
  problem: Problem;
  /** The global system, as the solver got it. Its size is `system.layout.size`. */
  system: ElementSystem;
  solver: Pick<LinearSolver, 'kind' | 'iterations'>;
  /** What to subtract from the exact solution to compare with it: its mean if only fluxes are given, else 0. */
  exactShift: number;
  warnings: Notice[];
  /** What was mended in the mesh. */
  notes: string[];
  seconds: { mesh: number; assemble: number; solve: number };
}

export function elementOf(space: Space, cell: number): LocalElement {
  return space.elements[space.classes.shapeOfCell[cell]];
}

/** Copies a cell's shared unknowns to `target`, from `at` on. */
export function gatherSkeleton(
  space: Space,
  skeleton: Float64Array,
  cell: number,
  target: Float64Array,
  at: number,
): void {
  const { elementOffsets, elementBlocks, offsets } = space.blocks;
  for (let i = elementOffsets[cell]; i < elementOffsets[cell + 1]; i++) {
    const block = elementBlocks[i];
    for (let index = offsets[block]; index < offsets[block + 1]; index++) target[at++] = skeleton[index];
  }
}

/** Adds source[at ..] to a cell's shared unknowns. */
export function scatterSkeleton(
  space: Space,
  skeleton: Float64Array,
  cell: number,
  source: Float64Array,
  at: number,
): void {
  const { elementOffsets, elementBlocks, offsets } = space.blocks;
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
