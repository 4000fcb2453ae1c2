import type { ReactNode } from 'react';
import { changePlot, usePage } from '../state/page';
import { Segmented } from '../ui/Segmented';

export function FollowChooser(): ReactNode {
  const follows = usePage((page) => page.plot.follows ?? 'errors');
  return (
    <div className="row follow-chooser">
      <Segmented
        label="The study follows"
        options={[
          { value: 'errors', label: 'Errors' },
          { value: 'measures', label: 'Measures' },
        ]}
        value={follows}
        onChange={(next) => changePlot({ follows: next })}
      />
    </div>
  );
}
