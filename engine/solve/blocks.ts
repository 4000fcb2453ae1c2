import { polynomialCount } from '../basis/monomials';
import { sharedParts } from '../element/lagrange';
import { faceCentres } from '../mesh/geometry';
import type { Mesh, ShapeClasses } from '../mesh/mesh';
import { cellVertices } from '../mesh/shape';

/** The unknowns that cells share, in blocks. Cell c has elementBlocks[elementOffsets[c] .. elementOffsets[c + 1]). */
export interface Blocks {
  sizes: Int32Array;
  /** Block b has the entries offsets[b] .. offsets[b + 1] of a skeleton vector. */
  offsets: Int32Array;
  centres: Float64Array;
  elementOffsets: Int32Array;
  elementBlocks: Int32Array;
}

function offsetsOf(sizes: Int32Array): Int32Array {
  const offsets = new Int32Array(sizes.length + 1);
  for (let b = 0; b < sizes.length; b++) offsets[b + 1] = offsets[b] + sizes[b];
  return offsets;
}

/** One block a face. */
export function faceBlocks(mesh: Mesh, faceDegree: number): Blocks {
  const sizes = new Int32Array(mesh.faceCount).fill(polynomialCount(mesh.dimension - 1, faceDegree));
  return {
    sizes,
    offsets: offsetsOf(sizes),
    centres: faceCentres(mesh),
    elementOffsets: mesh.cellOffsets,
    elementBlocks: mesh.cellFaces,
  };
}

/** One block for each vertex, edge and face of a simplicial mesh that has Lagrange nodes of degree k inside it. */
export function nodeBlocks(mesh: Mesh, classes: ShapeClasses, k: number): Blocks {
  const { dimension, cellCount, points, cellOffsets, cellFaces } = mesh;
  const partsOfShape = classes.shapes.map((shape) => sharedParts(shape, k));
  const perCell = partsOfShape[0].length;
  const pointCount = points.length / dimension;
  const firstFace = perCell - dimension - 1;
  // Vertices, then faces, have their places here; the edges of tetrahedra get theirs as they turn up.
  const blockOfPlace: number[] = Array.from(new Int32Array(pointCount + mesh.faceCount).fill(-1));
  const placeOfEdge = new Map<number, number>();
  const sizes: number[] = [];
  const centres: number[] = [];
  const elementBlocks = new Int32Array(cellCount * perCell);

  const edgePlace = (a: number, b: number): number => {
    const key = a * pointCount + b;
    if (!placeOfEdge.has(key)) placeOfEdge.set(key, blockOfPlace.push(-1) - 1);
    return placeOfEdge.get(key) as number;
  };
  for (let cell = 0; cell < cellCount; cell++) {
    const vertices = cellVertices(mesh, cell);
    const parts = partsOfShape[classes.shapeOfCell[cell]];
    for (let i = 0; i < perCell; i++) {
      const part = parts[i];
      let place = vertices[part[0]];
      if (part.length === dimension) place = pointCount + cellFaces[cellOffsets[cell] + i - firstFace];
      else if (part.length === 2) place = edgePlace(place, vertices[part[1]]);
      if (blockOfPlace[place] < 0) {
        blockOfPlace[place] = sizes.push(polynomialCount(part.length - 1, k - part.length)) - 1;
        for (let a = 0; a < dimension; a++) {
          let sum = 0;
          for (let c = 0; c < part.length; c++) sum += points[vertices[part[c]] * dimension + a];
          centres.push(sum / part.length);
        }
      }
      elementBlocks[cell * perCell + i] = blockOfPlace[place];
    }
  }
  const blockSizes = Int32Array.from(sizes);
  return {
    sizes: blockSizes,
    offsets: offsetsOf(blockSizes),
    centres: Float64Array.from(centres),
    elementOffsets: offsetsOf(new Int32Array(cellCount).fill(perCell)),
    elementBlocks,
  };
}
