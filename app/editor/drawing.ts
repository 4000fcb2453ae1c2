// Drawing a domain or a hole corner by corner, and meshing it.
import type { Meshing } from '../../engine/edit/domain/mesh-domain';
import {
  checkedOutline,
  checkInside,
  checkLine,
  outlineOf,
  widthOf,
  type Outline,
} from '../../engine/edit/domain/outline';
import { rounded } from '../../engine/edit/plane';
import { faultOf } from '../../engine/fault';
import type { Mesh } from '../../engine/mesh/mesh';
import type { Vector } from '../../engine/mesh/vector';
import { pictureWorker } from '../jobs/client';
import { LatestRunner } from '../jobs/latest-runner';
import type { FlatMap } from '../picture';
import { attempt, commit, presentMesh, useEditor } from './state';

const LEAST_GRID_PIXELS = 14;
const runner = new LatestRunner(200);

export function pixelSize(map: FlatMap): number {
  return map.toMesh([1, 0])[0] - map.toMesh([0, 0])[0];
}

/** The spacing of the grid that corners snap to: a round number, and finer as the view zooms in. */
export function gridStep(map: FlatMap): number {
  const least = LEAST_GRID_PIXELS * pixelSize(map);
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find((digit) => digit * power >= least)!;
}

export function snapped(point: Vector, map: FlatMap): Vector {
  const step = gridStep(map);
  return rounded(point.map((x) => step * Math.round(x / step)) as Vector, step / 2);
}

function requestMesh(outline: Outline, onDone?: () => void): void {
  const { meshing } = useEditor.getState();
  useEditor.setState({ isMeshing: true });
  runner.request(async (signal) => {
    const before = presentMesh();
    try {
      const mesh = await pictureWorker.run('meshOutline', { outline, meshing }, { signal });
      // A mesh that the user has chosen meanwhile stays.
      if (presentMesh() === before) {
        commit(mesh, `Meshed with ${mesh.cellCount} cells.`);
        onDone?.();
      }
    } catch (error) {
      signal.throwIfAborted();
      useEditor.setState({ reason: faultOf(error).message });
    }
    useEditor.setState({ isMeshing: false });
  });
}

/** The rings that a new polygon joins: none for a new domain. */
function ringsBeside(mesh: Mesh): Outline {
  return useEditor.getState().mode === 'hole' ? outlineOf(mesh) : [];
}

export function addCorner(mesh: Mesh, corner: Vector): void {
  attempt(() => {
    const line = [...useEditor.getState().line, corner];
    const others = ringsBeside(mesh);
    checkLine(line, false, others, widthOf(others[0] ?? line));
    if (others.length > 0) checkInside(others, corner);
    useEditor.setState({ line, news: `Corner ${line.length} is at ${corner[0]}, ${corner[1]}.` });
  });
}

export function closeLine(mesh: Mesh): void {
  attempt(() => {
    const outline = checkedOutline([...ringsBeside(mesh), useEditor.getState().line]);
    requestMesh(outline, () => useEditor.setState({ line: [], mode: 'hole' }));
  });
}

/** Meshes the present domain anew, unless another is being drawn: that one will take the settings. */
export function remesh(change: Partial<Meshing>): void {
  useEditor.setState(({ meshing }) => ({ meshing: { ...meshing, ...change } }));
  const mesh = presentMesh();
  if (mesh && useEditor.getState().line.length === 0) attempt(() => requestMesh(outlineOf(mesh)));
}
