import type { ReactNode } from 'react';

export function RemoveButton({ what, onClick }: { what: string; onClick: () => void }): ReactNode {
  return (
    <button className="button quiet" aria-label={`Remove ${what}`} title={`Remove ${what}`} onClick={onClick}>
      <svg className="icon" viewBox="0 0 20 20" aria-hidden>
        <path d="m6 6 8 8m0-8-8 8" />
      </svg>
    </button>
  );
}
