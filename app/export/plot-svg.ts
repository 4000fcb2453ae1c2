import type { Figure } from '../ui/plot-look';

/** A plot from a phone's screen is too small for a page of notes. */
const [LEAST_WIDTH, LEAST_HEIGHT] = [440, 300];
/** The page's own type is not in the file, and text that is measured in it would be cut off elsewhere. */
const FAMILY = 'Helvetica, Arial, "Liberation Sans", sans-serif';

/** On the page a table beside the plot is its legend. A file must bring its own, and gets the room for it. */
export async function figureAsSvg({ data, layout }: Figure): Promise<string> {
  const { default: plotly } = await import('plotly.js-basic-dist-min');
  const fontSize = layout.font?.size ?? 14;
  const letters = Math.max(0, ...data.map(({ name = '' }) => name.replace(/<[^>]*>/g, '').length));
  const width = Math.max(layout.width ?? 0, LEAST_WIDTH) + (layout.legend ? 0 : 75 + 0.55 * fontSize * letters);
  const height = Math.max(layout.height ?? 0, LEAST_HEIGHT, 1.6 * fontSize * data.length);
  // Its lines are long enough to show their dashes.
  const legend = layout.legend ? {} : { showlegend: true, legend: { itemwidth: 45 } };
  const figure = { data, layout: { ...layout, ...legend, font: { ...layout.font, family: FAMILY } } };
  const url = await plotly.toImage(figure, { format: 'svg', width: Math.round(width), height: Math.round(height) });
  return decodeURIComponent(url.slice(url.indexOf(',') + 1));
}

/** Plotly keeps a figure on the element that shows it. */
export function plotAsSvg(plot: HTMLElement): Promise<string> {
  return figureAsSvg(plot as HTMLElement & Figure);
}
