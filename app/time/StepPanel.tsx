import { dequal } from 'dequal/lite';
import type { Data } from 'plotly.js';
import { useCallback, useMemo, useState, type ReactNode } from 'react';
import { faultOf, type Fault } from '../../engine/fault';
import type { Table } from '../../engine/formats/write/table';
import { MAX_STEPS } from '../../engine/scenario/limits';
import type { Scenario, TimeStudy } from '../../engine/spec';
import type { StepLevel } from '../../workers/frames/step-study';
import { useStudy } from '../convergence/study';
import { useSeries, type Series } from '../convergence/use-series';
import { useRegisterTable } from '../export/registry';
import { studyWorker } from '../jobs/client';
import { changeStudy } from '../scenario/studies';
import { usePage } from '../state/page';
import { useResults } from '../state/results';
import { NoticeBox } from '../ui/NoticeBox';
import { Plot, type Figure, type PlotTheme } from '../ui/Plot';
import { ProgressBar } from '../ui/ProgressBar';
import { Section } from '../ui/Section';
import { Tex } from '../ui/Tex';
import { formatCount, formatError, formatRate } from '../ui/format';
import { logAxis } from '../ui/log-axis';
import { isMeshTheLimit, isRoundOff, orderOf, rateOf, stepError, stepsOfLevel } from './step-study';

/** Unasked, the study goes past its third level only while one takes less than this. */
const BUDGET_SECONDS = 0.6;
const MOST_LEVELS_UNASKED = 5;

/** How many levels the user has asked for. */
const askedFor = new WeakMap<Scenario, number>();

function stepFigure(study: TimeStudy, levels: StepLevel[], { colour, fontSize }: PlotTheme): Figure {
  const lengthOf = ({ steps }: StepLevel): number => study.end / steps;
  const trace = (key: 'error' | 'change', name: string, tone: string): Data[] => {
    const own = levels.filter((level) => level[key]);
    const line = { color: colour(tone), width: fontSize / 6.5 };
    return own.length > 0
      ? [
          {
            type: 'scatter',
            mode: 'lines+markers',
            name,
            x: own.map(lengthOf),
            y: own.map((level) => level[key]!),
            line,
          },
        ]
      : [];
  };
  const sound = levels.filter((level) => level.change && !isRoundOff(level));
  const ends = sound.length > 1 ? [sound[0], sound.at(-1)!] : [];
  const order = orderOf(study);
  const guide = ends.map((level) => 0.6 * ends[1].change! * (ends[1].steps / level.steps) ** order);
  const values = [...levels.flatMap(({ error = 0, change = 0 }) => [error, change]), ...guide];
  const slope = `Δ<i>t</i>${order === 1 ? '' : `<sup>${order}</sup>`}`;
  return {
    data: [
      ...trace('error', 'error', 'u0'),
      ...trace('change', 'change', 'gradient'),
      {
        type: 'scatter',
        mode: 'lines',
        name: slope,
        x: ends.map(lengthOf),
        y: guide,
        line: { color: colour('gradient'), width: fontSize / 11, dash: 'dot' },
      },
    ],
    layout: {
      showlegend: true,
      legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom', itemclick: false, itemdoubleclick: false },
      xaxis: {
        ...logAxis(levels.map(lengthOf), [0.06, 0.06], false),
        title: { text: 'time step Δ<i>t</i>', standoff: 0.3 * fontSize },
      },
      yaxis: { ...logAxis(values, [0.07, 0.07], false), title: { text: 'in L², at the end' } },
    },
  };
}

/** The scenario without what a step's length would change, or what costs time for nothing. */
function useStudied(): Scenario {
  const { measure: _measure, ...scenario } = usePage((page) => page.scenario);
  const { strokes: _strokes, ...study } = scenario.study as TimeStudy;
  const next = { ...scenario, study };
  const [kept, keep] = useState(next);
  if (!dequal(kept, next)) keep(next);
  return kept;
}

/** Convergence in the time step, on the mesh in the picture. */
export function StepPanel(): ReactNode {
  const scenario = useStudied();
  const study = scenario.study as TimeStudy;
  const series = useCallback<Series<StepLevel | Fault>>(
    (known) => {
      const last = known.at(-1);
      const steps = stepsOfLevel(study, known.length);
      const isCheap =
        known.length < 3 || (known.length < MOST_LEVELS_UNASKED && (last as StepLevel).seconds < BUDGET_SECONDS);
      if (
        (last && 'message' in last) ||
        steps > MAX_STEPS ||
        !(isCheap || known.length < (askedFor.get(scenario) ?? 0))
      )
        return undefined;
      const input = { scenario: { ...scenario, study: { ...study, steps } }, isFirst: !last };
      return (options) =>
        studyWorker.run('stepLevel', input, options).catch((error: unknown) => ({ ...faultOf(error), remedies: [] }));
    },
    [scenario, study],
  );
  const { items, status, progress, stop, resume } = useSeries(series);
  const levels = useMemo(() => items.filter((item) => 'steps' in item), [items]);
  const fault = items.find((item) => 'message' in item);
  const figure = useCallback((theme: PlotTheme) => stepFigure(study, levels, theme), [study, levels]);
  const hasErrors = levels[0]?.error !== undefined;
  const table = useMemo(
    (): Table => ({
      columns: [
        { name: 'steps' },
        { name: 'error', tex: '\\|u - u_0\\|', style: 'scientific' as const },
        { name: 'change', style: 'scientific' as const },
        { name: 'rate', style: 'fixed' as const },
      ].filter(({ name }) => hasErrors || name !== 'error'),
      rows: levels.map(({ steps, error, change = null }, i) => [
        steps,
        ...(hasErrors ? [error!] : []),
        change,
        rateOf(levels, i),
      ]),
    }),
    [levels, hasErrors],
  );
  useRegisterTable('Convergence in the time step', levels.length > 0 ? table : undefined);

  const isSolved = useResults((results) => results.status === 'solved');
  const ofSteps = stepError(study, levels);
  const ofMesh = useStudy(({ levels: inSpace, status: state }) => {
    const [coarse, fine] = state === 'waiting' ? [] : inSpace.slice(-2);
    return fine && (fine.errors.l2 ?? Math.abs(fine.norm - coarse.norm));
  });
  const isStepTheLimit = ofSteps !== undefined && ofMesh !== undefined && ofSteps > 0.4 * ofMesh;
  const lastRate = levels.length > 2 ? rateOf(levels, levels.length - 1) : null;
  return (
    <div className="step-study" aria-busy={status === 'running' && isSolved}>
      {isStepTheLimit && (
        <div className="section">
          <NoticeBox
            notice={{
              field: '',
              message: `The time step is the limit on the finest meshes above: its own error is about ${formatError(ofSteps, 2)}.`,
            }}
          >
            <button
              className="button"
              disabled={4 * study.steps > MAX_STEPS}
              onClick={() => changeStudy({ steps: 4 * study.steps })}
            >
              Take {formatCount(4 * study.steps)} steps
            </button>
          </NoticeBox>
        </div>
      )}
      <Section title="In the time step">
        {levels.length > 1 && <Plot label="The table below, on logarithmic axes" figure={figure} />}
        {levels.length > 0 ? (
          <table className="table rates" aria-label="Errors and rates in the time step">
            <thead>
              <tr>
                <th scope="col">steps</th>
                {hasErrors && (
                  <th scope="col">
                    <Tex>{'\\|\\exact{u} - \\cell{u_0}\\|'}</Tex>
                    <span className="visually-hidden">error</span>
                  </th>
                )}
                <th scope="col">change</th>
                <th scope="col">rate</th>
              </tr>
            </thead>
            <tbody>
              {levels.map((level, i) => (
                <tr key={level.steps} aria-current={level.steps === study.steps}>
                  <th scope="row">{formatCount(level.steps)}</th>
                  {hasErrors && <td>{formatError(level.error!)}</td>}
                  <td>{level.change !== undefined && formatError(level.change)}</td>
                  <td className="rate">{rateOf(levels, i) !== null && formatRate(rateOf(levels, i)!)}</td>
                </tr>
              ))}
            </tbody>
            <tfoot>
              <tr>
                <th scope="row" colSpan={hasErrors ? 3 : 2}>
                  theory
                </th>
                <td className="rate">{orderOf(study)}</td>
              </tr>
            </tfoot>
          </table>
        ) : (
          !fault && <p className="hint">The study starts once the picture is at rest.</p>
        )}
        {levels.length > 1 && (
          <p className="hint">
            The change in <Tex>u_0</Tex> from the row before is the stepper’s alone.
            {isMeshTheLimit(study, levels) && ' The error no longer follows it: the mesh is the limit.'}
            {lastRate !== null &&
              lastRate < orderOf(study) - 0.5 &&
              ' The rate falls short: the theory needs steps that resolve the solution, and data without jumps.'}
          </p>
        )}
        {fault && <NoticeBox notice={fault} />}
        <div className="row study-tools">
          {progress ? (
            <ProgressBar progress={progress} onCancel={stop} />
          ) : (
            <button
              className="button"
              disabled={status === 'running' || fault !== undefined || stepsOfLevel(study, levels.length) > MAX_STEPS}
              onClick={() => {
                askedFor.set(scenario, levels.length + 1);
                resume();
              }}
            >
              Finer: {formatCount(stepsOfLevel(study, levels.length))} steps
            </button>
          )}
        </div>
      </Section>
    </div>
  );
}
