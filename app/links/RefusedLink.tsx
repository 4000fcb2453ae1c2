import type { ReactNode } from 'react';
import { openDefault } from './address';

export function RefusedLink({ reason }: { reason: string }): ReactNode {
  return (
    <div className="refused-link stack" role="alert">
      <h2>This link cannot be opened</h2>
      <p>{reason}</p>
      <p className="hint">The address is left as it came, so that you can compare it with the one you were sent.</p>
      <div className="row">
        <button className="button primary" onClick={openDefault}>
          Open the default scenario
        </button>
      </div>
    </div>
  );
}
