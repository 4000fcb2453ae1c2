import type { Annotations, Data, Shape } from 'plotly.js';
import type { Report } from '../../engine/studies/report';
import type { PlotOptions } from '../state/page';
import type { Figure, PlotTheme } from '../ui/Plot';
import { formatError, formatOrder } from '../ui/format';
import { logAxis } from '../ui/log-axis';
import { plainText } from '../ui/plot-look';
import { abscissa, type Trace } from './curves';

type Against = PlotOptions['against'];

const AXIS_TITLES: Record<Against, string> = {
  h: 'mesh size <i>h</i>',
  unknowns: 'unknowns <i>N</i>',
  time: 'seconds',
};
/** An error of exactly zero has no place on a logarithmic axis. */
const LEAST_DRAWN = 1e-18;

function drawn(value: number): number {
  return Math.max(value, LEAST_DRAWN);
}

function curveTrace(curve: Trace, against: Against, { colour, fontSize }: PlotTheme): Data {
  const { entries, marker } = curve;
  const title = plainText(curve.title);
  return {
    type: 'scatter',
    mode: 'lines+markers',
    name: title,
    x: entries.map(({ level }) => abscissa(level, against)),
    y: entries.map(({ value }) => drawn(value)),
    text: entries.map(
      ({ level, value, isRoundOff }) =>
        `${title}<br>n = ${level.n}: ${formatError(value)}${isRoundOff ? ', round-off' : ''}`,
    ),
    hoverinfo: 'text',
    line: { color: colour(curve.colour), width: fontSize / 6.5, dash: curve.isDashed ? 'dash' : 'solid' },
    marker: {
      size: fontSize * (marker === 'circle' || marker === 'square' ? 0.6 : 0.75),
      symbol: entries.map(({ isRoundOff }) => (isRoundOff ? `${marker}-open` : marker)),
    },
  };
}

/** Rings round the errors of the mesh in the picture. */
function presentTrace(curves: Trace[], present: Report, against: Against, { colour, fontSize }: PlotTheme): Data {
  const values = curves.flatMap(({ key }) => (key && present.errors[key]) ?? []);
  return {
    type: 'scatter',
    mode: 'markers',
    showlegend: false,
    x: values.map(() => abscissa(present, against)),
    y: values.map(drawn),
    text: values.map((value) => `The mesh in the picture<br>${formatError(value)}`),
    hoverinfo: 'text',
    marker: { symbol: 'circle-open', size: 1.25 * fontSize, color: colour('ink'), line: { width: 1.5 } },
  };
}

interface Guide {
  x: number[];
  y: number[];
  label: string;
  colour: string;
}

/** The promised slope, a little under the last two steps that round-off has not spoilt. */
function guideOf({ entries, promised, colour }: Trace, against: Against, gap: number): Guide[] {
  const sound = entries.filter(({ isRoundOff, level }) => !isRoundOff && abscissa(level, against) > 0).slice(-3);
  if (!promised || against === 'time' || sound.length < 2) return [];
  const last = sound[sound.length - 1];
  const order = against === 'h' ? promised : promised / last.level.mesh.dimension;
  const x = [sound[0], last].map(({ level }) => abscissa(level, against));
  const y = x.map((at) => (last.value / gap) * (at / x[1]) ** (against === 'h' ? order : -order));
  const power = against === 'h' ? formatOrder(order) : `−${formatOrder(order)}`;
  return [
    { x, y, colour, label: `<i>${against === 'h' ? 'h' : 'N'}</i>${power === '1' ? '' : `<sup>${power}</sup>`}` },
  ];
}

/** The curves against h, unknowns or time, on logarithmic axes. `present` is the mesh in the picture. */
export function convergenceFigure(
  curves: Trace[],
  present: Report | undefined,
  against: Against,
  ordinate: string,
  theme: PlotTheme,
): Figure {
  const { colour, fontSize } = theme;
  const entries = curves.flatMap((curve) => curve.entries);
  const presentValues = present ? curves.flatMap(({ key }) => (key && present.errors[key]) ?? []) : [];
  const values = [...entries.map(({ value }) => value), ...presentValues].map(drawn);
  const gap = Math.max(Math.max(...values) / Math.min(...values), 10) ** 0.055;
  const guides = curves.flatMap((curve) => guideOf(curve, against, gap));
  const xs = [...entries.map(({ level }) => level), ...(presentValues.length > 0 ? [present!] : [])].map((report) =>
    abscissa(report, against),
  );

  const annotations: Partial<Annotations>[] = guides.map((guide) => ({
    x: Math.log10(guide.x[1]),
    y: Math.log10(guide.y[1]),
    xanchor: against === 'h' ? 'right' : 'left',
    xshift: (against === 'h' ? -0.3 : 0.3) * fontSize,
    text: guide.label,
    showarrow: false,
    font: { color: colour(guide.colour), size: 1.15 * fontSize, family: 'Source Serif, serif' },
  }));
  const hasRings = presentValues.length > 0;
  if (hasRings) {
    // In the corner that falling curves leave empty.
    const x = against === 'h' ? 0 : 1;
    const font = { color: colour('muted'), size: 0.9 * fontSize };
    annotations.push({ xref: 'paper', x, yref: 'paper', y: 1, text: '◯ mesh in the picture', showarrow: false, font });
  }
  const yaxis = logAxis([...values, ...guides.flatMap(({ y }) => y)], [0.07, hasRings ? 0.12 : 0.07], false);
  const shapes: Partial<Shape>[] = [];
  const lost = entries.filter(({ isRoundOff }) => isRoundOff).map(({ value }) => drawn(value));
  if (lost.length > 0) {
    const [y0, y1] = [10 ** yaxis.range![0], Math.max(...lost) * Math.sqrt(gap)];
    shapes.push({
      type: 'rect',
      xref: 'paper',
      x0: 0,
      x1: 1,
      y0,
      y1,
      layer: 'below',
      line: { width: 0 },
      fillcolor: colour('muted'),
      opacity: 0.15,
    });
    annotations.push({
      xref: 'paper',
      x: against === 'h' ? 1 : 0,
      yref: 'paper',
      y: 0,
      text: 'round-off',
      showarrow: false,
    });
  }

  const padding: Record<Against, [number, number]> = { h: [0.2, 0.06], unknowns: [0.06, 0.32], time: [0.06, 0.06] };
  return {
    data: [
      ...guides.map(({ x, y, colour: name }, i): Data => ({
        type: 'scatter',
        name: 'Slope in theory',
        showlegend: i === 0,
        legendrank: 2000,
        mode: 'lines',
        x,
        y,
        hoverinfo: 'skip',
        line: { color: colour(name), width: fontSize / 11, dash: 'dot' },
      })),
      ...curves.map((curve) => curveTrace(curve, against, theme)),
      ...(present ? [presentTrace(curves, present, against, theme)] : []),
    ],
    layout: {
      xaxis: {
        ...logAxis(xs, padding[against], true),
        title: { text: AXIS_TITLES[against], standoff: 0.3 * fontSize },
      },
      yaxis: { ...yaxis, title: { text: ordinate } },
      annotations,
      shapes,
    },
  };
}
