import type { Data, LayoutAxis } from 'plotly.js';
import type { Parameter } from '../../engine/methods/definition';
import type { NormStyle } from '../convergence/norms';
import { logAxis } from '../ui/log-axis';
import type { Figure, PlotTheme } from '../ui/Plot';
import type { SweepPoint } from './sweep-points';
import { symbolOf } from './titles';

export interface Quantity extends NormStyle {
  of(point: SweepPoint): number | null | undefined;
  format(value: number): string;
  isRoundOff?(point: SweepPoint): boolean;
}

/** A singular point has no value, so it breaks the curve and gets a band with the word in it. */
export function sweepFigure(
  quantities: Quantity[],
  points: SweepPoint[],
  { name, kind }: Parameter,
  values: number[],
  { colour, fontSize }: PlotTheme,
): Figure {
  const isWeight = kind === 'weight';
  const data = quantities.map((quantity): Data => ({
    type: 'scatter',
    mode: 'lines+markers',
    x: points.map(({ value }) => value),
    y: points.map((point) => quantity.of(point) || null),
    text: points.map((point) => `${quantity.title}<br>${quantity.format(quantity.of(point) ?? NaN)}`),
    hoverinfo: 'text',
    line: { color: colour(quantity.colour), width: fontSize / 6.5 },
    marker: {
      size: 0.65 * fontSize,
      symbol: points.map((point) => quantity.marker + (quantity.isRoundOff?.(point) ? '-open' : '')),
    },
  }));
  const xaxis: Partial<LayoutAxis> = isWeight
    ? logAxis(values, [0.05, 0.05], false)
    : { range: [values[0] - 0.5, values[values.length - 1] + 0.5], dtick: 1, tickangle: 0 };
  const singular = points.filter(({ fault }) => fault?.kind === 'singular').map(({ value }) => value);
  const drawn = quantities.flatMap((quantity) => points.map((point) => quantity.of(point) ?? 0));
  return {
    data,
    layout: {
      xaxis: { ...xaxis, title: { text: `<i>${symbolOf(name)}</i>`, standoff: 0.3 * fontSize } },
      yaxis: logAxis(drawn, [0.07, 0.07], false),
      shapes: singular.map((value) => ({
        type: 'rect',
        x0: isWeight ? value / 3 : value - 0.47,
        x1: isWeight ? value * 3 : value + 0.47,
        yref: 'paper',
        y0: 0,
        y1: 1,
        line: { width: 0 },
        fillcolor: colour('danger'),
        opacity: 0.12,
      })),
      annotations: singular.map((value) => ({
        x: isWeight ? Math.log10(value) : value,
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
