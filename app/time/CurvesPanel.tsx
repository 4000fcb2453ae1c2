import type { Data } from 'plotly.js';
import { useCallback, useEffect, useMemo, useState, type ReactNode } from 'react';
import type { Table } from '../../engine/formats/write/table';
import type { TimeStudy } from '../../engine/spec';
import { numberStyle } from '../convergence/numbers';
import { useRegisterTable } from '../export/registry';
import { pictureWorker } from '../jobs/client';
import { useJob } from '../jobs/use-job';
import { changeExplore, usePage } from '../state/page';
import { useResults } from '../state/results';
import { Plot, type Figure, type PlotTheme } from '../ui/Plot';
import { Section } from '../ui/Section';
import { formatError } from '../ui/format';
import { plainText } from '../ui/plot-look';

/** While a run plays, its curves grow this often. A plot takes several frames to draw. */
const REFRESH_MS = 1000;
const NO_MEASURES: never[] = [];

interface Series {
  name: string;
  colour: string;
  values: (number | null)[];
}

function TimePlot(props: { title: string; series: Series[]; times: number[]; end: number }): ReactNode {
  const { title, series, times, end } = props;
  const figure = useCallback(
    ({ colour, fontSize }: PlotTheme): Figure => ({
      data: series.map((own): Data => ({
        type: 'scatter',
        mode: end / (times[1] ?? end) <= 40 ? 'lines+markers' : 'lines',
        name: plainText(own.name),
        x: times,
        y: own.values,
        hoverinfo: 'x+y',
        line: { color: colour(own.colour), width: fontSize / 7 },
      })),
      layout: {
        showlegend: true,
        legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom', itemclick: false, itemdoubleclick: false },
        xaxis: { range: [0, end], exponentformat: 'power', title: { text: 'time <i>t</i>', standoff: 0.3 * fontSize } },
        yaxis: { exponentformat: 'power', title: { text: title } },
      },
    }),
    [title, series, times, end],
  );
  const table = useMemo(
    (): Table => ({
      columns: [{ name: 't' }, ...series].map(({ name }) => ({ name, style: 'significant', digits: 6 })),
      rows: times.map((time, i) => [time, ...series.map(({ values }) => values[i])]),
    }),
    [series, times],
  );
  useRegisterTable(`The ${title} in time`, table);
  return <Plot label={`The ${title} against time`} figure={figure} />;
}

/** The solution and how far it has been computed; while playing, a moment late. */
function useRunSoFar(): { id: number; progress: unknown } | undefined {
  const [late, setLate] = useState(0);
  const status = useResults((results) => results.status);
  const id = useResults(({ shown }) => (shown?.frame && !shown.frame.eigenvalues ? shown.id : undefined));
  const reached = useResults(({ status: now, shown }) => (now === 'playing' ? undefined : shown?.frame));
  useEffect(() => {
    if (status !== 'playing') return undefined;
    const timer = setInterval(() => setLate((count) => count + 1), REFRESH_MS);
    return () => clearInterval(timer);
  }, [status]);
  const progress = reached ?? late;
  return useMemo(
    () => (id === undefined || status === 'solving' ? undefined : { id, progress }),
    [id, status, progress],
  );
}

/** The measures, and a wave's energy, as curves in time. */
export function CurvesPanel({ study }: { study: TimeStudy }): ReactNode {
  const measure = usePage((page) => page.scenario.measure) ?? NO_MEASURES;
  const run = useRunSoFar();
  const isWanted = study.kind === 'wave' || measure.some(({ line }) => !line);
  const input = useMemo(() => (run && isWanted ? { id: run.id, measure } : null), [run, isWanted, measure]);
  const { value, running } = useJob(pictureWorker, 'curvesInTime', input);
  const measures = useMemo(
    () =>
      (value?.values.length === measure.length ? measure : [])
        .map(({ name, line }, i) => ({ name, line, values: value!.values[i] }))
        .filter(({ line }) => !line)
        .map((own, i) => ({ ...own, colour: numberStyle(own.name, i).colour })),
    [value, measure],
  );
  const energies = useMemo(() => {
    const all = value?.energies ?? [];
    return [
      { name: 'total', colour: 'ink', values: all.map(({ kinetic, potential }) => kinetic + potential) },
      { name: 'kinetic', colour: 'ub', values: all.map(({ kinetic }) => kinetic) },
      { name: 'potential', colour: 'u0', values: all.map(({ potential }) => potential) },
    ];
  }, [value]);
  const totals = energies[0].values;
  const drift = (Math.max(...totals) - Math.min(...totals)) / Math.max(...totals);
  const shared = { times: value?.times ?? [], end: study.end };
  return (
    <div className="time-curves" aria-busy={running}>
      <Section title="In time">
        {measures.length > 0 && <TimePlot title="measures" series={measures} {...shared} />}
        {study.kind === 'wave' && totals.length > 0 && <TimePlot title="energy" series={energies} {...shared} />}
        {study.kind === 'wave' && totals.length > 1 && drift >= 0 && (
          <p className="hint">
            {drift < 1e-9
              ? `The total keeps its value to ${formatError(Math.max(drift, Number.EPSILON), 1)} of it.`
              : 'Sources, moving sides, a flow, changing coefficients and the brush all do work on the wave.'}
          </p>
        )}
        {!measure.some(({ line }) => !line) && (
          <p className="hint">
            Probes, integrals and fluxes become curves here. Add one under{' '}
            <button className="button quiet in-text" onClick={() => changeExplore({ tool: 'measure' })}>
              Measure
            </button>
          </p>
        )}
      </Section>
    </div>
  );
}
