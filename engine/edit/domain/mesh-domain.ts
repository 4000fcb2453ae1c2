import { buildMesh } from '../../mesh/build';
import { nameOfRing, widthOfRing } from '../../mesh/families/box';
import type { Meshed } from '../../mesh/from-spec/family';
import { directedKey, edgesOf } from '../../mesh/topology';
import { boxOf, minus, moved, scaled, type Vector } from '../../mesh/vector';
import type { Task } from '../../task';
import { distance, distanceToSegment, rounded, segmentsOf } from '../plane';
import type { Outline } from './outline';
import { triangulateDomain } from './triangles';
import { GRID_WIDTH, voronoiCells, type Tiling } from './voronoi';

interface Meshing {
  cells: 'triangles' | 'voronoi';
  /** The domain's width over the size of a cell. */
  across: number;
  seed?: number;
}

/** In cell sizes. Undisturbed, the Voronoi cells would all be hexagons. */
const JITTER = 0.35;

function* tile(outline: Outline, { cells, across, seed }: Meshing): Task<Tiling> {
  const { points, triangles } = yield* triangulateDomain(
    outline,
    GRID_WIDTH / across,
    cells === 'voronoi' ? JITTER : 0,
    seed,
  );
  return cells === 'voronoi' ? voronoiCells(outline, points) : { points, cells: triangles };
}

/**
 * Meshes a sound outline that has the domain on its left. Its boundary has the parts "outer", "hole1", "hole2" and
 * so on.
 */
export function* meshOutline(outline: Outline, meshing: Meshing): Task<Meshed> {
  const [origin] = boxOf(outline[0]);
  const unit = widthOfRing(outline[0]) / GRID_WIDTH;
  const onGrid = outline.map((ring) => ring.map((corner) => scaled(minus(corner, origin), 1 / unit)));
  const { points, cells } = yield* tile(onGrid, meshing);

  const edges = cells.flatMap(edgesOf);
  const all = new Set(edges.map(([a, b]) => directedKey(a, b)));
  const border = edges.filter(([a, b]) => !all.has(directedKey(b, a)));
  const boundaries = onGrid.map(segmentsOf).map((sides, i) => ({
    name: nameOfRing(i),
    faces: border.filter(([id]) => sides.some(([a, b]) => distanceToSegment(points[id], a, b) < 1)),
  }));

  // Inner points need only a few digits; those of the boundary must stay on it.
  const shortest = edges.reduce((least, [a, b]) => Math.min(least, distance(points[a], points[b])), Infinity);
  const onBorder = new Set(border.flat());
  const place = (point: Vector, id: number): number[] =>
    rounded(moved(origin, unit, point), unit * (onBorder.has(id) ? 1e-13 * GRID_WIDTH : shortest / 100)).slice(0, 2);
  return buildMesh({ points: points.map(place), cells, boundaries });
}
