import { useCallback, useEffect, useMemo, type ReactNode } from 'react';
import { faultOf } from '../../engine/fault';
import type { Scenario } from '../../engine/spec';
import { atLevel } from '../../engine/studies/convergence';
import { AbscissaChooser } from '../convergence/ConvergencePanel';
import { FollowChooser } from '../convergence/FollowChooser';
import { NumberRemarks } from '../convergence/NumberTable';
import { Swatch } from '../convergence/Swatch';
import { errorCurve, type Curve } from '../convergence/curves';
import { convergenceFigure } from '../convergence/figure';
import { normsOf, normsToShow } from '../convergence/norms';
import { hasValues, numberCurves, ordinateOf, remarksOnLimits } from '../convergence/numbers';
import { coarsest, followedMeasures, followResults, isWorthGoingOn, useStudy, type Level } from '../convergence/study';
import { studyTable, type ShownStudy } from '../convergence/table';
import { useRegisterTable } from '../export/registry';
import { subjectOf, titleOf } from '../export/titles';
import { studyWorker } from '../jobs/client';
import { usePage } from '../state/page';
import { Plot, type PlotTheme } from '../ui/Plot';
import { ProgressBar } from '../ui/ProgressBar';
import { Tex } from '../ui/Tex';
import { formatRate } from '../ui/format';
import { ComparedNumbers } from './ComparedNumbers';
import { differencesBetween } from './halves';
import { useSeries, type Series } from '../convergence/use-series';
import { useStable } from './use-stable';

/** The levels that a convergence study takes unasked. A text ends them, and says why. */
function studyOf(scenario: Scenario): Series<Level | string> {
  return (known) => {
    if (!known.every((item) => typeof item !== 'string') || !isWorthGoingOn(known)) return undefined;
    const n = coarsest(scenario) * 2 ** known.length;
    return (options) =>
      studyWorker.run('solveLevel', atLevel(scenario, n), options).then(
        (report) => ({ ...report, n }),
        (error: unknown) => `The pinned study stopped at n = ${n}. ${faultOf(error).message}`,
      );
  };
}

function captionOf(pinned: Scenario, current: Scenario): string {
  const differences = differencesBetween(pinned, current);
  const [before, now] = [pinned, current].map(
    (half) => `${titleOf({ ...half, adapt: undefined }, 'n')}.${differences && ` ${subjectOf(half)}`}`,
  );
  return `Convergence of two results. ${differences || subjectOf(current)} Pinned: ${before} Current: ${now}`;
}

function lastRate(curve?: Curve): string {
  const rate = curve?.entries.findLast((entry) => entry.rate !== null)?.rate;
  return typeof rate === 'number' ? formatRate(rate) : '–';
}

function ObservedOrders({ studies }: { studies: ShownStudy[] }): ReactNode {
  const norms = [...new Map(studies.flatMap(({ curves }) => curves.map((curve) => [curve.key, curve]))).values()];
  return (
    <table className="table labelled" aria-label="Observed orders">
      <thead>
        <tr>
          <th scope="col">
            Last order in <i>h</i>
          </th>
          <th scope="col">
            <span className="line-key dashed" /> Pinned
          </th>
          <th scope="col">
            <span className="line-key" /> Current
          </th>
        </tr>
      </thead>
      <tbody>
        {norms.map(({ key, tex, ...style }) => (
          <tr key={key}>
            <th scope="row">
              <Swatch norm={style} /> <Tex>{tex}</Tex>
            </th>
            {studies.map(({ name, curves }) => (
              <td key={name}>{lastRate(curves.find((curve) => curve.key === key))}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function ComparedCurves({ pinned }: { pinned: Scenario }): ReactNode {
  useEffect(followResults, []);
  const { against, norms, follows } = usePage((page) => page.plot);
  const { scenario, levels, status, fault } = useStudy();
  // One name must mean one thing in both halves, and a probe that is added later is wanted in both.
  const measure = useStable(followedMeasures(usePage((page) => page.scenario)));
  const earlier = useSeries(useMemo(() => studyOf({ ...pinned, measure }), [pinned, measure]));
  const { studies, hasErrors, showsNumbers, remarked } = useMemo(() => {
    const halves = [
      { name: 'Pinned', of: pinned, at: earlier.items.filter((item) => typeof item !== 'string') },
      { name: 'Current', of: scenario ?? pinned, at: status === 'waiting' ? [] : levels },
    ].map((half) => ({ ...half, numbers: numberCurves(half.at) }));
    const keys = [...new Set(halves.flatMap(({ at: [first] }) => (first ? normsToShow(first, norms) : [])))];
    const asksForNumbers = keys.length === 0 || follows === 'measures';
    const areNumbers = asksForNumbers && halves.some(({ numbers }) => numbers.some(hasValues));
    const remarks = halves.flatMap(({ numbers }) => numbers.filter(({ remark }) => remark));
    return {
      hasErrors: keys.length > 0,
      showsNumbers: areNumbers,
      remarked: asksForNumbers ? [...new Map(remarks.map((number) => [number.remark, number])).values()] : [],
      studies: halves.map(({ name, of, at, numbers }): ShownStudy => ({
        name,
        levels: at,
        numbers: areNumbers ? numbers.filter(hasValues) : [],
        curves: keys
          .filter((key) => !areNumbers && at.length > 0 && normsOf(at[0]).includes(key))
          .map((key) => ({ ...errorCurve(of, at, key), promised: undefined })),
      })),
    };
  }, [pinned, earlier.items, scenario, levels, status, norms, follows]);
  const figure = useCallback(
    (theme: PlotTheme) => {
      const traces = studies.flatMap(({ name, curves, numbers }, half) =>
        [...curves, ...numbers].map((trace) => ({ ...trace, title: `${name}: ${trace.title}`, isDashed: half === 0 })),
      );
      const ordinate = showsNumbers ? ordinateOf(studies.flatMap(({ numbers }) => numbers)) : 'error';
      return convergenceFigure(traces, undefined, against, ordinate, theme);
    },
    [studies, showsNumbers, against],
  );
  const hasCurves = hasErrors || showsNumbers;
  const table = useMemo(
    () => studyTable(studies, captionOf(pinned, scenario ?? pinned), measure),
    [studies, pinned, scenario, measure],
  );
  useRegisterTable('Comparison table', hasCurves && status !== 'waiting' ? table : undefined);

  const isBusy = earlier.status === 'running' || status === 'running';
  const remarks = [
    earlier.items.find((item) => typeof item === 'string'),
    fault?.message,
    ...remarksOnLimits(studies.flatMap(({ numbers }) => numbers)),
  ];
  return (
    <div className="pair compared-curves" aria-busy={isBusy}>
      {hasCurves ? (
        <Plot label="The convergence of both results, on logarithmic axes; the pinned one is dashed" figure={figure} />
      ) : (
        <p className="hint">{!isBusy && 'Curves need an exact solution, or a probe or a flux from Measure.'}</p>
      )}
      <div className="stack">
        <div className="row">
          {hasErrors && measure.length > 0 ? <FollowChooser /> : showsNumbers ? 'Change' : 'Error'} against{' '}
          <AbscissaChooser />
        </div>
        {showsNumbers ? <ComparedNumbers studies={studies} /> : hasErrors && <ObservedOrders studies={studies} />}
        {earlier.progress && <ProgressBar progress={earlier.progress} onCancel={earlier.stop} />}
        <NumberRemarks numbers={remarked} />
        <p className="hint number-remark">{remarks.filter(Boolean).join(' ')}</p>
      </div>
    </div>
  );
}
