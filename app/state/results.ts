import { useMemo } from 'react';
import { create } from 'zustand';
import type { Fault, Notice } from '../../engine/fault';
import type { Range } from '../../engine/picture/picture';
import type { ViewSpec } from '../../engine/picture/view';
import type { Scenario } from '../../engine/spec';
import type { Report } from '../../engine/studies/report';
import type { Progress } from '../../engine/task';
import type { Scene } from '../../workers/scene';
import { usePage } from './page';

/** The last good picture. */
interface Shown extends Scene {
  /** Names its solution to the jobs of the picture worker; undefined once that worker is lost. */
  id?: number;
  scenario: Scenario;
  /** The view that its buffers were drawn for. */
  view: ViewSpec;
}

export interface Results {
  /** Of the page's present scenario. "measuring" follows the picture; a singular scheme has "failed". A study is "playing" while its picture moves from frame to frame. */
  status: 'solving' | 'playing' | 'measuring' | 'solved' | 'failed' | 'cancelled';
  /** Set only by work that takes long enough to be worth telling of. */
  progress?: Progress;
  shown?: Shown;
  /** The numbers of the last scenario that was measured: the present one if the status is "solved". */
  report?: Report;
  fault?: Fault;
  warnings: Notice[];
  /** News of a worker that was replaced. */
  incident?: string;
}

/** Written by solver.ts and frames.ts alone. */
export const useResults = create<Results>(() => ({ status: 'solving', warnings: [] }));

/** The degrees that an automatic j took in the picture on show, which may lag a slider by one solve. */
export function useChosenDegrees(): Range | undefined {
  const name = usePage((page) => page.scenario.method.name);
  return useResults(({ shown }) => (shown?.scenario.method.name === name ? shown.gradientDegrees : undefined));
}

/** Whether the solution on show lies in Q_k, which the mesh decides. */
export function useIsTensor(): boolean {
  const name = usePage((page) => page.scenario.method.name);
  return useResults(({ shown }) => shown?.scenario.method.name === name && shown.isTensor);
}

/** Names the present scenario's solution to a job of the picture worker, once there is one. Each frame is a new value. */
export function useSolved(): { id: number } | null {
  const id = useResults(({ status, shown }) => (status === 'solved' || status === 'playing' ? shown?.id : undefined));
  const frame = useResults(({ shown }) => shown?.frame);
  return useMemo(() => (id === undefined ? null : { id, frame }), [id, frame]);
}

/** Whether the present scenario has ended without a solution. */
export function useIsUnsolved(): boolean {
  return useResults(({ status }) => status === 'failed' || status === 'cancelled');
}
