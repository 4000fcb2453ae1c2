import type { ReactNode } from 'react';
import { RunFacts } from '../convergence/RunFacts';
import { changeExplore, useDimension, usePage } from '../state/page';
import { useResults } from '../state/results';
import { NoticeBox } from '../ui/NoticeBox';
import { Section } from '../ui/Section';
import { Segmented } from '../ui/Segmented';
import { closePolygon, meshAnew } from './drawing';
import './editor.css';
import { clearSelection, isDrawing, setMode, useEditor, useMeshFetching, usePresentMesh, type Mode } from './state';

const MODES: Record<Mode, { label: string; guide: string }> = {
  refine: { label: 'Refine', guide: 'Click a cell to split it. Its neighbours simply gain a vertex.' },
  move: { label: 'Move', guide: 'Drag a vertex. On the boundary it slides along its side.' },
  merge: { label: 'Merge', guide: 'Click a cell, then a neighbour. The two become one polygon.' },
  domain: { label: 'Domain', guide: 'Click the corners of a new domain, then the first again to close it.' },
  hole: { label: 'Hole', guide: 'Click the corners of a hole, then the first again to close it.' },
};

function Guide(): ReactNode {
  const editor = useEditor();
  const { mode, shape, line, reason, news } = editor;
  const isAtHome = usePage((page) => page.place === 'playground');
  const isRound = isDrawing(editor) && shape === 'circle';
  const roundGuide = `Drag from the centre of ${mode === 'hole' ? 'a hole' : 'a new domain'} to its rim, or click one and then the other.`;
  return (
    <div className="stack edit-guide">
      {isDrawing(editor) && (
        <Segmented
          label="Shape"
          options={[
            { value: 'circle', label: 'Circle' },
            { value: 'polygon', label: 'Polygon' },
          ]}
          value={shape}
          onChange={(next) => setMode(mode, next)}
        />
      )}
      {reason && <NoticeBox notice={{ kind: 'input', field: '', message: reason }} />}
      <p>{isRound ? roundGuide : MODES[mode].guide}</p>
      {mode === 'hole' && line.length === 0 && isAtHome && (
        <div className="row">
          <button className="button" onClick={() => changeExplore({ tool: 'solution' })}>
            Done: set the conditions
          </button>
        </div>
      )}
      {line.length > 0 && (
        <div className="row">
          {!isRound && (
            <button className="button primary" disabled={line.length < 3} onClick={closePolygon}>
              Close and mesh
            </button>
          )}
          <button className="button" onClick={clearSelection}>
            Discard
          </button>
        </div>
      )}
      <p className="visually-hidden" role="status">
        {news}
      </p>
    </div>
  );
}

function Remeshing(): ReactNode {
  return (
    <Section title="Mesh the domain anew">
      <p className="hint">The outline stays, and these cells go. Then choose the cells and their size under Mesh.</p>
      <div className="row">
        <button className="button" onClick={meshAnew}>
          Mesh anew
        </button>
      </div>
    </Section>
  );
}

export default function EditPanel(): ReactNode {
  const mesh = usePresentMesh();
  const fault = useMeshFetching();
  const mode = useEditor((editor) => editor.mode);
  const needsMesh = !useEditor(isDrawing);
  const isGiven = usePage((page) => 'cells' in page.scenario.mesh);
  const isUnsolved = useResults(
    ({ status, shown, fault: cause }) => status === 'cancelled' || (status === 'failed' && cause !== shown?.singular),
  );
  if (useDimension() === 3) {
    return (
      <Section title="Edit the mesh">
        <p className="hint">Meshes are edited in 2D only.</p>
      </Section>
    );
  }
  return (
    <div className="edit-panel" aria-busy={!(mesh || fault || isUnsolved)}>
      <Section title="Edit the mesh">
        <Segmented
          label="Edit"
          options={Object.entries(MODES).map(([value, { label }]) => ({ value: value as Mode, label }))}
          value={mode}
          onChange={(next) => setMode(next)}
        />
        {needsMesh && fault ? (
          <NoticeBox notice={fault} />
        ) : needsMesh && !mesh && isUnsolved ? (
          <p className="hint">A mesh can be edited once it is in the picture.</p>
        ) : (
          <Guide />
        )}
      </Section>
      {isGiven && mesh && <Remeshing />}
      <RunFacts />
    </div>
  );
}
