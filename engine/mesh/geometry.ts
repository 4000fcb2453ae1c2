import type { CellShape, Dimension, Mesh } from './mesh';
import { boundaryFacesOf, perMesh } from './topology';
import { areaVector, type Coordinates, cornersOf, dot, mean, minus, moved, norm, scaled, sixVolumes } from './vector';
import { turn, type Vector } from './vector';

export interface FaceGeometry {
  measure: number;
  /** Of unit length, pointing out of the cell. */
  normal: Float64Array;
  /** The centroid. */
  centre: Float64Array;
}

export interface MeshSummary {
  dimension: Dimension;
  cells: number;
  faces: number;
  boundaryFaces: number;
  measure: number;
  boundaryMeasure: number;
}

interface Masses {
  measures: Float64Array;
  centres: Float64Array;
}

export function faceGeometry({ dimension, points, faces, signs }: CellShape, face: number): FaceGeometry {
  const corners = cornersOf(points, dimension, faces[face]);
  const area = areaVector(corners);
  const measure = norm(area);
  const centroid = centroidOf(corners, area);
  const normal = new Float64Array(dimension);
  const centre = new Float64Array(dimension);
  for (let axis = 0; axis < dimension; axis++) {
    normal[axis] = (signs[face] * area[axis]) / measure;
    centre[axis] = centroid[axis];
  }
  return { measure, normal, centre };
}

function centroidOf(corners: Vector[], area: Vector): Vector {
  if (corners.length <= 3) return mean(corners);
  const first = corners[0];
  const normal = scaled(area, 1 / (6 * dot(area, area)));
  let shift: Vector = [0, 0, 0];
  for (let i = 2; i < corners.length; i++) {
    const weight = turn(first, corners[i - 1], corners[i], normal);
    shift = moved(moved(shift, weight, minus(corners[i - 1], first)), weight, minus(corners[i], first));
  }
  return moved(first, 1, shift);
}

function squaredDistance(points: Float64Array, dimension: Dimension, a: number, b: number): number {
  let sum = 0;
  for (let axis = 0; axis < dimension; axis++)
    sum += (points[a * dimension + axis] - points[b * dimension + axis]) ** 2;
  return sum;
}

export function diameter({ dimension, points }: CellShape): number {
  let largest = 0;
  for (let a = 1; a * dimension < points.length; a++) {
    for (let b = 0; b < a; b++) largest = Math.max(largest, squaredDistance(points, dimension, a, b));
  }
  return Math.sqrt(largest);
}

/** The length, area or volume of the simplex on d or d + 1 points. */
export function simplexMeasure(points: Coordinates, dimension: Dimension, ids: readonly number[]): number {
  const corners = cornersOf(points, dimension, ids);
  if (ids.length < 4) return norm(areaVector(corners));
  return Math.abs(sixVolumes(corners[0], corners[1], corners[2], corners[3])) / 6;
}

const faceMasses = perMesh(({ dimension, faceCount, points, faceOffsets, facePoints }): Masses => {
  const measures = new Float64Array(faceCount);
  const centres = new Float64Array(faceCount * dimension);
  for (let face = 0; face < faceCount; face++) {
    if (dimension === 2) {
      const a = facePoints[2 * face];
      const b = facePoints[2 * face + 1];
      measures[face] = Math.sqrt(squaredDistance(points, 2, a, b));
      centres[2 * face] = (points[2 * a] + points[2 * b]) / 2;
      centres[2 * face + 1] = (points[2 * a + 1] + points[2 * b + 1]) / 2;
    } else {
      const corners: Vector[] = [];
      for (let i = faceOffsets[face]; i < faceOffsets[face + 1]; i++) {
        const at = 3 * facePoints[i];
        corners.push([points[at], points[at + 1], points[at + 2]]);
      }
      const area = areaVector(corners);
      measures[face] = norm(area);
      centres.set(centroidOf(corners, area), 3 * face);
    }
  }
  return { measures, centres };
});

const cellMasses = perMesh((mesh): Masses => {
  const masses = {
    measures: new Float64Array(mesh.cellCount),
    centres: new Float64Array(mesh.cellCount * mesh.dimension),
  };
  for (let cell = 0; cell < mesh.cellCount; cell++) weighCell(mesh, cell, masses);
  return masses;
});

/** Sums signed cones from one of the cell's points. An edge is taken as a triangle with a unit third side along z. */
function weighCell(mesh: Mesh, cell: number, { measures, centres }: Masses): void {
  const { dimension, points, cellOffsets, cellFaces, cellFaceSigns, faceOffsets, facePoints } = mesh;
  const solid = dimension === 3;
  const o = dimension * facePoints[faceOffsets[cellFaces[cellOffsets[cell]]]];
  let total = 0;
  let x = 0;
  let y = 0;
  let z = 0;
  for (let side = cellOffsets[cell]; side < cellOffsets[cell + 1]; side++) {
    const start = faceOffsets[cellFaces[side]];
    const c = dimension * facePoints[start];
    const cx = solid ? points[c] - points[o] : 0;
    const cy = solid ? points[c + 1] - points[o + 1] : 0;
    const cz = solid ? points[c + 2] - points[o + 2] : 1;
    for (let i = start + dimension - 1; i < faceOffsets[cellFaces[side] + 1]; i++) {
      const a = dimension * facePoints[i - 1];
      const b = dimension * facePoints[i];
      const ax = points[a] - points[o];
      const ay = points[a + 1] - points[o + 1];
      const az = solid ? points[a + 2] - points[o + 2] : 0;
      const bx = points[b] - points[o];
      const by = points[b + 1] - points[o + 1];
      const bz = solid ? points[b + 2] - points[o + 2] : 0;
      const cone =
        cellFaceSigns[side] * (cx * (ay * bz - az * by) + cy * (az * bx - ax * bz) + cz * (ax * by - ay * bx));
      total += cone;
      x += cone * (ax + bx + cx);
      y += cone * (ay + by + cy);
      z += cone * (az + bz + cz);
    }
  }
  measures[cell] = total / (solid ? 6 : 2);
  centres[dimension * cell] = points[o] + x / ((dimension + 1) * total);
  centres[dimension * cell + 1] = points[o + 1] + y / ((dimension + 1) * total);
  if (solid) centres[3 * cell + 2] = points[o + 2] + z / (4 * total);
}

export function cellMeasures(mesh: Mesh): Float64Array {
  return cellMasses(mesh).measures;
}

/** Centroids, `dimension` coordinates each. */
export function cellCentres(mesh: Mesh): Float64Array {
  return cellMasses(mesh).centres;
}

export function faceMeasures(mesh: Mesh): Float64Array {
  return faceMasses(mesh).measures;
}

/** Centroids, `dimension` coordinates each. */
export function faceCentres(mesh: Mesh): Float64Array {
  return faceMasses(mesh).centres;
}

export const boundingBox: (mesh: Mesh) => { min: number[]; max: number[] } = perMesh(({ dimension, points }) => {
  const min: number[] = [];
  const max: number[] = [];
  for (let axis = 0; axis < dimension; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = axis; i < points.length; i += dimension) {
      if (points[i] < low) low = points[i];
      if (points[i] > high) high = points[i];
    }
    min.push(low);
    max.push(high);
  }
  return { min, max };
});

export const summarize: (mesh: Mesh) => MeshSummary = perMesh((mesh) => {
  const boundary = boundaryFacesOf(mesh);
  const measures = faceMeasures(mesh);
  return {
    dimension: mesh.dimension,
    cells: mesh.cellCount,
    faces: mesh.faceCount,
    boundaryFaces: boundary.length,
    measure: compensatedSum(cellMeasures(mesh)),
    boundaryMeasure: compensatedSum(Float64Array.from(boundary, (face) => measures[face])),
  };
});

/** Kahan's sum, so that a unit square of a million cells still measures 1. */
function compensatedSum(terms: Float64Array): number {
  let sum = 0;
  let lost = 0;
  for (let i = 0; i < terms.length; i++) {
    const term = terms[i] + lost;
    const next = sum + term;
    lost = term - (next - sum);
    sum = next;
  }
  return sum;
}
