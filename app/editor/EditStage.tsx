import { useEffect, useMemo, type ReactNode } from 'react';
import './editor.css';
import { Stage } from '../stage/Stage';
import { useResults } from '../state/results';
import { EditLayer } from './EditLayer';
import '../picture/mesh-layer.css';
import { clearSelection, useEditor, usePresentMesh } from './state';

/** How much wider than the old domain the sheet for a new one is. */
const ROOM_TO_DRAW = 1.2;

export default function EditStage(): ReactNode {
  const mesh = usePresentMesh();
  const isNewDomain = useEditor((editor) => editor.mode === 'domain');
  const own = useResults(({ shown }) => shown?.picture.frame);
  const frame = useMemo(
    () =>
      own && isNewDomain
        ? { ...own, size: ROOM_TO_DRAW * own.size, half: own.half.map((_, a) => (a < 2 ? 0.5 : 0)) as typeof own.half }
        : undefined,
    [own, isNewDomain],
  );
  useEffect(() => clearSelection, []);
  return (
    <Stage
      alwaysFlat
      frame={frame}
      probe={undefined}
      onPickCell={undefined}
      overlay={(map) => <EditLayer mesh={mesh} map={map} />}
    />
  );
}
