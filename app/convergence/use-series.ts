import { useEffect, useState } from 'react';
import type { Progress } from '../../engine/task';
import type { RunOptions } from '../jobs/client';
import { useResults } from '../state/results';

/** Returns the computation of the item that follows those known, or nothing at the end. That never rejects unless aborted. */
export type Series<Item> = (known: Item[]) => ((options: RunOptions) => Promise<Item>) | undefined;

interface SeriesState<Item> {
  items: Item[];
  status: 'running' | 'stopped' | 'done';
  progress?: Progress;
  stop: () => void;
  resume: () => void;
}

const NONE: never[] = [];

/** Computes a series (memoize it) item by item, and gives way while the page's own scenario is being solved. */
export function useSeries<Item>(series: Series<Item>): SeriesState<Item> {
  const [known, setKnown] = useState<{ series?: Series<Item>; items: Item[] }>({ items: NONE });
  const [stopped, setStopped] = useState<{ series?: Series<Item> }>({});
  const [progress, setProgress] = useState<Progress>();
  const givesWay = useResults(({ status }) => ['solving', 'measuring', 'playing'].includes(status));
  const items = known.series === series ? known.items : NONE;
  const isStopped = stopped.series === series;

  useEffect(() => {
    const next = series(items);
    if (!next || isStopped || givesWay) return undefined;
    const controller = new AbortController();
    const { signal } = controller;
    next({ signal, onProgress: setProgress }).then(
      (item) => !signal.aborted && setKnown({ series, items: [...items, item] }),
      (error: unknown) => !signal.aborted && reportError(error),
    );
    return () => {
      controller.abort();
      setProgress(undefined);
    };
  }, [series, items, isStopped, stopped, givesWay]);

  return {
    items,
    status: !series(items) ? 'done' : isStopped ? 'stopped' : 'running',
    progress,
    stop: () => setStopped({ series }),
    resume: () => setStopped({}),
  };
}
