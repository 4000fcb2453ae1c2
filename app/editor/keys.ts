// Editing by keyboard: the arrow keys carry a cursor, and Enter does there what a click would.
import { distance, encloses } from '../../engine/edit/plane';
import { cellCentres } from '../../engine/mesh/geometry';
import type { Mesh } from '../../engine/mesh/mesh';
import { perMesh } from '../../engine/mesh/topology';
import { triangulate } from '../../engine/mesh/triangulate';
import { areaVector, dot, mean, minus, moved, pointAt, type Vector } from '../../engine/mesh/vector';
import type { FlatMap } from '../picture';
import { ARROWS } from '../ui/arrows';
import { actAt, dragVertex, ringsOf, vertexNear, verticesOf } from './actions';
import { drawAt } from './drawing';
import { gridStep, pixelSize, snapped } from './grid';
import { clearSelection, isDrawing, removeLastCorner, useEditor } from './state';

/** In pixels, and with Shift. */
const [NUDGE, FINE_NUDGE] = [8, 1];

/** A point inside each cell: its centroid, or if that is outside, the centre of its largest triangle. */
const insidesOf = perMesh((mesh) =>
  ringsOf(mesh).map((ring, cell) => {
    const centre = pointAt(cellCentres(mesh), 2, cell);
    if (encloses(ring, centre)) return centre;
    const triangles = triangulate(ring, [...ring.keys()]).map((ids) => ids.map((i) => ring[i]));
    return mean(triangles.sort((a, b) => areaVector(b)[2] - areaVector(a)[2])[0]);
  }),
);

function stopsOf(mesh: Mesh): Vector[] {
  return useEditor.getState().mode === 'move' ? verticesOf(mesh) : insidesOf(mesh);
}

function best(points: Vector[], cost: (point: Vector) => number): Vector | undefined {
  return points.reduce<Vector | undefined>((a, b) => (a && cost(a) <= cost(b) ? a : b), undefined);
}

/** The cell, vertex or grid point nearest to the cursor, which starts in the middle of the picture. */
export function restingPlace(mesh: Mesh | undefined, map: FlatMap, cursor?: Vector): Vector {
  const point = cursor ?? [...map.toMesh([map.width / 2, map.height / 2]), 0];
  return isDrawing() || !mesh ? snapped(point, map) : best(stopsOf(mesh), (stop) => distance(stop, point))!;
}

/** The nearest stop ahead, where going sideways counts extra. */
function nextStop(mesh: Mesh, from: Vector, direction: Vector): Vector {
  const slant = (stop: Vector): number => dot(minus(stop, from), direction) / distance(stop, from);
  const ahead = stopsOf(mesh).filter((stop) => slant(stop) > 0.3);
  return best(ahead, (stop) => distance(stop, from) / slant(stop) ** 2) ?? from;
}

interface Key {
  key: string;
  shiftKey: boolean;
}

function drawByKey({ key, shiftKey }: Key, at: Vector, map: FlatMap): Vector | undefined {
  const arrow = ARROWS[key];
  if (arrow) return snapped(moved(at, (shiftKey ? 5 : 1) * gridStep(map), [...arrow, 0]), map);
  if (key === 'Enter' || key === ' ') drawAt(at, map, 1);
  else if (key === 'Escape') clearSelection();
  else if (key === 'Backspace' && useEditor.getState().line.length > 0) removeLastCorner();
  else return undefined;
  return at;
}

/** Returns where the cursor is afterwards, or nothing for a key that is not the editor's. */
export function pressKey(pressed: Key, mesh: Mesh | undefined, map: FlatMap, cursor?: Vector): Vector | undefined {
  if (isDrawing()) return drawByKey(pressed, restingPlace(mesh, map, cursor), map);
  if (!mesh) return undefined;
  const { key, shiftKey } = pressed;
  const { mode, chosen } = useEditor.getState();
  const held = mode === 'move' ? chosen : undefined;
  const at = held === undefined ? restingPlace(mesh, map, cursor) : verticesOf(mesh)[held];
  const arrow = ARROWS[key];
  if (arrow) {
    const direction: Vector = [...arrow, 0];
    if (held === undefined) return nextStop(mesh, at, direction);
    dragVertex(mesh, held, moved(at, (shiftKey ? FINE_NUDGE : NUDGE) * pixelSize(map), direction), map);
  } else if (key === 'Enter' || key === ' ') {
    if (mode !== 'move') actAt(mesh, at);
    else if (held === undefined) useEditor.setState({ chosen: vertexNear(mesh, at, 0), news: 'Holding the vertex.' });
    else useEditor.setState({ chosen: undefined, reason: undefined, news: 'Put the vertex down.' });
  } else if (key === 'Escape') clearSelection();
  else return undefined;
  return at;
}
