import type { Data } from 'plotly.js';
import { figureAsSvg } from '../../export/plot-svg';
import { short } from '../../ui/format';
import { figureIn, type Figure, type PlotTheme } from '../../ui/plot-look';

/** As on the page: a logarithmic scale, with a line of their own for the zeros. */
function spectrumFigure(values: number[], bare: number[] | undefined, { colour, fontSize }: PlotTheme): Figure {
  const powers = [...values, ...(bare ?? [])].filter((value) => value > 0).map(Math.log10);
  const low = powers.length > 0 ? Math.floor(Math.min(...powers)) : 0;
  const high = Math.max(low + 1, Math.ceil(Math.max(...powers)));
  const step = Math.ceil((high - low) / 5);
  const ticks = Array.from({ length: Math.floor((high - low) / step) + 1 }, (_, i) => low + i * step);
  const zero = low - 0.2 * (high - low);
  const trace = (list: number[], name: string, isOpen: boolean): Data => ({
    type: 'scatter',
    mode: 'markers',
    name,
    x: list.map((_, i) => i + 1),
    y: list.map((value) => (value > 0 ? Math.log10(value) : zero)),
    marker: {
      symbol: isOpen ? 'circle-open' : 'circle',
      size: (isOpen ? 0.75 : 0.5) * fontSize,
      color: colour(isOpen ? 'gradient' : 'accent'),
    },
  });
  return {
    data: [
      trace(values, bare ? 'Stiffness plus stabilizer' : 'Stiffness', false),
      ...(bare ? [trace(bare, 'Stiffness alone', true)] : []),
    ],
    layout: {
      xaxis: { title: { text: 'number <i>i</i>' }, tickformat: 'd', dtick: Math.ceil(values.length / 10) },
      yaxis: {
        title: { text: 'eigenvalue <i>λ<sub>i</sub></i>' },
        tickvals: [zero, ...ticks],
        ticktext: ['0', ...ticks.map((power) => short(10 ** power, 1))],
      },
    },
  };
}

export function spectrumAsSvg(host: HTMLElement, values: number[], bare?: number[]): Promise<string> {
  return figureAsSvg(figureIn(host, (theme) => spectrumFigure(values, bare, theme)));
}
