import type { Data } from 'plotly.js';
import { estimatedError, type AdaptiveLevel } from '../../engine/studies/adaptive-levels';
import type { NormStyle } from '../convergence/norms';
import type { Figure, PlotTheme } from '../ui/Plot';
import { formatCount, formatError, formatOrder } from '../ui/format';
import { logAxis } from '../ui/log-axis';

export interface Series extends Omit<NormStyle, 'tex'> {
  levels: AdaptiveLevel[];
}

/** Error and estimate against unknowns. `order` is that of the gradient in h for a smooth solution. */
export function adaptFigure(series: Series[], order: number | undefined, { colour, fontSize }: PlotTheme): Figure {
  const curves = series.flatMap(({ levels, ...style }) =>
    [true, false].map((isEstimate) => {
      const points = levels.map((level) => [
        level.unknowns,
        (isEstimate ? level.estimate : estimatedError(level)) ?? 0,
      ]);
      return { ...style, isEstimate, points: points.filter(([x, y]) => x > 0 && y > 0) };
    }),
  );
  const data = curves.map(({ title, marker, isEstimate, points, ...style }, i): Data => ({
    type: 'scatter',
    mode: 'lines+markers',
    name: `${title}, ${isEstimate ? 'estimate <i>η</i>' : 'error'}`,
    showlegend: points.length > 0,
    legendrank: i,
    x: points.map(([x]) => x),
    y: points.map(([, y]) => y),
    text: points.map(
      ([x, y]) => `${title}, ${isEstimate ? 'estimate' : 'error'}<br>N = ${formatCount(x)}: ${formatError(y)}`,
    ),
    hoverinfo: 'text',
    line: {
      color: colour(style.colour),
      width: fontSize / (isEstimate ? 10 : 6.5),
      dash: isEstimate ? 'dash' : 'solid',
    },
    marker: { size: fontSize * (marker === 'circle' ? 0.42 : 0.62), symbol: isEstimate ? `${marker}-open` : marker },
  }));

  // The best possible slope, a little under the lowest curve of the first series.
  const lowest = curves[1].points.length > 0 ? curves[1].points : curves[0].points;
  const end = lowest.length > 2 ? lowest.at(-1) : undefined;
  const guide =
    end && order
      ? [Math.max(lowest[0][0], end[0] / 10), end[0]].map((x) => [x, (end[1] / 1.8) * (x / end[0]) ** (-order / 2)])
      : [];
  const all = [...curves.flatMap(({ points }) => points), ...guide];
  const axisOf = (a: number): number[] => all.map((point) => point[a]);
  return {
    data: [
      {
        type: 'scatter',
        mode: 'lines',
        name: 'Best slope in theory',
        showlegend: guide.length > 0,
        x: guide.map(([x]) => x),
        y: guide.map(([, y]) => y),
        hoverinfo: 'skip',
        line: { color: colour('ink'), width: fontSize / 11, dash: 'dot' },
      },
      ...data.toReversed(),
    ],
    layout: {
      xaxis: {
        ...logAxis(axisOf(0), [0.06, 0.2], true),
        title: { text: 'unknowns <i>N</i>', standoff: 0.3 * fontSize },
      },
      yaxis: {
        ...logAxis(axisOf(1), [0.09, 0.06], false),
        title: { text: curves[1].points.length > 0 ? 'error and estimate' : 'estimate' },
      },
      annotations: guide.slice(1).map(([x, y]) => ({
        x: Math.log10(x),
        y: Math.log10(y),
        xanchor: 'left',
        text: `<i>N</i><sup>−${formatOrder(order! / 2)}</sup>`,
        showarrow: false,
      })),
    },
  };
}
