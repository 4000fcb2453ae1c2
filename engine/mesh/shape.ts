import { boundingBox } from './geometry';
import type { CellShape, Mesh, ShapeClasses } from './mesh';
import { compareSweep, SWEEP } from './sweep';
import { facesOfCell, perMesh, pointsOfFace } from './topology';

/** The cell's points in sweep order, as in its shape. */
export function cellVertices(mesh: Mesh, cell: number): number[] {
  const { points, dimension, cellOffsets, cellFaces, faceOffsets, facePoints } = mesh;
  const ids: number[] = [];
  for (let side = cellOffsets[cell]; side < cellOffsets[cell + 1]; side++) {
    const face = cellFaces[side];
    for (let i = faceOffsets[face]; i < faceOffsets[face + 1]; i++) {
      const id = facePoints[i];
      if (ids.includes(id)) continue;
      let at = ids.length;
      for (; at > 0 && compareSweep(points, dimension, id, ids[at - 1]) < 0; at--) ids[at] = ids[at - 1];
      ids[at] = id;
    }
  }
  return ids;
}

/** A 2D cell's points, counter-clockwise. Edge i is the cell's face i. */
export function polygonOf({ cellOffsets, cellFaces, cellFaceSigns, facePoints }: Mesh, cell: number): number[] {
  const ids: number[] = [];
  for (let side = cellOffsets[cell]; side < cellOffsets[cell + 1]; side++) {
    ids.push(facePoints[2 * cellFaces[side] + (cellFaceSigns[side] > 0 ? 0 : 1)]);
  }
  return ids;
}

export function shapeOf(mesh: Mesh, cell: number): CellShape {
  const { dimension } = mesh;
  const ids = cellVertices(mesh, cell);
  const points = new Float64Array(ids.length * dimension);
  for (let i = 0; i < ids.length; i++) {
    for (let axis = 0; axis < dimension; axis++) {
      points[i * dimension + axis] = mesh.points[ids[i] * dimension + axis] - mesh.points[ids[0] * dimension + axis];
    }
  }
  const faces = facesOfCell(mesh, cell).map((face) => pointsOfFace(mesh, face).map((id) => ids.indexOf(id)));
  const signs = faces.map((_, i) => mesh.cellFaceSigns[mesh.cellOffsets[cell] + i]);
  return { dimension, points, faces, signs };
}

export function isSimplex({ dimension, points }: CellShape): boolean {
  return points.length === dimension * (dimension + 1);
}

/** Cells that are nearly translates share a hash; comparing with only a few of them keeps the time linear. */
const MAX_COMPARISONS = 16;
/** Rounding in the coordinates is forgiven only up to this share of the cell's size. */
const MAX_MISFIT = 1e-11;

export const groupByShape: (mesh: Mesh) => ShapeClasses = perMesh((mesh) => {
  const { dimension, cellCount, points } = mesh;
  const { min, max } = boundingBox(mesh);
  const rounding = 4 * Number.EPSILON * Math.max(...min.map(Math.abs), ...max.map(Math.abs));
  const shapeOfCell = new Int32Array(cellCount);
  const origins = new Float64Array(cellCount * dimension);
  const firstCells: number[] = [];
  const links: number[] = [];
  const heads = new Map<number, number>();
  const moment = new Float64Array(1);
  const words = new Int32Array(moment.buffer);

  for (let cell = 0; cell < cellCount; cell++) {
    const origin = originOf(mesh, cell);
    for (let axis = 0; axis < dimension; axis++) origins[cell * dimension + axis] = points[origin + axis];
    const size = momentOf(mesh, cell);
    moment[0] = size;
    // The exponent and 26 leading bits: rounding almost never reaches them, and if it does a class merely splits.
    const hash = ((words[1] << 6) | (words[0] >>> 26)) & 0x3fffffff;
    const tolerance = Math.min(rounding, MAX_MISFIT * size);
    const head = heads.get(hash) ?? -1;
    let shape = head;
    for (let tries = 1; shape >= 0 && !areTranslates(mesh, cell, firstCells[shape], tolerance); tries++) {
      shape = tries < MAX_COMPARISONS ? links[shape] : -1;
    }
    if (shape < 0) {
      shape = firstCells.push(cell) - 1;
      links.push(head);
      heads.set(hash, shape);
    }
    shapeOfCell[cell] = shape;
  }
  const shapes = firstCells.map((cell) => shapeOf(mesh, cell));
  return { shapes, shapeOfCell, origins, ...listByShape(shapeOfCell, shapes.length) };
});

function listByShape(shapeOfCell: Int32Array, count: number): Pick<ShapeClasses, 'offsets' | 'cells'> {
  const offsets = new Int32Array(count + 1);
  for (let cell = 0; cell < shapeOfCell.length; cell++) offsets[shapeOfCell[cell] + 1]++;
  for (let shape = 0; shape < count; shape++) offsets[shape + 1] += offsets[shape];
  const next = offsets.slice();
  const cells = new Int32Array(shapeOfCell.length);
  for (let cell = 0; cell < shapeOfCell.length; cell++) cells[next[shapeOfCell[cell]]++] = cell;
  return { offsets, cells };
}

/** Where the coordinates of the cell's first point start. That point opens the cell's first face. */
function originOf(mesh: Mesh, cell: number): number {
  return mesh.dimension * mesh.facePoints[mesh.faceOffsets[mesh.cellFaces[mesh.cellOffsets[cell]]]];
}

/** A generic mean of how far the cell's points lie beyond its first: about the cell's size, and alike in translates. */
function momentOf(mesh: Mesh, cell: number): number {
  const { dimension, points, cellOffsets, cellFaces, faceOffsets, facePoints } = mesh;
  const origin = originOf(mesh, cell);
  let sum = 0;
  let weight = 0;
  for (let side = cellOffsets[cell]; side < cellOffsets[cell + 1]; side++) {
    const last = dimension * facePoints[faceOffsets[cellFaces[side] + 1] - 1];
    weight += Math.SQRT2;
    for (let axis = 0; axis < dimension; axis++) {
      sum += (weight + SWEEP[axis]) * SWEEP[axis] * Math.abs(points[last + axis] - points[origin + axis]);
    }
  }
  return sum / (weight * weight);
}

function areTranslates(mesh: Mesh, a: number, b: number, tolerance: number): boolean {
  const { dimension, points, cellOffsets, cellFaces, cellFaceSigns, faceOffsets, facePoints } = mesh;
  const shift = cellOffsets[b] - cellOffsets[a];
  if (cellOffsets[b + 1] - cellOffsets[a + 1] !== shift) return false;
  const originA = originOf(mesh, a);
  const originB = originOf(mesh, b);
  for (let side = cellOffsets[a]; side < cellOffsets[a + 1]; side++) {
    const f = cellFaces[side];
    const g = cellFaces[side + shift];
    const gap = faceOffsets[g] - faceOffsets[f];
    if (cellFaceSigns[side] !== cellFaceSigns[side + shift] || faceOffsets[g + 1] - faceOffsets[f + 1] !== gap) {
      return false;
    }
    for (let i = faceOffsets[f]; i < faceOffsets[f + 1]; i++) {
      const p = dimension * facePoints[i];
      const q = dimension * facePoints[i + gap];
      for (let axis = 0; axis < dimension; axis++) {
        const misfit = points[p + axis] - points[originA + axis] - (points[q + axis] - points[originB + axis]);
        if (Math.abs(misfit) > tolerance) return false;
      }
    }
  }
  return true;
}
