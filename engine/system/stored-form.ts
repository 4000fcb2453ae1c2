// A form that is applied many times keeps its cells' matrices.
import type { WeakForm } from '../equations/weak-form';
import { multiplyNT } from '../linalg/dense';
import { block, type Matrix } from '../linalg/matrix';
import { allocate, keep, pooled } from '../linalg/pool';
import { largestEntry } from '../linalg/vector';
import type { Task } from '../task';
import { forEachMatrixWithRobin } from './assemble';
import { forEachCellMatrix, type Discretization } from './cell-matrices';
import type { CellMatrix } from './forms';
import { zeroFunction, type DiscreteFunction } from './functions';
import type { Load } from './load';
import type { ByRegion, Problem } from './problem';
import type { Space } from './space';

/** Few enough for the cells' unknowns to stay in the processor's cache. */
const BATCH_CELLS = 512;

export interface StoredForm {
  symmetric: boolean;
  /** For each cell, the size of its matrix's largest entry. */
  sizes(): Float64Array;
  /** v ↦ a(u, v). Functions and loads list their components. */
  apply(u: DiscreteFunction[]): Load[];
}

interface Part {
  cells: Int32Array;
  matrix: Matrix;
  places?: Int32Array;
}

/** Whether v0 has unknowns of its own, so that a mass matrix leaves the faces out. */
export function hasOwnInterior({ scheme: { unknowns } }: Space): boolean {
  return unknowns.hasFaceValues && !unknowns.isValueFitted;
}

/** Where the cells' unknowns stand: those inside as ~index, and shared ones as they are. */
function placesOf({ blocks, interiorSize }: Space, cells: Int32Array, size: number): Int32Array {
  const { elementOffsets, elementBlocks, offsets } = blocks;
  const places = new Int32Array(cells.length * size);
  let at = 0;
  for (const cell of cells) {
    for (let i = 0; i < interiorSize; i++) places[at++] = ~(cell * interiorSize + i);
    for (let i = elementOffsets[cell]; i < elementOffsets[cell + 1]; i++)
      for (let index = offsets[elementBlocks[i]]; index < offsets[elementBlocks[i] + 1]; index++) places[at++] = index;
  }
  return places;
}

function gather({ interior, skeleton }: DiscreteFunction, places: Int32Array): Float64Array {
  const locals = allocate(places.length);
  for (let p = 0; p < places.length; p++) {
    const place = places[p];
    locals[p] = place < 0 ? interior[~place] : skeleton[place];
  }
  return locals;
}

function scatter({ interior, skeleton }: Load, places: Int32Array, locals: Float64Array): void {
  for (let p = 0; p < places.length; p++) {
    const place = places[p];
    if (place < 0) interior[~place] += locals[p];
    else skeleton[place] += locals[p];
  }
}

function applyPart(part: Part, u: DiscreteFunction[], loads: Load[]): void {
  const { cells, matrix } = part;
  const size = matrix.cols / u.length;
  const places = (part.places ??= placesOf(u[0].space, cells, size));
  u.forEach((component, j) => {
    const locals = { rows: cells.length, cols: size, data: gather(component, places) };
    loads.forEach((load, i) => {
      const own = u.length === 1 ? matrix : block(matrix, i * size, j * size, size, size);
      scatter(load, places, multiplyNT(locals, own).data);
    });
  });
}

/** For a matrix of one component's u0 alone. */
function applyInside({ cells, matrix: { rows: size, data } }: Part, u: Float64Array, load: Float64Array): void {
  for (let c = 0; c < cells.length; c++) {
    const first = cells[c] * size;
    for (let i = 0; i < size; i++) {
      let sum = 0;
      for (let j = 0; j < size; j++) sum += data[i * size + j] * u[first + j];
      load[first + i] = sum;
    }
  }
}

function* store(
  space: Space,
  forEach: (visit: (cells: Int32Array, matrix: CellMatrix) => void) => Task<{ symmetric: boolean }>,
  isInside: boolean,
): Task<StoredForm> {
  const parts: Part[] = [];
  let last: { given: Matrix; kept: Matrix } | undefined;
  const { symmetric } = yield* forEach((cells, { matrix }) => {
    if (last?.given !== matrix) {
      const size = isInside ? space.interiorSize : matrix.rows;
      last = { given: matrix, kept: block(matrix, 0, 0, size, size) };
      keep([last.kept]);
    }
    for (let first = 0; first < cells.length; first += BATCH_CELLS)
      parts.push({ cells: cells.slice(first, first + BATCH_CELLS), matrix: last.kept });
  });
  return {
    symmetric,
    sizes() {
      const sizes = new Float64Array(space.mesh.cellCount);
      for (const { cells, matrix } of parts) {
        const size = largestEntry(matrix.data);
        for (const cell of cells) sizes[cell] = size;
      }
      return sizes;
    },
    apply(u) {
      const loads = u.map(() => zeroFunction(space));
      for (const part of parts) {
        if (isInside) applyInside(part, u[0].interior, loads[0].interior);
        else pooled(() => applyPart(part, u, loads));
      }
      return loads;
    },
  };
}

/** Forms in the values u0 and v0 alone. */
export function storeMass(discretization: Discretization, forms: ByRegion<WeakForm>): Task<StoredForm> {
  const { space } = discretization;
  const isInside = hasOwnInterior(space) && forms.equations[0].componentCount === 1;
  return store(space, (visit) => forEachCellMatrix(discretization, forms, visit), isInside);
}

/** A problem's whole left-hand side, with its Robin terms. */
export function storeStiffness(discretization: Discretization, problem: Problem): Task<StoredForm> {
  return store(discretization.space, (visit) => forEachMatrixWithRobin(discretization, problem, visit), false);
}
