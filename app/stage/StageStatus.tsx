import type { ReactNode } from 'react';
import { useNotices } from '../scenario/Notices';
import { useResults } from '../state/results';
import { cancelSolve, dismissIncident, solveAgain } from '../state/solver';
import { NoticeBox } from '../ui/NoticeBox';
import { ProgressBar } from '../ui/ProgressBar';

const STARTING = { stage: 'Solving', fraction: 0 };

/** What the picture is, when it is not simply the solution; and notices that no control can show. */
export function StageStatus(): ReactNode {
  const { status, progress, shown, incident, fault: anyFault } = useResults();
  const { fault, warnings } = useNotices();
  const isMode = anyFault !== undefined && anyFault === shown?.singular;
  const again = (
    <button className="button" onClick={solveAgain}>
      Solve again
    </button>
  );
  return (
    <div className="stage-status">
      {(status === 'solving' || status === 'measuring') && (
        <div key={shown?.id} className="after-a-moment">
          <ProgressBar progress={progress ?? STARTING} onCancel={cancelSolve} />
        </div>
      )}
      {shown?.singular && (
        <p className="badge singular">
          <strong>{isMode ? 'Singular scheme.' : 'From an earlier, singular scheme.'}</strong> This is a zero-energy
          mode, not a solution.
        </p>
      )}
      {anyFault && shown && !shown.singular && !fault && <p className="badge">The last good picture</p>}
      {status === 'cancelled' && (
        <div className="badge row" role="status">
          Cancelled. {again}
        </div>
      )}
      {fault && <NoticeBox notice={fault}>{fault.kind === 'internal' && again}</NoticeBox>}
      {warnings.map((warning, i) => (
        <NoticeBox key={i} notice={warning} />
      ))}
      {incident && !fault && (
        <NoticeBox notice={{ field: '', message: incident }}>
          <button className="button" onClick={dismissIncident}>
            Dismiss
          </button>
        </NoticeBox>
      )}
    </div>
  );
}
