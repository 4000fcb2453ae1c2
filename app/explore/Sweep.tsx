import { useCallback, useMemo, type ReactNode } from 'react';
import { faultOf } from '../../engine/fault';
import { givenValue, methodNamed } from '../../engine/methods';
import { dimensionOf } from '../../engine/scenario/parse';
import type { Scenario } from '../../engine/spec';
import { NumberRemarks } from '../convergence/NumberTable';
import { useRegisterTable } from '../export/registry';
import { symbolOf, titleOf } from '../export/titles';
import { studyWorker } from '../jobs/client';
import { sweptNames } from '../state/explore';
import { usePage } from '../state/page';
import { Plot, type PlotTheme } from '../ui/Plot';
import { ProgressBar } from '../ui/ProgressBar';
import { Tex } from '../ui/Tex';
import { SweepChooser } from './SweepChooser';
import { SweepTable } from './SweepTable';
import { sweepFigure, type Ordinate } from './sweep-figure';
import { rangeAbout, sweptOfMethod, sweptOfProblem, withValue, type SweepPoint, type Swept } from './sweep-points';
import { CONDITION, errorQuantities, measureQuantities, sweepTable, type Quantity } from './sweep-quantities';
import { useSeries, type Series } from '../convergence/use-series';
import { useStable } from './use-stable';

function sweepOf(scenario: Scenario, swept: Swept): Series<SweepPoint> {
  return ({ length }) => {
    if (length === swept.values.length) return undefined;
    const value = swept.values[length];
    return (options) =>
      studyWorker.run('sweepPoint', withValue(scenario, swept, value), options).then(
        (result) => ({ ...result, value }),
        (error: unknown) => ({ value, fault: faultOf(error) }),
      );
  };
}

interface Chart extends Ordinate {
  quantities: Quantity[];
}

function SweepPlot({ chart, points, swept }: { chart: Chart; points: SweepPoint[]; swept: Swept }): ReactNode {
  const figure = useCallback(
    (theme: PlotTheme) => sweepFigure(chart.quantities, points, swept, chart, theme),
    [chart, points, swept],
  );
  return <Plot label={`The table’s ${chart.title} against ${symbolOf(swept.name)}`} figure={figure} />;
}

/** The first remark on each measure, with the value at which it arose unless it holds at all. */
function remarksOn(points: SweepPoint[], { name }: Swept): { title: string; remark?: string }[] {
  const solved = points.flatMap(({ value, report }) => (report ? { value, numbers: report.numbers } : []));
  return (solved[0]?.numbers ?? []).map(({ name: title, remark }, i) => {
    if (solved.every(({ numbers }) => numbers[i].remark === remark)) return { title, remark };
    const { value, numbers } = solved.find((point) => point.numbers[i].remark)!;
    return { title, remark: `At ${symbolOf(name)} = ${value}: ${numbers[i].remark}` };
  });
}

function SweepOver({ swept, present, children }: { swept: Swept; present: unknown; children: ReactNode }): ReactNode {
  // A press on a value changes only the parameter, and must not start the sweep again.
  const scenario = useStable(
    withValue(
      usePage((page) => page.scenario),
      swept,
      undefined,
    ),
  );
  const norms = usePage((page) => page.plot.norms);
  const series = useMemo(() => sweepOf(scenario, swept), [scenario, swept]);
  const { items: points, status, progress, stop, resume } = useSeries(series);
  const first = points.find((point) => point.report)?.report;
  const charts = useMemo((): Chart[] => {
    const errors = first ? errorQuantities(scenario, first, norms) : [];
    const measures = (first ? measureQuantities(first) : []).filter((measure) =>
      points.some((point) => measure.of(point) !== undefined),
    );
    return [
      ...(errors.length > 0 ? [{ title: 'error', isLogarithmic: true, quantities: errors }] : []),
      // Each has units of its own.
      ...measures.map((measure) => ({ title: measure.title, isLogarithmic: false, quantities: [measure] })),
      { title: 'condition number', isLogarithmic: true, quantities: [CONDITION] },
    ];
  }, [first, points, norms, scenario]);
  const quantities = useMemo(() => charts.flatMap((chart) => chart.quantities), [charts]);
  useRegisterTable(
    'Sweep table',
    useMemo(() => sweepTable(scenario, swept, points, quantities), [scenario, swept, points, quantities]),
  );
  const stage = `${symbolOf(swept.name)} = ${swept.values[points.length]}`;
  const fraction = (points.length + (progress?.fraction ?? 0)) / swept.values.length;
  return (
    <div className="stack" aria-busy={status === 'running'}>
      <h2>{titleOf(scenario, swept.part === 'method' ? swept.name : undefined)}</h2>
      <div className="row sweep-tools">
        {children}
        {status === 'running' && <ProgressBar progress={{ stage, fraction }} onCancel={stop} />}
        {status === 'stopped' && (
          <button className="button" onClick={resume}>
            Go on from {stage}
          </button>
        )}
      </div>
      <div className="pair">
        <div className="stack">
          {first && charts.length === 1 && (
            <p className="hint">
              With no exact solution there is no error to measure. Add a probe or a flux under Measure, and the sweep
              follows that.
            </p>
          )}
          {charts.map((chart, i) => (
            <SweepPlot key={i} chart={chart} points={points} swept={swept} />
          ))}
        </div>
        <div className="stack">
          <SweepTable swept={swept} present={present} points={points} quantities={quantities} />
          <NumberRemarks numbers={remarksOn(points, swept)} />
          <p className="hint">
            <Tex>K</Tex> is the condensed matrix, in the bases that the solver uses. Errors in brackets, and open
            markers, are round-off. Press a value to use it.
            {scenario.adapt && ' The mesh is adapted anew for each value.'}
          </p>
        </div>
      </div>
    </div>
  );
}

export function Sweep(): ReactNode {
  const scenario = usePage((page) => page.scenario);
  const { swept: name, sweptInProblem } = usePage((page) => page.explore);
  const own = scenario.problem.parameters ?? {};
  const { parameters } = methodNamed(scenario.method.name);
  const offered = sweptNames.filter((each) => parameters.some((parameter) => parameter.name === each));
  const parameter = parameters.find((each) => each.name === (offered.includes(name) ? name : offered[0]));
  const [firstOwn] = Object.entries(own);
  const byDefault = !parameter && firstOwn ? { name: firstOwn[0], ...rangeAbout(firstOwn[1]) } : undefined;
  const range = sweptInProblem && Object.hasOwn(own, sweptInProblem.name) ? sweptInProblem : byDefault;
  const swept = useStable(range ? sweptOfProblem(range) : parameter && sweptOfMethod(parameter, dimensionOf(scenario)));
  if (!swept) return <p className="hint">Neither this method nor this problem has a parameter to sweep over.</p>;
  const present = range ? own[range.name] : (givenValue(scenario.method, swept.name) ?? parameter?.default);
  return (
    <SweepOver swept={swept} present={present}>
      <SweepChooser offered={offered} swept={swept} range={range} />
    </SweepOver>
  );
}
