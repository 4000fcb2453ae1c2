import type { Data } from 'plotly.js';
import { useCallback, useMemo, type ReactNode } from 'react';
import { methodNamed } from '../../engine/methods';
import type { Scenario } from '../../engine/spec';
import { atLevel } from '../../engine/studies/convergence';
import { numberCurves } from '../convergence/numbers';
import { useStudy, type Level } from '../convergence/study';
import { useSeries, type Series } from '../convergence/use-series';
import { studyWorker } from '../jobs/client';
import { Plot, type Figure, type PlotTheme } from '../ui/Plot';
import { Section } from '../ui/Section';
import { short } from '../ui/format';
import { logAxis } from '../ui/log-axis';
import { counterpartOf, isConforming, isUpperBoundProved, sideOf } from './sides';

/** The coarsest meshes are so far off that they would hide how the two close in. */
const SHOWN_LEVELS = 4;

interface Half {
  scenario: Scenario;
  levels: Level[];
}

const valueOf = ({ numbers }: Level): number => numbers[0].value!;
const titleOf = ({ scenario }: Half): string => methodNamed(scenario.method.name).title;

function sidesFigure(halves: Half[], limit: number | undefined, name: string, theme: PlotTheme): Figure {
  const { colour, fontSize } = theme;
  const sizes = halves.flatMap(({ levels }) => levels.map(({ h }) => h));
  const data = halves.map((half): Data => ({
    type: 'scatter',
    mode: 'lines+markers',
    name: isConforming(half.scenario) ? 'Conforming' : titleOf(half),
    x: half.levels.map(({ h }) => h),
    y: half.levels.map(valueOf),
    hoverinfo: 'y',
    line: { color: colour(isConforming(half.scenario) ? 'lifted' : 'u0'), width: fontSize / 6.5 },
  }));
  const line = { color: colour('exact'), width: 1, dash: 'dot' } as const;
  const level: Data[] =
    limit === undefined
      ? []
      : [
          {
            type: 'scatter',
            mode: 'lines',
            name: 'limit',
            x: [Math.min(...sizes) / 2, 2 * Math.max(...sizes)],
            y: [limit, limit],
            line,
          },
        ];
  return {
    data: [...data, ...level],
    layout: {
      showlegend: true,
      legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom', itemclick: false, itemdoubleclick: false },
      xaxis: { ...logAxis(sizes, [0.06, 0.06], true), title: { text: 'mesh size <i>h</i>', standoff: 0.3 * fontSize } },
      yaxis: { exponentformat: 'power', title: { text: name } },
    },
  };
}

function verdictOn(half: Half, limit: number | undefined, noise: number): string {
  const title = titleOf(half);
  if (isConforming(half.scenario) && isUpperBoundProved(half.scenario)) {
    // Rounded up, so that the printed number is a bound too.
    const bound = valueOf(half.levels.at(-1)!);
    return `Conforming elements give an upper bound, by the min-max principle: ${short(bound + 1e-7 * Math.abs(bound), 8)}.`;
  }
  const side = limit === undefined ? undefined : sideOf(half.levels.map(valueOf), limit, noise);
  const hasWeight = methodNamed(half.scenario.method.name).parameters.some(({ kind }) => kind === 'weight');
  const weight = hasWeight ? ' The side depends on the stabilizer’s weight.' : '';
  return side ? `${title} lies ${side} the limit on these meshes, which is no proof of a bound.${weight}` : '';
}

function Halves({ scenario, levels }: Half): ReactNode {
  const other = useMemo(() => counterpartOf(scenario), [scenario]);
  const { status } = useStudy();
  const sizes = levels
    .map(({ n }) => n)
    .slice(-SHOWN_LEVELS)
    .join();
  const series = useCallback<Series<Level | null>>(
    (known) => {
      const n = Number(sizes.split(',')[known.length]);
      if (!other || !n || status !== 'done') return undefined;
      return (options) =>
        studyWorker.run('solveLevel', atLevel(other, n), options).then(
          (level) => ({ ...level, n }),
          () => null,
        );
    },
    [other, sizes, status],
  );
  const counterpart = useSeries(series);
  const halves = useMemo(() => {
    const own = { scenario, levels: levels.slice(-SHOWN_LEVELS) };
    const solved = counterpart.items.filter((level) => level !== null);
    return other && solved.length > 0 ? [own, { scenario: other, levels: solved }] : [own];
  }, [scenario, levels, other, counterpart.items]);
  const [{ limit, title }] = useMemo(() => numberCurves(levels), [levels]);
  const sound = limit?.basis === 'rough' ? undefined : limit?.value;
  const figure = useCallback((theme: PlotTheme) => sidesFigure(halves, sound, title, theme), [halves, sound, title]);
  return (
    <div
      className="stack both-sides"
      aria-busy={counterpart.status === 'running' && counterpart.progress !== undefined}
    >
      <Plot label="The eigenvalue by weak Galerkin and by conforming elements, against the mesh size" figure={figure} />
      <p className="hint">
        {halves.map((half) => verdictOn(half, sound, levels[0].numbers[0].noise ?? 0)).join(' ')}
        {!other && ' Conforming elements need triangles or tetrahedra, which this mesh does not have.'}
      </p>
    </div>
  );
}

/** The chosen eigenvalue by this method and by its counterpart, as the mesh is refined. */
export function BothSides(): ReactNode {
  const { scenario, levels, status } = useStudy();
  if (scenario?.study?.kind !== 'modes' || levels.length < 2) return null;
  return (
    <div className={status === 'waiting' ? 'stale' : undefined}>
      <Section title="From both sides">
        <Halves scenario={scenario} levels={levels} />
      </Section>
    </div>
  );
}
