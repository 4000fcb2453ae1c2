import type { ReactNode } from 'react';
import { runsOf } from './lettering';

/** The colours that these symbols have in formulas and plots too. */
const colours: Record<string, string> = {
  u0: 'var(--u0)',
  ub: 'var(--ub)',
  exact: 'var(--exact)',
  lifted: 'var(--lifted)',
  gradient: 'var(--gradient)',
};

export function MathLabel({ label, of }: { label: string; of?: string }): ReactNode {
  return (
    <span className="picture-maths" style={{ color: of && colours[of] }}>
      {runsOf(label).map(({ text, italic, subscript }, i) => {
        const run = italic ? <i key={i}>{text}</i> : text;
        return subscript ? <sub key={i}>{run}</sub> : run;
      })}
    </span>
  );
}
