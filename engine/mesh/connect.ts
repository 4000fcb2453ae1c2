import { inputError } from '../fault';
import type { Dimension, Mesh } from './mesh';
import { compareSweep } from './sweep';

/** Counter-clockwise polygons: cell c has vertices[offsets[c] .. offsets[c + 1]). */
export interface Polygons {
  points: Float64Array;
  offsets: Int32Array;
  vertices: Int32Array;
}

/** Cells that list their own outward sides, so that a face between two cells comes twice. */
export interface Sides {
  points: Float64Array;
  cellOffsets: Int32Array;
  sideOffsets: Int32Array;
  sidePoints: Int32Array;
}

function offsetsOf(lists: readonly { length: number }[]): Int32Array {
  const offsets = new Int32Array(lists.length + 1);
  for (let i = 0; i < lists.length; i++) offsets[i + 1] = offsets[i] + lists[i].length;
  return offsets;
}

export function packPolygons(points: Float64Array, cells: number[][]): Polygons {
  const offsets = offsetsOf(cells);
  const vertices = new Int32Array(offsets[cells.length]);
  cells.forEach((cell, c) => vertices.set(cell, offsets[c]));
  return { points, offsets, vertices };
}

export function packPolyhedra(points: Float64Array, cells: number[][][]): Sides {
  const { offsets, vertices } = packPolygons(points, cells.flat());
  return { points, cellOffsets: offsetsOf(cells), sideOffsets: offsets, sidePoints: vertices };
}

/** `inputCells` gives the numbers by which errors name the cells. */
export function connectPolygons({ points, offsets, vertices }: Polygons, inputCells?: number[]): Mesh {
  const sideOffsets = new Int32Array(vertices.length + 1);
  const sidePoints = new Int32Array(2 * vertices.length);
  for (let cell = 0; cell + 1 < offsets.length; cell++) {
    const start = offsets[cell];
    const end = offsets[cell + 1];
    let at = earliest(points, 2, vertices, start, end);
    for (let side = start; side < end; side++) {
      sidePoints[2 * side] = vertices[at];
      if (++at === end) at = start;
      sidePoints[2 * side + 1] = vertices[at];
      sideOffsets[side + 1] = 2 * side + 2;
    }
  }
  return matchSides(2, { points, cellOffsets: offsets, sideOffsets, sidePoints }, inputCells);
}

/** Takes over the arrays of `sides`. */
export function connectPolyhedra(sides: Sides, inputCells?: number[]): Mesh {
  const mesh = matchSides(3, sides, inputCells);
  for (let cell = 0; cell < mesh.cellCount; cell++) sortFaces(mesh, cell);
  return mesh;
}

function earliest(points: Float64Array, dimension: Dimension, ids: Int32Array, start: number, end: number): number {
  let first = start;
  for (let i = start + 1; i < end; i++) if (compareSweep(points, dimension, ids[i], ids[first]) < 0) first = i;
  return first;
}

/** Copies a side to `target` in the order of a face. Returns −1 if that reverses it, else 1. */
function writeAsFace(
  points: Float64Array,
  ids: Int32Array,
  start: number,
  end: number,
  target: Int32Array,
  at: number,
): number {
  if (end - start === 2) {
    const swap = compareSweep(points, 2, ids[start], ids[start + 1]) < 0 ? 0 : 1;
    target[at] = ids[start + swap];
    target[at + 1] = ids[start + 1 - swap];
    return 1 - 2 * swap;
  }
  let i = earliest(points, 3, ids, start, end);
  const step = compareSweep(points, 3, ids[i + 1 < end ? i + 1 : start], ids[i > start ? i - 1 : end - 1]) < 0 ? 1 : -1;
  for (let left = end - start; left > 0; left--) {
    target[at++] = ids[i];
    i += step;
    if (i === end) i = start;
    else if (i < start) i = end - 1;
  }
  return step;
}

function matchSides(dimension: Dimension, sides: Sides, inputCells?: number[]): Mesh {
  const { points, cellOffsets, sideOffsets } = sides;
  // Faces are written over the sides already read; a side waits in `ids` meanwhile.
  const [facePoints, faceOffsets] = [sides.sidePoints, sideOffsets];
  const cellCount = cellOffsets.length - 1;
  const sideCount = sideOffsets.length - 1;
  const faceCells = new Int32Array(2 * sideCount);
  const firstSigns = new Int8Array(sideCount);
  const cellFaces = new Int32Array(sideCount);
  const cellFaceSigns = new Int8Array(sideCount);
  const mask = (1 << (32 - Math.clz32(sideCount >> 1))) - 1;
  // Hash chains of faces, numbered from 1.
  const heads = new Int32Array(mask + 1);
  const links = new Int32Array(sideCount);
  let ids = new Int32Array(8);
  let faceCount = 0;
  let folded = -1;

  for (let side = 0, cell = 0; side < sideCount; side++) {
    if (side === cellOffsets[cell + 1]) cell++;
    const size = sideOffsets[side + 1] - sideOffsets[side];
    if (size > ids.length) ids = new Int32Array(size);
    const sign = writeAsFace(points, facePoints, sideOffsets[side], sideOffsets[side + 1], ids, 0);
    const bucket = (ids[0] + 3 * ids[1] + 7 * ids[size - 1]) & mask;
    let face = heads[bucket] - 1;
    for (; face >= 0; face = links[face] - 1) {
      const start = faceOffsets[face];
      let same = 0;
      while (same < size && facePoints[start + same] === ids[same]) same++;
      if (same === size && faceOffsets[face + 1] === start + size) break;
    }
    if (face < 0) {
      face = faceCount++;
      const start = faceOffsets[face];
      for (let i = 0; i < size; i++) facePoints[start + i] = ids[i];
      faceOffsets[faceCount] = start + size;
      faceCells[2 * face] = cell;
      faceCells[2 * face + 1] = -1;
      firstSigns[face] = sign;
      links[face] = heads[bucket];
      heads[bucket] = faceCount;
    } else if (faceCells[2 * face + 1] < 0) {
      faceCells[2 * face + 1] = cell;
      if (firstSigns[face] === sign) folded = face;
    } else {
      const cells = nameCells([faceCells[2 * face], faceCells[2 * face + 1], cell], inputCells);
      throw inputError('mesh', `One ${faceWord(dimension)} is shared by three cells: ${cells}. At most two may.`);
    }
    cellFaces[side] = face;
    cellFaceSigns[side] = sign;
  }
  if (folded >= 0) {
    const cells = nameCells([faceCells[2 * folded], faceCells[2 * folded + 1]], inputCells);
    throw inputError(
      'mesh',
      `Cells ${cells} overlap: they lie on the same side of their common ${faceWord(dimension)}.`,
    );
  }
  return {
    dimension,
    cellCount,
    faceCount,
    points,
    faceOffsets: faceOffsets.subarray(0, faceCount + 1),
    facePoints: facePoints.subarray(0, faceOffsets[faceCount]),
    faceCells: faceCells.subarray(0, 2 * faceCount),
    cellOffsets,
    cellFaces,
    cellFaceSigns,
    boundaries: new Map(),
    regions: new Map(),
  };
}

function faceWord(dimension: Dimension): string {
  return dimension === 2 ? 'edge' : 'face';
}

/** "3 and 5", by their numbers in the input. */
export function nameCells(cells: number[], inputCells?: number[]): string {
  const numbers = cells.map((cell) => inputCells?.[cell] ?? cell).sort((a, b) => a - b);
  return `${numbers.slice(0, -1).join(', ')} and ${numbers.at(-1)}`;
}

/** Puts a polyhedron's faces in the sweep order of their points, so that translates list them alike. */
function sortFaces(mesh: Mesh, cell: number): void {
  const { cellFaces, cellFaceSigns } = mesh;
  const start = mesh.cellOffsets[cell];
  for (let i = start + 1; i < mesh.cellOffsets[cell + 1]; i++) {
    const face = cellFaces[i];
    const sign = cellFaceSigns[i];
    let at = i;
    for (; at > start && comesBefore(mesh, face, cellFaces[at - 1]); at--) {
      cellFaces[at] = cellFaces[at - 1];
      cellFaceSigns[at] = cellFaceSigns[at - 1];
    }
    cellFaces[at] = face;
    cellFaceSigns[at] = sign;
  }
}

function comesBefore({ points, faceOffsets, facePoints }: Mesh, f: number, g: number): boolean {
  for (let i = faceOffsets[f], j = faceOffsets[g]; i < faceOffsets[f + 1] && j < faceOffsets[g + 1]; i++, j++) {
    if (facePoints[i] !== facePoints[j]) return compareSweep(points, 3, facePoints[i], facePoints[j]) < 0;
  }
  return false;
}
