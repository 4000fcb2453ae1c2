import type * as PlotlyModule from 'plotly.js';
import type { Config, Data, Layout } from 'plotly.js';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useTheme } from '../state/theme';
import { ErrorBoundary } from './ErrorBoundary';
import { whenIdle } from './idle';
import { useSize } from './use-size';

type Plotly = typeof PlotlyModule;

const CONFIG: Partial<Config> = { displayModeBar: false, showTips: false };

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

async function draw(plotly: Plotly, element: HTMLElement, figure: Props['figure']): Promise<void> {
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
    margin: { l: 3.3 * fontSize, r: 0.6 * fontSize, t: 0.4 * fontSize, b: 3 * fontSize },
  };
  const axes = { xaxis: { ...axis, ...layout.xaxis }, yaxis: { ...axis, ...layout.yaxis } };
  const size = { width: element.clientWidth, height: element.clientHeight };
  await plotly.react(element, data, { ...look, ...layout, ...axes, ...size }, CONFIG);
}

interface Props {
  /** What it shows, for those who do not see it. */
  label: string;
  /** Memoize it: a new function draws again. */
  figure: (theme: PlotTheme) => Figure;
  /** Follows a drag, which a small figure can afford. */
  isLive?: boolean;
}

function Drawing({ label, figure, isLive }: Props): ReactNode {
  const target = useRef<HTMLDivElement>(null);
  const [plotly, setPlotly] = useState<Plotly>();
  const [failure, setFailure] = useState<unknown>();
  const { width, height } = useSize(target);
  const theme = useTheme();

  useEffect(() => {
    return whenIdle(() => import('plotly.js-basic-dist-min').then((module) => setPlotly(module.default), setFailure));
  }, []);

  useEffect(() => {
    const element = target.current;
    if (element && plotly) return () => plotly.purge(element);
  }, [plotly]);

  useEffect(() => {
    const element = target.current;
    if (!element || !plotly || !width) return;
    element.ariaBusy = 'true';
    const run = (): void => void draw(plotly, element, figure).then(() => (element.ariaBusy = 'false'), setFailure);
    if (!isLive) return whenIdle(run);
    const request = requestAnimationFrame(run);
    return () => cancelAnimationFrame(request);
  }, [plotly, figure, isLive, width, height, theme]);

  if (failure) throw failure;
  return <div ref={target} className="plot" role="img" aria-label={label} aria-busy />;
}

/**
 * A Plotly figure in the page's type and colours, as large as `.plot` is. Plotly loads when the first one mounts.
 * Drawing takes several frames, so during a drag the plot fades and waits, unless it is live.
 */
export function Plot(props: Props): ReactNode {
  return (
    <ErrorBoundary name="The plot">
      <Drawing {...props} />
    </ErrorBoundary>
  );
}
