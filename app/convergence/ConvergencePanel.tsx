import { lazy, Suspense, useEffect, type ReactNode } from 'react';
import { changePlot, usePage } from '../state/page';
import { useResults } from '../state/results';
import { NoticeBox } from '../ui/NoticeBox';
import { Section } from '../ui/Section';
import { Segmented } from '../ui/Segmented';
import { followResults, useStudy } from './study';
import './convergence.css';

const StudyResults = lazy(() => import('./StudyResults'));

export function AbscissaChooser(): ReactNode {
  const against = usePage((page) => page.plot.against);
  return (
    <Segmented
      label="Plot against"
      options={[
        { value: 'h', label: <i>h</i> },
        { value: 'unknowns', label: 'unknowns' },
        { value: 'time', label: 'time' },
      ]}
      value={against}
      onChange={(next) => changePlot({ against: next })}
    />
  );
}

export function ConvergencePanel({ title = 'Convergence' }: { title?: string }): ReactNode {
  useEffect(followResults, []);
  const scenario = useStudy((study) => study.scenario);
  const levels = useStudy((study) => study.levels);
  const fault = useStudy((study) => study.fault);
  const status = useStudy((study) => study.status);
  const isSolved = useResults((results) => results.status === 'solved');
  return (
    <div className="convergence" aria-busy={isSolved && status !== 'done'}>
      <Section title={title} tools={<AbscissaChooser />}>
        {scenario && levels.length > 0 ? (
          <Suspense fallback={<div aria-busy />}>
            <StudyResults scenario={scenario} levels={levels} />
          </Suspense>
        ) : (
          <p className="hint">{!fault && 'The study starts once the picture is at rest.'}</p>
        )}
        {fault && <NoticeBox notice={fault} />}
      </Section>
    </div>
  );
}
