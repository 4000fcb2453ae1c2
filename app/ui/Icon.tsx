import type { ReactNode } from 'react';

/** An outline in a box of 20 by 20. */
export function Icon({ path }: { path: string }): ReactNode {
  return (
    <svg className="icon" viewBox="0 0 20 20" aria-hidden>
      <path d={path} strokeLinejoin="round" strokeLinecap="round" />
    </svg>
  );
}
