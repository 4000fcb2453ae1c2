import type { ReactNode } from 'react';
import type { Projection } from '../picture';
import { Handle } from '../picture/Handle';
import { changePart, usePage } from '../state/page';
import { short } from '../ui/format';
import { SideBox } from './sides/SideBox';
import { SideLabels } from './sides/SideLabels';
import { useOpenSide } from './sides/state';

/** The problem's data on its picture: each side's condition, and the point sources. */
export default function ProblemMarks({ projection }: { projection: Projection }): ReactNode {
  const sources = usePage((page) => page.scenario.problem.pointSources);
  const open = useOpenSide();
  return (
    <>
      <SideLabels projection={projection} />
      {sources?.map((source, i) => (
        <Handle
          key={i}
          title={`Point source ${i + 1}`}
          kind="source"
          at={source.at}
          text={`source ${short(source.strength)}`}
          projection={projection}
          onMove={(at) => changePart('problem', { pointSources: sources.with(i, { ...source, at }) })}
        />
      ))}
      {open && <SideBox {...open} projection={projection} />}
    </>
  );
}
