import { expect } from 'vitest';
import { buildMesh } from '../../engine/mesh/build';
import { diameter, faceGeometry, simplexMeasure } from '../../engine/mesh/geometry';
import type { CellShape, Cut } from '../../engine/mesh/mesh';
import { groupByShape, shapeOf } from '../../engine/mesh/shape';

export const range = (count) => Array.from({ length: count }, (_, i) => i);
export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const meshSize = (mesh) => Math.max(...groupByShape(mesh).shapes.map(diameter));
export const shapeFrom = (input) => shapeOf(buildMesh(input).mesh, 0);
export const oneCell = (points) => ({ points, cells: [range(points.length)] });
export const mapped = (input, map) => ({ ...input, points: input.points.map(map) });

/** A prism on a polygon; `lift` places the points of its top. */
export function prism(polygon, lift = ([x, y]) => [x, y, 1]) {
  const n = polygon.length;
  const walls = range(n).map((i) => [i, (i + 1) % n, n + ((i + 1) % n), n + i]);
  return {
    points: [...polygon.map(([x, y]) => [x, y, 0]), ...polygon.map(lift)],
    cells: [[range(n).reverse(), range(n).map((i) => n + i), ...walls]],
  };
}

/** "0 0, 1 0" as [[0, 0], [1, 0]]. */
export const rows = (text) => text.split(',').map((row) => row.trim().split(/\s+/).map(Number));

export const SQUARE = rows('0 0, 1 0, 1 1, 0 1');
export const U_SHAPE = rows('0 0, 3 0, 3 3, 2 3, 2 1, 1 1, 1 3, 0 3');

/** Cells made of unit cubes, each cube given by its lowest corner. */
export function voxelCells(...cells) {
  const points = [];
  const facesOf = (cubes) =>
    cubes.flatMap((cube) =>
      range(6).flatMap((k) => {
        const [axis, high] = [k >> 1, k & 1];
        const neighbour = cube.with(axis, cube[axis] + 2 * high - 1);
        if (cubes.some((other) => other.join() === neighbour.join())) return [];
        const corners = SQUARE.map(([u, v]) => cube.map((t, i) => t + [high, u, v][(i - axis + 3) % 3]));
        return [corners.map((corner) => points.push(corner) - 1)];
      }),
    );
  return { cells: cells.map(facesOf), points };
}

/** Squeezes the last axis, and turns the result askew. */
export function squeezed(factor) {
  return (point) => {
    const [x, y, z] = point.with(-1, point.at(-1) * factor);
    const [u, v] = [0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y];
    return z === undefined ? [u, v] : [u, 0.28 * v - 0.96 * z, 0.96 * v + 0.28 * z];
  };
}

/** The volume, by the divergence theorem for the field x / d. */
export function fluxVolume(shape: CellShape) {
  const fluxes = shape.faces.map((_, face) => {
    const { measure, normal, centre } = faceGeometry(shape, face);
    return measure * sum(range(shape.dimension).map((axis) => normal[axis] * centre[axis]));
  });
  return sum(fluxes) / shape.dimension;
}

/**
 * Simplices that meet side to side and have the cell's faces as their rim cover the cell. If their volumes also add
 * up to the cell's, none of them is inverted.
 */
export function expectValidCut(shape: CellShape, cut: Cut, { leastShare = 1e-7, tolerance = 1e-9 } = {}) {
  const { dimension } = shape;
  const measure = (ids) => simplexMeasure(cut.points, dimension, ids);
  const uses = new Map();
  const sides = cut.simplices.flatMap((ids) => ids.map((_, i) => ids.toSpliced(i, 1)));
  for (const side of [...sides, ...cut.faceSimplices.flat()]) uses.set(`${side}`, (uses.get(`${side}`) ?? 0) + 1);
  const volumes = cut.simplices.map(measure);
  const misfits = cut.faceSimplices.map((tiles, f) => sum(tiles.map(measure)) / faceGeometry(shape, f).measure - 1);
  expect({
    keepsPoints: shape.points.every((t, i) => cut.points[i] === t),
    ascending: cut.simplices.every((ids) => ids.length === dimension + 1 && ids.every((id, i) => !(id <= ids[i - 1]))),
    conforming: [...uses.values()].every((count) => count === 2),
    tilesFaces: misfits.every((misfit) => Math.abs(misfit) < tolerance),
    fillsCell: Math.abs(sum(volumes) / fluxVolume(shape) - 1) < tolerance,
    noneFlat: Math.min(...volumes) > leastShare * sum(volumes),
  }).toEqual({
    keepsPoints: true,
    ascending: true,
    conforming: true,
    tilesFaces: true,
    fillsCell: true,
    noneFlat: true,
  });
}
