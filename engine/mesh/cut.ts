import { Carving } from './carve';
import type { CellShape, Cut } from './mesh';
import { isSimplex } from './shape';
import { depth, starCentre, type Wall, wallOf } from './star';
import { edgesOf } from './topology';
import { triangulate } from './triangulate';
import { areaVector, cornersOf, dot, pointAt, turn, type Vector } from './vector';

/** A cone from a vertex may be flatter than one from a centre, since it serves only to integrate and draw. */
const LEAST_VERTEX_DEPTH = 0.01;
const LEAST_FAN_SHARE = 1e-4;

/**
 * 'fewest' is for quadrature and drawing. 'centred' gives well-shaped pieces, about the mean of the vertices where
 * the cell is safely star-shaped about it. A simplex is never cut.
 */
export function cutCell(shape: CellShape, style: 'fewest' | 'centred'): Cut {
  const { dimension, points, faces, signs } = shape;
  if (isSimplex(shape)) {
    const simplex = dimension === 2 ? [0, 1, 2] : [0, 1, 2, 3];
    return { points, simplices: [simplex], faceSimplices: tileFaces(shape) };
  }
  if (dimension === 2 && style === 'fewest') return cutByDiagonals(shape);
  const vertices: Vector[] = [];
  for (let id = 0; id * dimension < points.length; id++) vertices.push(pointAt(points, dimension, id));
  const walls = faces.map((face, f) => wallOf(cornersOf(points, dimension, face), vertices, signs[f]));
  if (style === 'fewest') {
    const apex = vertices.findIndex((_, id) => seesAllFaces(faces, walls, vertices, id));
    if (apex >= 0) return cutFromVertex(shape, apex);
  }
  const centre = starCentre(vertices, walls);
  if (centre) return cutAbout(shape, centre);
  return dimension === 2 ? cutByDiagonals(shape) : cutByCarving(shape, vertices);
}

/** Simplices of d shape points that tile a face, each turning as the face does. */
export function triangulateFace({ dimension, points, faces }: CellShape, face: number): number[][] {
  const ids = faces[face];
  return ids.length <= 3 ? [ids.slice()] : triangulate(cornersOf(points, dimension, ids), ids);
}

/** Sorts a few numbers in place, several times faster than `sort`. */
function ascending(ids: number[]): number[] {
  for (let i = 1; i < ids.length; i++) {
    const id = ids[i];
    let at = i;
    for (; at > 0 && ids[at - 1] > id; at--) ids[at] = ids[at - 1];
    ids[at] = id;
  }
  return ids;
}

function tileFaces(shape: CellShape): number[][][] {
  return shape.faces.map((_, face) => triangulateFace(shape, face).map(ascending));
}

function cutByDiagonals(shape: CellShape): Cut {
  const { points, faces, signs } = shape;
  const polygon = faces.map((face, f) => face[signs[f] > 0 ? 0 : 1]);
  const simplices = triangulate(cornersOf(points, 2, polygon), polygon).map(ascending);
  return { points, simplices, faceSimplices: tileFaces(shape) };
}

function cutAbout(shape: CellShape, centre: Vector): Cut {
  const { dimension } = shape;
  const apex = shape.points.length / dimension;
  const points = new Float64Array(shape.points.length + dimension);
  points.set(shape.points);
  for (let axis = 0; axis < dimension; axis++) points[apex * dimension + axis] = centre[axis];
  const faceSimplices = tileFaces(shape);
  const simplices: number[][] = [];
  for (const tiles of faceSimplices) for (const tile of tiles) simplices.push([...tile, apex]);
  return { points, simplices, faceSimplices };
}

function fanFrom(face: number[], apex: number): number[][] {
  return edgesOf(face)
    .filter(([a, b]) => a !== apex && b !== apex)
    .map(([a, b]) => [apex, a, b]);
}

function seesAllFaces(faces: number[][], walls: Wall[], vertices: Vector[], apex: number): boolean {
  return faces.every((face, f) => {
    if (!face.includes(apex)) return depth(walls[f], vertices[apex]) >= LEAST_VERTEX_DEPTH;
    const area = areaVector(face.map((id) => vertices[id]));
    const least = 2 * LEAST_FAN_SHARE * dot(area, area);
    return fanFrom(face, apex).every(([, a, b]) => turn(vertices[apex], vertices[a], vertices[b], area) >= least);
  });
}

function cutFromVertex(shape: CellShape, apex: number): Cut {
  const simplices: number[][] = [];
  const faceSimplices = shape.faces.map((face, f) => {
    if (face.includes(apex)) return fanFrom(face, apex).map(ascending);
    const tiles = triangulateFace(shape, f).map(ascending);
    for (const tile of tiles) simplices.push(ascending([apex, ...tile]));
    return tiles;
  });
  return { points: shape.points, simplices, faceSimplices };
}

/** Carves a polyhedron into star-shaped pieces, and cuts each about its centre. */
function cutByCarving({ faces, signs }: CellShape, vertices: Vector[]): Cut {
  const carving = new Carving(vertices, faces);
  const pieces = carving.carve(signs.map((sign, facet) => ({ facet, sign })));
  const tile = (facet: number): number[][] => {
    const loop = carving.loopOf(facet);
    return triangulate(
      loop.map((id) => vertices[id]),
      loop,
    ).map(ascending);
  };
  const simplices = pieces.flatMap(({ sides, centre }) => {
    const apex = vertices.push(centre) - 1;
    return carving.current(sides).flatMap(({ facet }) => tile(facet).map((ids) => [...ids, apex]));
  });
  const faceSimplices = faces.map((_, face) => carving.partsOf(face).flatMap(tile));
  return { points: Float64Array.from(vertices.flat()), simplices, faceSimplices };
}
