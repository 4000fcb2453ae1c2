import { type ReactNode } from 'react';

interface Props {
  title: string;
  /** Stands at the end of the heading's line. */
  tools?: ReactNode;
  children: ReactNode;
}

/** A headed part of a panel. */
export function Section({ title, tools, children }: Props): ReactNode {
  return (
    <section className="section">
      <header>
        <h2>{title}</h2>
        {tools}
      </header>
      {children}
    </section>
  );
}
