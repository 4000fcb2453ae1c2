import { useCallback, useMemo, useState, type ReactNode } from 'react';
import type { Scenario } from '../../engine/spec';
import { levelOf } from '../../engine/studies/convergence';
import { useRegisterTable } from '../export/registry';
import { settingsOf } from '../export/titles';
import { usePage } from '../state/page';
import { useResults } from '../state/results';
import { Plot, type PlotTheme } from '../ui/Plot';
import { ProgressBar } from '../ui/ProgressBar';
import { FollowChooser } from './FollowChooser';
import { NormChooser } from './NormChooser';
import { NumberRemarks, NumberTable } from './NumberTable';
import { RateTable } from './RateTable';
import { Remarks } from './Remarks';
import { changeCurve, errorCurve } from './curves';
import { convergenceFigure } from './figure';
import { normsOf, normsToShow } from './norms';
import { hasValues, numberCurves, ordinateOf, remarksOnLimits } from './numbers';
import { addFinerLevel, stopStudy, useStudy, type Level } from './study';
import { studyTable } from './table';

function StudyControl({ nextN }: { nextN: number }): ReactNode {
  const { status, progress, fault } = useStudy();
  const isSolved = useResults((results) => results.status === 'solved');
  if (progress) return <ProgressBar progress={progress} onCancel={stopStudy} />;
  return (
    <button
      className="button"
      disabled={status !== 'done' || !isSolved || fault?.kind === 'limit'}
      onClick={addFinerLevel}
    >
      Finer: n = {nextN}
    </button>
  );
}

export default function StudyResults({ scenario, levels }: { scenario: Scenario; levels: Level[] }): ReactNode {
  const { against, norms, follows } = usePage((page) => page.plot);
  const isAdapted = usePage((page) => page.scenario.adapt !== undefined);
  // An adapted mesh is none of the study's.
  const presentN = usePage((page) => (isAdapted ? undefined : levelOf(page.scenario)));
  const isCurrent = useStudy((study) => study.status !== 'waiting');
  // A study in time compares errors at the end.
  const isAtEnd = useResults(
    ({ shown }) => !(scenario.study && 'steps' in scenario.study) || shown?.frame?.index === scenario.study.steps,
  );
  const present = useResults(({ status, report }) => (status === 'solved' && isCurrent ? report : undefined));
  const [isChoosing, setChoosing] = useState(false);
  const available = normsOf(levels[0]);
  const hasErrors = available.length > 0;
  const allNumbers = useMemo(() => numberCurves(levels), [levels]);
  const numbers = useMemo(() => allNumbers.filter(hasValues), [allNumbers]);
  const asksForNumbers = !hasErrors || follows === 'measures';
  const showsNumbers = asksForNumbers && numbers.length > 0;
  const curves = useMemo(() => {
    const shown = normsToShow(levels[0], norms);
    return shown.length > 0 ? shown.map((key) => errorCurve(scenario, levels, key)) : [changeCurve(levels)];
  }, [scenario, levels, norms]);
  const table = useMemo(
    () =>
      studyTable(
        [{ levels, curves: showsNumbers ? [] : curves, numbers: showsNumbers ? numbers : [] }],
        `Convergence. ${settingsOf({ ...scenario, adapt: undefined }, { method: 'n' })}`,
        scenario.measure,
      ),
    [scenario, levels, curves, numbers, showsNumbers],
  );
  useRegisterTable('Convergence table', isCurrent ? table : undefined);

  // The rings stay while a solve runs, so that a drag does not redraw the plot twice a step.
  const [ringed, setRinged] = useState(present);
  if (present && present !== ringed) setRinged(present);
  const figure = useCallback(
    (theme: PlotTheme) => {
      if (showsNumbers) return convergenceFigure(numbers, undefined, against, ordinateOf(numbers), theme);
      // The picture's own time reflects what was reused, so against time only a level can be ringed.
      const ring = against === 'time' ? levels.find(({ h }) => h === ringed?.h) : ringed;
      const ordinate = hasErrors ? 'error' : ordinateOf([]);
      return convergenceFigure(curves, isAdapted || !isAtEnd ? undefined : ring, against, ordinate, theme);
    },
    [curves, numbers, showsNumbers, hasErrors, levels, ringed, isAdapted, isAtEnd, against],
  );

  const choosesNorms = hasErrors && !showsNumbers;
  return (
    <div className={isCurrent ? 'stack' : 'stack stale'}>
      {hasErrors && allNumbers.length > 0 && <FollowChooser />}
      <Plot
        label={`The ${choosesNorms ? 'errors of' : 'changes in'} the table below, on logarithmic axes`}
        figure={figure}
      />
      {showsNumbers ? (
        <NumberTable levels={levels} numbers={numbers} presentN={presentN} />
      ) : (
        <RateTable levels={levels} curves={curves} presentN={presentN} withNorm={!hasErrors} />
      )}
      {isAdapted && <p className="hint">These meshes are refined uniformly. The one in the picture is adapted.</p>}
      {showsNumbers && <p className="hint number-remark">{remarksOnLimits(numbers).join(' ')}</p>}
      {asksForNumbers && <NumberRemarks numbers={allNumbers} />}
      {!showsNumbers && <Remarks scenario={scenario} levels={levels} curves={curves} />}
      <div className="row study-tools">
        {choosesNorms && (
          <button className="button" aria-expanded={isChoosing} onClick={() => setChoosing(!isChoosing)}>
            Norms…
          </button>
        )}
        <StudyControl nextN={2 * levels[levels.length - 1].n} />
      </div>
      {isChoosing && choosesNorms && (
        <NormChooser method={scenario.method} available={available} shown={curves.flatMap(({ key }) => key ?? [])} />
      )}
    </div>
  );
}
