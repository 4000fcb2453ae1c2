import type { Data, Layout } from 'plotly.js';

/** The page's present look, since Plotly does not read CSS variables. */
export interface PlotTheme {
  /** By its name in the theme: "u0", "muted". */
  colour: (name: string) => string;
  fontSize: number;
}

export interface Figure {
  data: Data[];
  layout: Partial<Layout>;
}

/** Plotly reads tags in its texts. */
export function plainText(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

/** A figure in an element's type and colours, and of its size. */
export function figureIn(element: HTMLElement, figure: (theme: PlotTheme) => Figure): Figure {
  const style = getComputedStyle(element);
  const colour = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  const fontSize = parseFloat(style.fontSize);
  const { data, layout } = figure({ colour, fontSize });
  const font = { family: style.fontFamily, size: fontSize, color: colour('ink') };
  const axis = {
    gridcolor: colour('rule'),
    linecolor: colour('edge'),
    showline: true,
    zeroline: false,
    fixedrange: true,
  };
  const look = {
    font,
    paper_bgcolor: colour('paper'),
    plot_bgcolor: colour('paper'),
    showlegend: false,
    dragmode: false as const,
    hoverlabel: { font, bgcolor: colour('paper') },
    margin: { l: (layout.yaxis?.title ? 4.1 : 3.3) * fontSize, r: 0.6 * fontSize, t: 0.4 * fontSize, b: 3 * fontSize },
  };
  const axes = {
    xaxis: { ...axis, ...layout.xaxis },
    yaxis: { ...axis, automargin: true, ...layout.yaxis, title: { standoff: 0.3 * fontSize, ...layout.yaxis?.title } },
  };
  const size = { width: element.clientWidth, height: element.clientHeight };
  return { data, layout: { ...look, ...layout, ...axes, ...size } };
}
