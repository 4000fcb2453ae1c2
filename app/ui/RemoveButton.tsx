import type { ReactNode } from 'react';
import { Icon } from './Icon';

export function RemoveButton({ what, onClick }: { what: string; onClick: () => void }): ReactNode {
  return (
    <button className="button quiet" aria-label={`Remove ${what}`} title={`Remove ${what}`} onClick={onClick}>
      <Icon path="m6 6 8 8m0-8-8 8" />
    </button>
  );
}
