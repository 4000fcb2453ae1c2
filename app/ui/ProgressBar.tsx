import type { ReactNode } from 'react';
import type { Progress } from '../../engine/task';

export function ProgressBar({ progress, onCancel }: { progress: Progress; onCancel: () => void }): ReactNode {
  return (
    <div className="progress">
      <span>{progress.stage}</span>
      <progress aria-label={progress.stage} value={progress.fraction} />
      <button className="button" onClick={onCancel}>
        Cancel
      </button>
    </div>
  );
}
