import { useMemo, type ReactNode } from 'react';
import type { Table } from '../../engine/formats/write/table';
import { useRegisterTable } from '../export/registry';
import { measureInWords } from '../export/titles';
import { innerPoint } from '../picture/inner-point';
import { changeExplore, usePage } from '../state/page';
import { useReadings } from '../state/readings';
import { useResults } from '../state/results';
import { Section } from '../ui/Section';
import { FluxTable } from './FluxTable';
import './measure.css';
import { MeasureRow } from './MeasureRow';
import { addMeasure, lineAcross } from './measures';

export default function MeasurePanel(): ReactNode {
  const given = usePage((page) => page.scenario.measure);
  const measures = given ?? [];
  const shown = useResults((results) => results.shown);
  const { readings, isCurrent } = useReadings();
  const isSolved = useResults(({ status }) => status === 'solved');
  const table = useMemo((): Table | undefined => {
    const rows = (given ?? []).flatMap((spec, i) =>
      spec.line ? [] : [[spec.name, measureInWords(spec), readings[i]?.value ?? null]],
    );
    const columns: Table['columns'] = [
      { name: 'name' },
      { name: 'what' },
      { name: 'value', style: 'significant', digits: 6 },
    ];
    return isCurrent && rows.length > 0 ? { columns, rows } : undefined;
  }, [given, readings, isCurrent]);
  useRegisterTable('Measures', table);
  const countOf = (key: 'at' | 'line'): number => measures.filter((measure) => measure[key]).length;
  const adders: Record<string, (present: NonNullable<typeof shown>) => void> = {
    Probe: ({ picture }) => addMeasure('P', { at: innerPoint(picture, countOf('at')) }),
    Line: ({ picture }) => addMeasure('L', { line: lineAcross(picture, countOf('line')) }),
    Integral: () => addMeasure('integral', { integral: 'u' }),
    Max: () => addMeasure('max', { max: 'u' }),
    Min: () => addMeasure('min', { min: 'u' }),
  };
  return (
    <div className="measure-panel" aria-busy={isSolved && measures.length > 0 && !isCurrent}>
      <FluxTable />
      <Section title="Measures">
        <div className="row measure-adders" role="group" aria-label="Add a measure">
          {Object.entries(adders).map(([label, add]) => (
            <button key={label} className="button" disabled={!shown} onClick={() => add(shown!)}>
              <span aria-hidden>+</span>
              {label}
            </button>
          ))}
        </div>
        {measures.length === 0 ? (
          <p className="hint">Click the picture to put a probe there.</p>
        ) : (
          <p className="hint">
            These numbers have the error of this mesh.{' '}
            <button className="button quiet in-text" onClick={() => changeExplore({ tool: 'solution' })}>
              See which digits hold
            </button>
          </p>
        )}
        {/* The newest comes first, next to the button that made it. */}
        {measures
          .map((spec, i) => <MeasureRow key={i} index={i} spec={spec} reading={readings[i]} isCurrent={isCurrent} />)
          .reverse()}
      </Section>
    </div>
  );
}
