// What a click, a drag or a key does at a point of the mesh.
import { mergeCells, moveVertex, polygonsOf, refineCell } from '../../engine/edit/edits';
import { distance, encloses, rounded } from '../../engine/edit/plane';
import type { Mesh } from '../../engine/mesh/mesh';
import { perMesh } from '../../engine/mesh/topology';
import { cornersOf, type Vector } from '../../engine/mesh/vector';
import type { FlatMap } from '../picture';
import { usePage } from '../state/page';
import { pixelSize } from './grid';
import { attempt, commit, useEditor } from './state';

/** In pixels, how near the pointer must come to a vertex. */
export const REACH = { mouse: 12, touch: 22 };

export const ringsOf: (mesh: Mesh) => Vector[][] = perMesh((mesh) =>
  polygonsOf(mesh).map((loop) => cornersOf(mesh.points, 2, loop)),
);

export const verticesOf: (mesh: Mesh) => Vector[] = perMesh(({ points }) =>
  cornersOf(points, 2, [...Array(points.length / 2).keys()]),
);

export function cellAt(mesh: Mesh, point: Vector): number | undefined {
  const cell = ringsOf(mesh).findIndex((ring) => encloses(ring, point));
  return cell < 0 ? undefined : cell;
}

/** The nearest vertex, if it is within a distance. */
export function vertexNear(mesh: Mesh, point: Vector, within: number): number | undefined {
  const distances = verticesOf(mesh).map((vertex) => distance(vertex, point));
  const nearest = distances.reduce((best, value, id) => (value < distances[best] ? id : best), 0);
  return distances[nearest] <= within ? nearest : undefined;
}

export function dragVertex(mesh: Mesh, vertex: number, to: Vector, map: FlatMap): void {
  const target = rounded(to, pixelSize(map));
  attempt(() => commit(moveVertex(mesh, vertex, target), 'Moved the vertex.'));
}

function merge(mesh: Mesh, cell: number): void {
  const { chosen } = useEditor.getState();
  if (chosen === undefined || chosen === cell) {
    const isFirst = chosen === undefined;
    const news = isFirst ? 'Now choose a neighbour.' : 'No cell is chosen.';
    return useEditor.setState({ chosen: isFirst ? cell : undefined, reason: undefined, news });
  }
  const { method } = usePage.getState().scenario;
  const isDone = attempt(() => commit(mergeCells(mesh, chosen, cell, method), 'Merged two cells.'));
  useEditor.setState({ chosen: isDone ? undefined : cell });
}

/** A click, a tap or Enter on a cell. */
export function actAt(mesh: Mesh, point: Vector): void {
  const { mode } = useEditor.getState();
  if (mode === 'move') return;
  const cell = cellAt(mesh, point);
  if (cell === undefined) return;
  if (mode === 'merge') return merge(mesh, cell);
  attempt(() => commit(refineCell(mesh, cell, usePage.getState().scenario.method), 'Refined the cell.'));
}
