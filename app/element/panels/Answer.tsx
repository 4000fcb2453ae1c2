import type { ReactNode } from 'react';
import type { JobState } from '../../jobs/use-job';
import { NoticeBox } from '../../ui/NoticeBox';

/** A panel, whose last good answer stays while the next is computed or refused. */
export function Answer({ job, children }: { job: Omit<JobState<unknown>, 'value'>; children: ReactNode }): ReactNode {
  return (
    <div className="panel" aria-busy={job.running} data-refused={Boolean(job.fault)}>
      {job.fault && <NoticeBox notice={job.fault} />}
      {children}
    </div>
  );
}
