import type { Data, LayoutAxis } from 'plotly.js';
import { symbolOf } from '../export/titles';
import { logAxis } from '../ui/log-axis';
import { plainText, type Figure, type PlotTheme } from '../ui/plot-look';
import type { SweepPoint, Swept } from './sweep-points';
import type { Quantity } from './sweep-quantities';

export interface Ordinate {
  title: string;
  isLogarithmic: boolean;
}

function abscissaOf({ values, scale }: Swept): Partial<LayoutAxis> {
  if (scale === 'logarithmic') return logAxis(values, [0.05, 0.05], false);
  const [first, last] = [values[0], values[values.length - 1]];
  if (scale === 'whole') return { range: [first - 0.5, last + 0.5], dtick: 1, tickangle: 0 };
  const margin = 0.05 * (last - first) || 1;
  return { range: [first - margin, last + margin], exponentformat: 'power' };
}

/** A measure that only round-off moves must look constant. */
function linearAxis(values: number[]): Partial<LayoutAxis> {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const margin = Math.max(0.07 * (most - least), 1e-6 * Math.abs(most)) || 1;
  return { range: [least - margin, most + margin], exponentformat: 'power' };
}

/** A singular point has no value, so it breaks the curve and gets a band with the word in it. */
export function sweepFigure(
  quantities: Quantity[],
  points: SweepPoint[],
  swept: Swept,
  { title, isLogarithmic }: Ordinate,
  { colour, fontSize }: PlotTheme,
): Figure {
  const { name, values, scale } = swept;
  const isWide = scale === 'logarithmic';
  const reach = 0.47 * (values[1] - values[0] || 1);
  const factor = (values[values.length - 1] / values[0]) ** (0.47 / (values.length - 1));
  const data = quantities.map((quantity): Data => ({
    type: 'scatter',
    mode: 'lines+markers',
    name: plainText(quantity.title),
    x: points.map(({ value }) => value),
    y: points.map((point) => (isLogarithmic ? quantity.of(point) || null : (quantity.of(point) ?? null))),
    text: points.map((point) => `${plainText(quantity.title)}<br>${quantity.format(quantity.of(point) ?? NaN)}`),
    hoverinfo: 'text',
    line: { color: colour(quantity.colour), width: fontSize / 6.5 },
    marker: {
      size: 0.65 * fontSize,
      symbol: points.map((point) => quantity.marker + (quantity.isRoundOff?.(point) ? '-open' : '')),
    },
  }));
  if (quantities.some((quantity) => points.some((point) => quantity.isRoundOff?.(point)))) {
    // Only for the legend of a saved plot.
    const marker = { symbol: 'circle-open', size: 0.65 * fontSize, color: colour('ink') };
    data.push({ type: 'scatter', mode: 'markers', name: 'Open markers: round-off', x: [null], y: [null], marker });
  }
  const singular = points.filter(({ fault }) => fault?.kind === 'singular').map(({ value }) => value);
  const drawn = quantities.flatMap((quantity) => points.flatMap((point) => quantity.of(point) ?? []));
  return {
    data,
    layout: {
      xaxis: { ...abscissaOf(swept), title: { text: `<i>${plainText(symbolOf(name))}</i>`, standoff: 0.3 * fontSize } },
      yaxis: {
        ...(isLogarithmic ? logAxis(drawn, [0.07, 0.07], false) : linearAxis(drawn)),
        title: { text: plainText(title) },
      },
      shapes: singular.map((value) => ({
        type: 'rect',
        x0: isWide ? value / factor : value - reach,
        x1: isWide ? value * factor : value + reach,
        yref: 'paper',
        y0: 0,
        y1: 1,
        line: { width: 0 },
        fillcolor: colour('danger'),
        opacity: 0.12,
      })),
      annotations: singular.map((value) => ({
        x: isWide ? Math.log10(value) : value,
        yref: 'paper',
        y: 0.5,
        text: 'singular',
        textangle: '-90',
        showarrow: false,
        font: { color: colour('danger') },
      })),
    },
  };
}
