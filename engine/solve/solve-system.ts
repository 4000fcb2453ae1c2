import type { Matrix } from '../linalg/matrix';
import type { LinearSolver, SystemLayout } from '../linalg/system';
import type { Task } from '../task';
import { freePart, type GlobalSystem } from './global-system';
import type { Load } from './load';
import { elementOf, gatherSkeleton, scatterSkeleton, type DiscreteFunction } from './solution';
import type { Space } from './space';

function addFreePart(free: Int32Array, part: Float64Array, skeleton: Float64Array): void {
  for (let i = 0; i < free.length; i++) skeleton[free[i]] += part[i];
}

/** y[at ..] += sign · a · x[from ..] */
function addProduct(y: Float64Array, at: number, sign: number, a: Matrix, x: Float64Array, from: number): void {
  const { rows, cols, data } = a;
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let j = 0; j < cols; j++) sum += data[i * cols + j] * x[from + j];
    y[at + i] += sign * sum;
  }
}

function localBuffer({ elements }: Space): Float64Array {
  return new Float64Array(elements.reduce((largest, { size }) => Math.max(largest, size), 0));
}

/**
 * Splits a cell's shared unknowns into a constant, which is returned, and the rest, which is left in `rest`.
 * Diffusion annihilates the constant exactly, but its matrix only to round-off, and where all cells share one matrix
 * that round-off would add up over the mesh.
 */
function splitOffConstant(space: Space, skeleton: Float64Array, cell: number, rest: Float64Array): number {
  const { constant, size, interiorSize } = elementOf(space, cell);
  gatherSkeleton(space, skeleton, cell, rest, 0);
  const level = rest[0];
  for (let i = interiorSize; i < size; i++) rest[i - interiorSize] -= level * constant[i];
  return level;
}

const cellsBetweenPauses = 4096;

/** Returns K00⁻¹ F0 inside the cells, and the condensed load Fb − Kb0 K00⁻¹ F0 on the skeleton. */
function* condenseLoad({ space, operators }: GlobalSystem, load: Load): Task<Load> {
  const interior = new Float64Array(load.interior.length);
  const skeleton = space.interiorSize > 0 ? load.skeleton.slice() : load.skeleton;
  const local = localBuffer(space);
  for (let cell = 0; cell < operators.length && space.interiorSize > 0; cell++) {
    if (cell % cellsBetweenPauses === 0) yield { stage: 'Condensing', fraction: cell / operators.length };
    const at = cell * space.interiorSize;
    addProduct(interior, at, 1, operators[cell].inverse, load.interior, at);
    addProduct(local.fill(0), 0, -1, operators[cell].coupling, interior, at);
    scatterSkeleton(space, skeleton, cell, local, 0);
  }
  return { space, interior, skeleton };
}

/** Subtracts some cells' share of the matrix times ub from a skeleton vector. */
function subtractProducts(
  { space, operators }: GlobalSystem,
  cells: Int32Array,
  ub: Float64Array,
  residual: Float64Array,
  [rest, local]: Float64Array[],
): void {
  for (let c = 0; c < cells.length; c++) {
    const { schur, onConstant } = operators[cells[c]];
    const level = splitOffConstant(space, ub, cells[c], rest);
    for (let i = 0; i < schur.rows; i++) local[i] = onConstant ? -level * onConstant.outside[i] : 0;
    addProduct(local, 0, -1, schur, rest, 0);
    scatterSkeleton(space, residual, cells[c], local, 0);
  }
}

/** Turns a copy of the load into the residual. Only the given cells have a ub that is not zero. */
function* residualOf(
  global: GlobalSystem,
  load: Float64Array,
  ub: Float64Array,
  cells: Int32Array,
): Task<Float64Array> {
  const buffers = [localBuffer(global.space), localBuffer(global.space)];
  for (let first = 0; first < cells.length; first += cellsBetweenPauses) {
    yield { stage: 'Forming the residual', fraction: first / cells.length };
    subtractProducts(global, cells.subarray(first, first + cellsBetweenPauses), ub, load, buffers);
  }
  return freePart(global.free, load);
}

function cellsAtFixedBlocks({ elementOffsets, elementBlocks, blockStarts }: SystemLayout): Int32Array {
  const cells: number[] = [];
  for (let cell = 0, at = 0; at < elementBlocks.length; at++) {
    if (blockStarts[elementBlocks[at]] >= 0) continue;
    while (elementOffsets[cell + 1] <= at) cell++;
    if (cells.at(-1) !== cell) cells.push(cell);
  }
  return Int32Array.from(cells);
}

/** u0 = K00⁻¹ (F0 − K0b ub), where `interior` holds the first term. */
function* recoverInterior({ space, operators }: GlobalSystem, interior: Float64Array, ub: Float64Array): Task<void> {
  const rest = localBuffer(space);
  const { interiorSize } = space;
  for (let cell = 0; cell < operators.length && interiorSize > 0; cell++) {
    if (cell % cellsBetweenPauses === 0) yield { stage: 'Recovering u₀', fraction: cell / operators.length };
    const { response, onConstant } = operators[cell];
    const { constant } = elementOf(space, cell);
    const level = splitOffConstant(space, ub, cell, rest);
    const at = cell * interiorSize;
    addProduct(interior, at, -1, response, rest, 0);
    for (let i = 0; i < interiorSize; i++)
      interior[at + i] += level * (constant[i] - (onConstant ? onConstant.inside[i] : 0));
  }
}

export interface SystemSolution extends DiscreteFunction {
  iterations: number;
  /** Spent in the linear solver. */
  seconds: number;
}

/** The second solve removes round-off only, which takes few digits. */
const refinementTolerance = 1e-2;

/** Solves for a load and for the values of the fixed unknowns, with one step of iterative refinement. */
export function* solveSystem(
  global: GlobalSystem,
  solver: LinearSolver,
  load: Load,
  fixedValues: Float64Array,
): Task<SystemSolution> {
  const { space, free } = global;
  const condensed = yield* condenseLoad(global, load);
  const skeleton = fixedValues.slice();
  let [iterations, seconds] = [0, 0];
  const work = new Float64Array(skeleton.length);
  for (const tolerance of [undefined, refinementTolerance]) {
    const cells = tolerance ? space.classes.cells : cellsAtFixedBlocks(global.system.layout);
    work.set(condensed.skeleton);
    const residual = yield* residualOf(global, work, skeleton, cells);
    const start = performance.now();
    const correction = yield* solver.solve(residual, tolerance);
    seconds += (performance.now() - start) / 1000;
    iterations += solver.iterations;
    addFreePart(free, correction, skeleton);
  }
  yield* recoverInterior(global, condensed.interior, skeleton);
  return { space, interior: condensed.interior, skeleton, iterations, seconds };
}
