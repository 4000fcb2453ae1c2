import type * as PlotlyModule from 'plotly.js';
import type { Config } from 'plotly.js';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useTheme } from '../state/theme';
import { ErrorBoundary } from './ErrorBoundary';
import { whenIdle } from './idle';
import { figureIn, type Figure, type PlotTheme } from './plot-look';
import { useSize } from './use-size';

export type { Figure, PlotTheme };

type Plotly = typeof PlotlyModule;

const CONFIG: Partial<Config> = { displayModeBar: false, showTips: false };

async function draw(plotly: Plotly, element: HTMLElement, figure: Props['figure']): Promise<void> {
  const { data, layout } = figureIn(element, figure);
  await plotly.react(element, data, layout, CONFIG);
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
