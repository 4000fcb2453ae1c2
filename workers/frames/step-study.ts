import { normOf } from '../../engine/analysis/norm';
import { measureErrors } from '../../engine/analysis/errors';
import type { Scenario, TimeStudy } from '../../engine/spec';
import { solve } from '../../engine/studies';
import { solutionOf } from '../../engine/studies/result';
import { combination, type DiscreteFunction } from '../../engine/system/functions';
import type { Task } from '../../engine/task';

export interface StepLevel {
  steps: number;
  /** ‖u − u0‖ at the end, where u is known. */
  error?: number;
  /** ‖u0 − that with half as many steps‖, which has none of the mesh's error. */
  change?: number;
  /** ‖u0‖ */
  norm: number;
  seconds: number;
}

let last: { key: string; u: DiscreteFunction } | undefined;

function withSteps(scenario: Scenario, steps: number): Scenario {
  return { ...scenario, study: { ...(scenario.study as TimeStudy), steps } };
}

/** Runs to the end. It is quickest when asked for twice the steps of the call before. */
export function* stepLevel({ scenario, isFirst }: { scenario: Scenario; isFirst: boolean }): Task<StepLevel> {
  const { steps } = scenario.study as TimeStudy;
  const half = withSteps(scenario, steps / 2);
  const coarse = isFirst ? undefined : last?.key === JSON.stringify(half) ? last.u : solutionOf(yield* solve(half));
  const start = performance.now();
  const u = solutionOf(yield* solve(scenario));
  const { errors } = yield* measureErrors([u]);
  last = { key: JSON.stringify(scenario), u };
  const change = coarse && normOf(combination([1, [u]], [-1, [coarse]])[0]);
  return { steps, error: errors.l2, change, norm: normOf(u), seconds: (performance.now() - start) / 1000 };
}
