import type { ReactNode } from 'react';
import { Tex } from '../../ui/Tex';

export function Figure({ title, note, children }: { title: string; note?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <figure>
      {children}
      <figcaption>
        <Tex>{title}</Tex>
        {note && <span className="hint">{note}</span>}
      </figcaption>
    </figure>
  );
}
