import type { ReactNode } from 'react';
import { widthOf } from '../../engine/edit/domain/outline';
import { MAX_CELLS_ACROSS } from '../../engine/edit/limits';
import type { Mesh } from '../../engine/mesh/mesh';
import { RunFacts } from '../convergence/RunFacts';
import { useDimension } from '../state/page';
import { useResults } from '../state/results';
import { NoticeBox } from '../ui/NoticeBox';
import { Section } from '../ui/Section';
import { Segmented } from '../ui/Segmented';
import { Slider } from '../ui/Slider';
import { linearStops } from '../ui/stops';
import { verticesOf } from './actions';
import { closeLine, remesh } from './drawing';
import './editor.css';
import { clearSelection, setMode, useEditor, useMeshFetching, usePresentMesh, type Mode } from './state';

const MODES: Record<Mode, { label: string; guide: string }> = {
  refine: { label: 'Refine', guide: 'Click a cell to split it. Its neighbours simply gain a vertex.' },
  move: { label: 'Move', guide: 'Drag a vertex. On the boundary it slides along its side.' },
  merge: { label: 'Merge', guide: 'Click a cell, then a neighbour. The two become one polygon.' },
  domain: { label: 'Domain', guide: 'Click the corners of a new domain, then the first again to close it.' },
  hole: { label: 'Hole', guide: 'Click the corners of a hole, then the first again to close it.' },
};
const ACROSS_STOPS = [...linearStops(1, 12), 14, 16, 20, 24, 32, 48, MAX_CELLS_ACROSS];

function Meshing({ mesh }: { mesh?: Mesh }): ReactNode {
  const { cells, across } = useEditor((editor) => editor.meshing);
  const line = useEditor((editor) => editor.line);
  const size = mesh && line.length === 0 ? Number((widthOf(verticesOf(mesh)) / across).toPrecision(2)) : undefined;
  return (
    <Section title={line.length > 0 ? 'Its mesh' : 'Mesh the domain anew'}>
      <div className="row spread">
        <Segmented
          label="Kind of cells"
          options={[
            { value: 'triangles', label: 'Triangles' },
            { value: 'voronoi', label: 'Voronoi cells' },
          ]}
          value={cells}
          onChange={(next) => remesh({ cells: next })}
        />
        <button className="button" disabled={size === undefined} onClick={() => remesh({})}>
          Mesh
        </button>
      </div>
      <Slider
        title="Cells across the domain"
        symbol="n"
        stops={ACROSS_STOPS}
        value={across}
        onChange={(next) => remesh({ across: Math.min(Math.max(next, 1), MAX_CELLS_ACROSS) })}
      >
        {size !== undefined && <span>size ≈ {size}</span>}
      </Slider>
    </Section>
  );
}

function Guide({ mesh }: { mesh?: Mesh }): ReactNode {
  const { mode, line, reason, news } = useEditor();
  return (
    <div className="stack edit-guide">
      <p>{MODES[mode].guide}</p>
      {mesh && line.length > 0 && (
        <div className="row">
          <button className="button primary" disabled={line.length < 3} onClick={() => closeLine(mesh)}>
            Close and mesh
          </button>
          <button className="button" onClick={clearSelection}>
            Discard
          </button>
        </div>
      )}
      {reason && <NoticeBox notice={{ kind: 'input', field: '', message: reason }} />}
      <p className="visually-hidden" role="status">
        {news}
      </p>
    </div>
  );
}

export default function EditPanel(): ReactNode {
  const mesh = usePresentMesh();
  const fault = useMeshFetching();
  const mode = useEditor((editor) => editor.mode);
  const isMeshing = useEditor((editor) => editor.isMeshing);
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
    <div className="edit-panel" aria-busy={isMeshing || !(mesh || fault || isUnsolved)}>
      <Section title="Edit the mesh">
        <Segmented
          label="Edit"
          options={Object.entries(MODES).map(([value, { label }]) => ({ value: value as Mode, label }))}
          value={mode}
          onChange={setMode}
        />
        {fault ? (
          <NoticeBox notice={fault} />
        ) : !mesh && isUnsolved ? (
          <p className="hint">A mesh can be edited once it is in the picture.</p>
        ) : (
          <Guide mesh={mesh} />
        )}
      </Section>
      <Meshing mesh={mesh} />
      <RunFacts />
    </div>
  );
}
