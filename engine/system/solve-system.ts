import type { LocalElement } from '../element/element';
import type { Matrix } from '../linalg/matrix';
import type { LinearSolver, SystemLayout } from '../linalg/system';
import type { Task } from '../task';
import { elementOf, type DiscreteFunction } from './functions';
import { freePart, type GlobalSystem } from './global-system';
import type { Load } from './load';
import { joinComponents, joinSkeletons, splitComponents, type ProductFunction } from './product-space';
import type { Condensation } from './shared-condensation';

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

/** One cell's shared unknowns at a time. */
class Local {
  /** Where they stand in a skeleton vector. */
  readonly places: Int32Array;
  readonly rest: Float64Array;
  /** A constant for each component. */
  readonly levels: Float64Array;
  private readonly blocks: GlobalSystem['blocks'];

  constructor({ space, count, blocks }: GlobalSystem) {
    const largest = count * space.elements.reduce((most, { size }) => Math.max(most, size), 0);
    this.places = new Int32Array(largest);
    this.rest = new Float64Array(largest);
    this.levels = new Float64Array(count);
    this.blocks = blocks;
  }

  moveTo(cell: number): void {
    const { places } = this;
    const { elementOffsets, elementBlocks, offsets } = this.blocks;
    for (let i = elementOffsets[cell], at = 0; i < elementOffsets[cell + 1]; i++) {
      const block = elementBlocks[i];
      for (let index = offsets[block], end = offsets[block + 1]; index < end; index++) places[at++] = index;
    }
  }

  /**
   * Splits the cell's values into `levels` and the `rest`. Derivatives annihilate a constant exactly, but their matrix
   * only to round-off, and where all cells share one matrix that round-off would add up over the mesh.
   */
  split({ constant, size, interiorSize }: LocalElement, skeleton: Float64Array): void {
    const { places, rest, levels } = this;
    for (let component = 0, at = 0; component < levels.length; component++) {
      const level = (levels[component] = skeleton[places[at]]);
      for (let i = interiorSize; i < size; i++, at++) rest[at] = skeleton[places[at]] - level * constant[i];
    }
  }

  /** skeleton −= a · x[from ..], at the cell's places. */
  subtractProduct(skeleton: Float64Array, { rows, cols, data }: Matrix, x: Float64Array, from: number): void {
    const { places } = this;
    for (let i = 0, at = 0; i < rows; i++) {
      let sum = 0;
      for (let j = 0; j < cols; j++) sum += data[at++] * x[from + j];
      skeleton[places[i]] -= sum;
    }
  }
}

/** y[at ..] −= level · x */
function subtractMultiple(y: Float64Array, at: number, level: number, x: Float64Array): void {
  for (let i = 0; i < x.length; i++) y[at + i] -= level * x[i];
}

const cellsBetweenPauses = 4096;

/** The loops over cells stand outside the generators, which the engines optimize less well. */
function* inRuns(count: number, stage: string, run: (first: number, last: number) => void): Task<void> {
  for (let first = 0; first < count; first += cellsBetweenPauses) {
    yield { stage, fraction: first / count };
    run(first, Math.min(first + cellsBetweenPauses, count));
  }
}

/** Returns K00⁻¹ F0 inside the cells, and the condensed load Fb − Kb0 K00⁻¹ F0 on the skeleton. */
function* condenseLoad(global: GlobalSystem, load: ProductFunction): Task<ProductFunction> {
  const { cells, interiorSize } = global;
  const interior = new Float64Array(load.interior.length);
  if (interiorSize === 0) return { interior, skeleton: load.skeleton };
  const skeleton = load.skeleton.slice();
  const local = new Local(global);
  yield* inRuns(cells.length, 'Condensing', (first, last) => {
    for (let cell = first; cell < last; cell++) {
      const at = cell * interiorSize;
      addProduct(interior, at, 1, cells[cell].inverse, load.interior, at);
      local.moveTo(cell);
      local.subtractProduct(skeleton, cells[cell].coupling, interior, at);
    }
  });
  return { interior, skeleton };
}

/** Turns a copy of the load into the residual. Only the given cells have a ub that is not zero. */
function* residualOf(
  global: GlobalSystem,
  load: Float64Array,
  ub: Float64Array,
  cells: Int32Array,
): Task<Float64Array> {
  const { space, cells: condensed } = global;
  const local = new Local(global);
  const { places, rest, levels } = local;
  yield* inRuns(cells.length, 'Forming the residual', (first, last) => {
    for (let c = first; c < last; c++) {
      const { schur, onConstants } = condensed[cells[c]];
      local.moveTo(cells[c]);
      local.split(elementOf(space, cells[c]), ub);
      local.subtractProduct(load, schur, rest, 0);
      for (let component = 0; component < levels.length; component++) {
        const outside = onConstants[component]?.outside;
        for (let i = 0; outside && i < outside.length; i++) load[places[i]] -= levels[component] * outside[i];
      }
    }
  });
  return freePart(global.free, load);
}

const atFixedBlocks = new WeakMap<SystemLayout, Int32Array>();

function cellsAtFixedBlocks(layout: SystemLayout): Int32Array {
  const known = atFixedBlocks.get(layout);
  if (known) return known;
  const { elementOffsets, elementBlocks, blockStarts } = layout;
  const cells: number[] = [];
  for (let cell = 0, at = 0; at < elementBlocks.length; at++) {
    if (blockStarts[elementBlocks[at]] >= 0) continue;
    while (elementOffsets[cell + 1] <= at) cell++;
    if (cells.at(-1) !== cell) cells.push(cell);
  }
  return atFixedBlocks.set(layout, Int32Array.from(cells)).get(layout)!;
}

/** u0 = K00⁻¹ (F0 − K0b ub), where `interior` holds the first term. */
function* recoverInterior(global: GlobalSystem, interior: Float64Array, ub: Float64Array): Task<void> {
  const { space, cells, interiorSize } = global;
  const local = new Local(global);
  const { rest, levels } = local;
  yield* inRuns(interiorSize > 0 ? cells.length : 0, 'Recovering u₀', (first, last) => {
    for (let cell = first; cell < last; cell++) {
      const { response, onConstants } = cells[cell];
      const element = elementOf(space, cell);
      local.moveTo(cell);
      local.split(element, ub);
      const at = cell * interiorSize;
      addProduct(interior, at, -1, response, rest, 0);
      for (let component = 0; component < levels.length; component++) {
        const own = at + component * element.interiorSize;
        for (let i = 0; i < element.interiorSize; i++) interior[own + i] += levels[component] * element.constant[i];
        if (onConstants[component]) subtractMultiple(interior, at, levels[component], onConstants[component]!.inside);
      }
    }
  });
}

export interface SystemSolution {
  components: DiscreteFunction[];
  iterations: number;
  /** Spent in the linear solver. */
  seconds: number;
}

/** The second solve removes round-off only, which takes few digits. */
const refinementTolerance = 1e-2;

/** Solves for each component's load and values of the fixed unknowns, by default with one step of iterative refinement. */
export function* solveSystem(
  global: GlobalSystem,
  solver: LinearSolver,
  loads: Load[],
  fixedValues: Float64Array[] | undefined,
  isRefined: boolean = true,
  shared?: Condensation,
): Task<SystemSolution> {
  const { space, free } = global;
  const load = joinComponents(loads);
  const condensed = shared?.condense(load) ?? (yield* condenseLoad(global, load));
  const skeleton = fixedValues ? joinSkeletons(fixedValues).slice() : new Float64Array(condensed.skeleton.length);
  let [iterations, seconds] = [0, 0];
  const work = new Float64Array(skeleton.length);
  for (const tolerance of isRefined ? [undefined, refinementTolerance] : [undefined]) {
    const cells = tolerance ? space.classes.cells : fixedValues && cellsAtFixedBlocks(global.system.layout);
    if (cells) work.set(condensed.skeleton);
    const residual = cells
      ? yield* residualOf(global, work, skeleton, cells)
      : freePart(free, condensed.skeleton, work);
    const start = performance.now();
    const correction = yield* solver.solve(residual, tolerance);
    seconds += (performance.now() - start) / 1000;
    iterations += solver.iterations;
    addFreePart(free, correction, skeleton);
  }
  const interior = shared?.recover(condensed.interior, skeleton) ?? condensed.interior;
  if (!shared) yield* recoverInterior(global, interior, skeleton);
  return { components: splitComponents(global, { interior, skeleton }), iterations, seconds };
}
