import type { SystemLayout } from '../linalg/system';
import type { Task } from '../task';

/** What a pixel of a pattern holds. Where entries of several kinds fall on one pixel, the greatest shows. */
export const entryKinds = { none: 0, coupling: 1, shared: 2, interior: 3 } as const;

/** An entry counts as non-zero if its two unknowns belong to one cell, whatever its value happens to be. */
export interface Pattern {
  size: number;
  nonZeros: number;
  /** Pixels along a side: one an unknown, unless there are too many. */
  side: number;
  /** Row by row, from `entryKinds`. */
  pixels: Uint8Array;
}

function emptyPattern(size: number, maxSide: number): Pattern {
  const side = Math.min(size, maxSide);
  return { size, nonZeros: 0, side, pixels: new Uint8Array(side * side) };
}

function addBlock(pattern: Pattern, kind: number, row: number, rows: number, col: number, cols: number): void {
  if (rows * cols === 0) return;
  const { size, side, pixels } = pattern;
  pattern.nonZeros += rows * cols;
  const [left, right] = [Math.floor((col * side) / size), Math.floor(((col + cols - 1) * side) / size)];
  for (let y = Math.floor((row * side) / size); y * size <= (row + rows - 1) * side; y++) {
    for (let at = y * side + left; at <= y * side + right; at++) pixels[at] = Math.max(pixels[at], kind);
  }
}

const blocksBetweenPauses = 4096;

/** The matrix of all free unknowns, with those inside the cells first, and what condensation leaves of it. */
export function* matrixPatterns(
  { size, blockSizes, blockStarts, elementOffsets, elementBlocks }: SystemLayout,
  interiorSize: number,
  maxSide: number,
): Task<{ full: Pattern; condensed: Pattern }> {
  const cellCount = elementOffsets.length - 1;
  const inside = cellCount * interiorSize;
  const [full, condensed] = [emptyPattern(inside + size, maxSide), emptyPattern(size, maxSide)];
  // Each block's cells, as a linked list through the places of `elementBlocks`.
  const firstPlace = new Int32Array(blockSizes.length).fill(-1);
  const nextPlace = new Int32Array(elementBlocks.length);
  const cellAt = new Int32Array(elementBlocks.length);
  for (let cell = 0; cell < cellCount; cell++) {
    addBlock(full, entryKinds.interior, cell * interiorSize, interiorSize, cell * interiorSize, interiorSize);
    for (let place = elementOffsets[cell]; place < elementOffsets[cell + 1]; place++) {
      nextPlace[place] = firstPlace[elementBlocks[place]];
      firstPlace[elementBlocks[place]] = place;
      cellAt[place] = cell;
    }
  }
  const lastPartner = new Int32Array(blockSizes.length).fill(-1);
  for (let block = 0; block < blockSizes.length; block++) {
    if (block % blocksBetweenPauses === 0) yield { stage: 'Tracing the pattern', fraction: block / blockSizes.length };
    const [row, rows] = [blockStarts[block], blockSizes[block]];
    if (row < 0) continue;
    for (let place = firstPlace[block]; place >= 0; place = nextPlace[place]) {
      const cell = cellAt[place];
      addBlock(full, entryKinds.coupling, inside + row, rows, cell * interiorSize, interiorSize);
      addBlock(full, entryKinds.coupling, cell * interiorSize, interiorSize, inside + row, rows);
      for (let i = elementOffsets[cell]; i < elementOffsets[cell + 1]; i++) {
        const other = elementBlocks[i];
        if (blockStarts[other] < 0 || lastPartner[other] === block) continue;
        lastPartner[other] = block;
        addBlock(full, entryKinds.shared, inside + row, rows, inside + blockStarts[other], blockSizes[other]);
        addBlock(condensed, entryKinds.shared, row, rows, blockStarts[other], blockSizes[other]);
      }
    }
  }
  return { full, condensed };
}
