import { useState, type ReactNode } from 'react';
import { faultOf, inputError, limitError, type Fault } from '../../engine/fault';
import { parseScenario } from '../../engine/scenario/parse';
import type { FamilyMesh, InlineMesh } from '../../engine/spec';
import { usePage } from '../state/page';
import { Fold } from '../ui/Fold';
import { NoticeBox } from '../ui/NoticeBox';

/** Past these a text box is too sluggish to use. */
const LONGEST_TEXT = 2e6;
const MOST_CELLS_AS_TEXT = 2000;

/** The unit square in two cells, one of them not convex. */
const EXAMPLE: InlineMesh = {
  points: [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
    [0.4, 0.6],
  ],
  cells: [
    [0, 1, 2, 4],
    [0, 4, 2, 3],
  ],
};

function print(mesh: InlineMesh): string {
  const lines = Object.entries(mesh).map(
    ([key, value]) => `"${key}": ${JSON.stringify(value).replaceAll('],', '], ')}`,
  );
  return `{${lines.join(',\n ')}}`;
}

function read(text: string): FamilyMesh | InlineMesh {
  if (text.length > LONGEST_TEXT) {
    throw limitError('mesh', `The text has ${text.length} characters; the limit is ${LONGEST_TEXT}.`);
  }
  let mesh: unknown;
  try {
    mesh = JSON.parse(text);
  } catch (error) {
    throw inputError('mesh', `This is not JSON. ${faultOf(error).message}`);
  }
  // Beside a method that is always legal, only the mesh can be at fault.
  const scenario = parseScenario({ mesh, problem: {}, method: { name: 'simplified' } });
  if ('file' in scenario.mesh) throw inputError('mesh', 'Only the command line opens a mesh by its file name.');
  return scenario.mesh;
}

/** A mesh typed or pasted as JSON. Its form is checked here, and its geometry when it is solved on. */
export function MeshText({ onChange }: { onChange: (mesh: FamilyMesh | InlineMesh) => void }): ReactNode {
  const mesh = usePage((page) => page.scenario.mesh);
  const [draft, setDraft] = useState<string | null>(null);
  const [fault, setFault] = useState<Fault>();
  const own = 'cells' in mesh ? mesh : EXAMPLE;
  const text = draft ?? (own.cells.length > MOST_CELLS_AS_TEXT ? '' : print(own));
  const apply = (): void => {
    try {
      onChange(read(text));
      setDraft(null);
      setFault(undefined);
    } catch (error) {
      setFault(faultOf(error));
    }
  };
  return (
    <Fold title="Type a mesh">
      <textarea
        className="mesh-text"
        aria-label="Mesh as JSON"
        aria-invalid={Boolean(fault)}
        rows={6}
        spellCheck={false}
        placeholder="This mesh is too large to show as text. Paste another here."
        value={text}
        onChange={(event) => setDraft(event.target.value)}
      />
      <p className="hint">Points count from 0. A cell is a list of points, or in 3D a list of such faces.</p>
      {fault && <NoticeBox notice={fault} />}
      <button className="button" onClick={apply}>
        Use this mesh
      </button>
    </Fold>
  );
}
