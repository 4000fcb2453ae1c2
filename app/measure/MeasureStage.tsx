import { Fragment, type ReactNode } from 'react';
import type { Vector } from '../../engine/mesh/vector';
import type { Projection } from '../picture';
import { Handle } from '../picture/Handle';
import { linePath } from '../picture/svg-paths';
import { Stage } from '../stage/Stage';
import { useDimension, usePage } from '../state/page';
import { useReadings } from '../state/readings';
import { useResults } from '../state/results';
import { short } from '../ui/format';
import { addProbeAt, changeMeasure } from './measures';

function MeasureMarks({ projection }: { projection: Projection }): ReactNode {
  const measures = usePage((page) => page.scenario.measure) ?? [];
  const dimension = useDimension();
  const { readings } = useReadings();
  return measures.map(({ name, at, line, of = 'u' }, i) => {
    const { value, fault } = readings[i] ?? {};
    if (at?.length === dimension) {
      const said = fault?.field.endsWith('.at') ? ': outside' : value === undefined ? '' : `: ${of} = ${short(value)}`;
      const move = (next: number[]): void => changeMeasure(i, { at: next });
      const shared = { projection, at, onMove: move };
      return <Handle key={i} title={`Probe ${name}`} kind="probe" text={name + said} {...shared} />;
    }
    if (line?.length !== 2 || line.some((end) => end.length !== dimension)) return null;
    const path = linePath(projection, line as Vector[]);
    return (
      <Fragment key={i}>
        <svg className="mark-lines" aria-hidden>
          <path className="casing" d={path} data-ink />
          <path d={path} data-ink />
        </svg>
        {line.map((end, j) => (
          <Handle
            key={j}
            title={`${j === 0 ? 'Start' : 'End'} of ${name}`}
            kind="end"
            at={end}
            text={j === 0 ? name : undefined}
            projection={projection}
            onMove={(next) => changeMeasure(i, { line: line.with(j, next) })}
          />
        ))}
      </Fragment>
    );
  });
}

export default function MeasureStage(): ReactNode {
  return (
    <Stage
      alwaysFlat
      // A finger leaves the readout standing, over the probe that it has just placed.
      {...(matchMedia('(pointer: coarse)').matches && { probe: undefined })}
      clickHint="Click to put a probe here"
      onPickCell={({ point }) => addProbeAt(point, useResults.getState().shown!.picture)}
      marks={(projection) => <MeasureMarks projection={projection} />}
    />
  );
}
