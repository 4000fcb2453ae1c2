import type { ReactNode } from 'react';
import { MAX_MODES } from '../../engine/scenario/limits';
import type { HeatStudy, StudySpec } from '../../engine/spec';
import { Notices } from '../scenario/Notices';
import { changeStudy, chooseStudyKind, type StudyKind } from '../scenario/studies';
import { Segmented } from '../ui/Segmented';
import { Select } from '../ui/Select';
import { Slider } from '../ui/Slider';
import { short } from '../ui/format';
import { linearStops, logarithmicStops } from '../ui/stops';

const KINDS: Record<StudyKind, string> = { steady: 'Steady', heat: 'Heat', wave: 'Wave', modes: 'Modes' };
const STEPPERS: Record<NonNullable<HeatStudy['stepper']>, string> = {
  'tr-bdf2': 'TR-BDF2, order 2',
  'crank-nicolson': 'Crank–Nicolson, order 2',
  euler: 'Backward Euler, order 1',
};
const STEP_STOPS = [1, 2, 3, 5, 7, ...logarithmicStops(1, 4)];
const COUNT_STOPS = [...linearStops(1, 12), 16, 20, 24, 30, 40, MAX_MODES];

function optionsOf<Value extends string>(labels: Record<Value, string>): { value: Value; label: string }[] {
  return Object.entries<string>(labels).map(([value, label]) => ({ value: value as Value, label }));
}

/** Three decades either side of a round value, so that the stops suit any unit and hold still during a drag. */
function stopsAbout(end: number): number[] {
  const middle = end > 0 ? 6 * Math.round(Math.log10(end) / 6) : 0;
  return logarithmicStops(middle - 3, middle + 3).slice(1, -1);
}

export default function StudyControls({ study }: { study: StudySpec }): ReactNode {
  return (
    <div className="stack study-controls">
      <Segmented label="Study" options={optionsOf(KINDS)} value={study.kind} onChange={chooseStudyKind} />
      {study.kind === 'modes' ? (
        <>
          <Slider
            title="Number of modes"
            symbol="N"
            stops={COUNT_STOPS}
            value={study.count}
            onChange={(count) => changeStudy({ count, mode: (study.mode ?? 1) > count ? undefined : study.mode })}
          />
          <Notices field="study.count" />
        </>
      ) : (
        <>
          <Slider
            title="End time"
            symbol="T"
            stops={stopsAbout(study.end)}
            value={study.end}
            onChange={(end) => changeStudy({ end })}
          />
          <Notices field="study.end" />
          <Slider
            title="Time steps"
            symbol="N"
            stops={STEP_STOPS}
            value={study.steps}
            onChange={(steps) => changeStudy({ steps })}
          >
            <span>
              Δ<i>t</i> = {short(study.end / study.steps, 3)}
            </span>
          </Slider>
          <Notices field="study.steps" />
        </>
      )}
      {study.kind === 'heat' && (
        <Select
          label="Stepper"
          options={optionsOf(STEPPERS)}
          value={study.stepper ?? 'tr-bdf2'}
          onChange={(stepper) => changeStudy({ stepper: stepper === 'tr-bdf2' ? undefined : stepper })}
        />
      )}
      <Notices field="study" />
    </div>
  );
}
