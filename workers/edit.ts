// The job of the mesh editor.
import { refusal } from '../engine/edit/edits';
import { MAX_EDITED_CELLS } from '../engine/edit/limits';
import { counted } from '../engine/mesh/input/read';
import type { Mesh } from '../engine/mesh/mesh';
import { keptFunction } from './scene';

/** A copy for the page to edit. */
export function shownMesh({ id }: { id: number }): Mesh {
  const { mesh } = keptFunction(id).space;
  if (mesh.cellCount <= MAX_EDITED_CELLS) return mesh;
  const [has, limit] = [mesh.cellCount, MAX_EDITED_CELLS].map((count) => counted(count, 'cell'));
  throw refusal(`This mesh has ${has}; the limit for editing is ${limit}.`);
}
