// A form that is applied many times keeps its cells' matrices.
import type { WeakForm } from '../equations/weak-form';
import { addCellProducts, type CellProduct } from '../linalg/cell-products';
import { block, transpose, type Matrix } from '../linalg/matrix';
import { keep } from '../linalg/pool';
import { largestEntry } from '../linalg/vector';
import type { Task } from '../task';
import { forEachMatrixWithRobin } from './assemble';
import { forEachCellMatrix, type Discretization } from './cell-matrices';
import type { CellMatrix } from './forms';
import type { DiscreteFunction } from './functions';
import type { Load } from './load';
import type { ByRegion, Problem } from './problem';
import type { Space } from './space';

export interface StoredForm {
  symmetric: boolean;
  /** For each cell, the size of its matrix's largest entry. */
  sizes(): Float64Array;
  /** v ↦ a(u, v). Functions and loads list their components. */
  apply(u: DiscreteFunction[]): Load[];
}

interface Part extends CellProduct {
  cells: Int32Array;
}

/** Whether v0 has unknowns of its own, so that a mass matrix leaves the faces out. */
export function hasOwnInterior({ scheme: { unknowns } }: Space): boolean {
  return unknowns.hasFaceValues && !unknowns.isValueFitted;
}

/** Where the cells' unknowns stand in a vector that has each component's interior and then its skeleton. */
function placesOf(space: Space, cells: Int32Array, size: number, isInside: boolean): Int32Array {
  const { interiorSize, mesh } = space;
  const { elementOffsets, elementBlocks, offsets, sizes } = space.blocks;
  const inside = mesh.cellCount * interiorSize;
  const places = new Int32Array(cells.length * size);
  for (let c = 0, at = 0; c < cells.length; c++) {
    const cell = cells[c];
    for (let first = 0; at < (c + 1) * size; first += inside + offsets[sizes.length]) {
      for (let i = 0; i < interiorSize; i++) places[at++] = first + cell * interiorSize + i;
      for (let i = elementOffsets[cell]; i < elementOffsets[cell + 1] && !isInside; i++) {
        const own = elementBlocks[i];
        for (let index = offsets[own]; index < offsets[own + 1]; index++) places[at++] = first + inside + index;
      }
    }
  }
  return places;
}

function applyParts(parts: Part[], u: DiscreteFunction[]): Load[] {
  const x = u.flatMap(({ interior, skeleton }) => [interior, skeleton]);
  const y = addCellProducts(
    parts,
    x,
    x.map(({ length }) => length),
  );
  return u.map(({ space }, i) => ({ space, interior: y[2 * i], skeleton: y[2 * i + 1] }));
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
      last = { given: matrix, kept: transpose(block(matrix, 0, 0, size, size)) };
      keep([last.kept]);
    }
    const places = placesOf(space, cells, last.kept.rows, isInside);
    parts.push({ cells: cells.slice(), transposed: last.kept, from: places, to: places });
  });
  return {
    symmetric,
    sizes() {
      const sizes = new Float64Array(space.mesh.cellCount);
      for (const { cells, transposed } of parts) {
        const size = largestEntry(transposed.data);
        for (const cell of cells) sizes[cell] = size;
      }
      return sizes;
    },
    apply: (u) => applyParts(parts, u),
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
