// The mesh under the hand. The scenario stays the one truth: each edit is written to it.
import { useEffect, useMemo } from 'react';
import { create } from 'zustand';
import { faultOf, type Fault } from '../../engine/fault';
import { toInline } from '../../engine/mesh/build';
import type { Mesh } from '../../engine/mesh/mesh';
import type { Vector } from '../../engine/mesh/vector';
import type { Ring, Scenario } from '../../engine/spec';
import { pictureWorker } from '../jobs/client';
import { useJob } from '../jobs/use-job';
import { useHistory } from '../state/history';
import { changeScenario, useDimension, usePage } from '../state/page';
import { useResults } from '../state/results';

export type Mode = 'refine' | 'move' | 'merge' | 'domain' | 'hole';
export type Shape = 'polygon' | 'circle';

interface Editor {
  mode: Mode;
  /** The mesh, and the scenario that it is the mesh of. */
  cached?: { mesh: Mesh; scenario: Scenario };
  /** The first of two cells to merge, or the vertex that is being moved. */
  chosen?: number;
  /** The corners so far of the polygon that is being drawn, or a circle's centre. */
  line: Vector[];
  shape: Shape;
  /** The circle that `reason` is about. */
  refused?: Exclude<Ring, number[][]>;
  /** Why the last edit was stopped. */
  reason?: string;
  /** What was last done, for those who do not see it. */
  news?: string;
}

export const useEditor = create<Editor>(() => ({
  mode: 'refine',
  line: [],
  shape: 'polygon',
}));

const AT_REST = { chosen: undefined, line: [], reason: undefined, refused: undefined };

export function isDrawing({ mode }: Editor = useEditor.getState()): boolean {
  return mode === 'domain' || mode === 'hole';
}

/** An adapted mesh depends on the whole scenario. */
function meshFor({ cached }: Editor, scenario: Scenario): Mesh | undefined {
  const isAdapted = scenario.adapt ?? cached?.scenario.adapt;
  return (isAdapted ? cached?.scenario === scenario : cached?.scenario.mesh === scenario.mesh)
    ? cached?.mesh
    : undefined;
}

export function presentMesh(): Mesh | undefined {
  return meshFor(useEditor.getState(), usePage.getState().scenario);
}

export function usePresentMesh(): Mesh | undefined {
  const scenario = usePage((page) => page.scenario);
  return useEditor((editor) => meshFor(editor, scenario));
}

/** Fetches the mesh in the picture whenever it is not the editor's own. Returns why that failed, if it did. */
export function useMeshFetching(): Fault | undefined {
  const scenario = usePage((page) => page.scenario);
  const id = useResults(({ shown }) => (shown?.scenario === scenario ? shown.id : undefined));
  const [mesh, dimension] = [usePresentMesh(), useDimension()];
  const isWanted = !mesh && dimension === 2;
  const input = useMemo(() => (isWanted && id !== undefined ? { id } : null), [isWanted, id]);
  const { value, fault, running } = useJob(pictureWorker, 'shownMesh', input);
  const isAnswered = input !== null && !running;
  useEffect(() => {
    if (!isAnswered || fault || !value) return;
    // A drawing goes on whatever the cells are.
    useEditor.setState({ ...(!isDrawing() && AT_REST), cached: { mesh: value, scenario } });
  }, [isAnswered, fault, value, scenario]);
  return isAnswered ? fault : undefined;
}

export function clearSelection(): void {
  useEditor.setState(AT_REST);
}

/** Most holes are round, and most outlines are not. */
export function setMode(mode: Mode, shape: Shape = mode === 'hole' ? 'circle' : 'polygon'): void {
  useEditor.setState({ ...AT_REST, mode, shape });
}

/** Runs an edit, and shows the reason if it is refused. Returns whether it was done. */
export function attempt(edit: () => void): boolean {
  try {
    edit();
    useEditor.setState({ reason: undefined, refused: undefined });
    return true;
  } catch (error) {
    useEditor.setState({ reason: faultOf(error).message });
    return false;
  }
}

export function commit(mesh: Mesh, news: string): void {
  changeScenario({ mesh: toInline(mesh), adapt: undefined });
  useEditor.setState({ cached: { mesh, scenario: usePage.getState().scenario }, news });
}

export function removeLastCorner(): void {
  useEditor.setState(({ line }) => ({ line: line.slice(0, -1), reason: undefined }));
}

useEditor.subscribe(({ line }) => useHistory.setState({ undoDraft: line.length > 0 ? removeLastCorner : undefined }));
