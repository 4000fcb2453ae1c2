// What the study in the time step can say of the two errors, the step's and the mesh's.
import type { TimeStudy } from '../../engine/spec';
import type { StepLevel } from '../../workers/frames/step-study';

/** Below this share of ‖u0‖ a change is round-off. */
const NOISE = 1e-11;

export function orderOf(study: TimeStudy): 1 | 2 {
  return study.kind === 'heat' && study.stepper === 'euler' ? 1 : 2;
}

/** They double, and the third is at or just past the scenario's own. */
export function stepsOfLevel({ steps }: TimeStudy, level: number): number {
  return Math.ceil(steps / 4) * 2 ** level;
}

export function isRoundOff({ change = Infinity, norm }: StepLevel): boolean {
  return change <= NOISE * norm;
}

export function rateOf(levels: StepLevel[], i: number): number | null {
  const rate = Math.log2((levels[i - 1]?.change ?? NaN) / (levels[i].change ?? NaN));
  return Number.isFinite(rate) && !isRoundOff(levels[i]) ? rate : null;
}

/** The stepper's own error with the scenario's steps, by Richardson's estimate. */
export function stepError(study: TimeStudy, levels: StepLevel[]): number | undefined {
  const level = levels[2];
  if (!level) return undefined;
  const order = orderOf(study);
  return isRoundOff(level) ? 0 : (level.change! / (2 ** order - 1)) * (level.steps / study.steps) ** order;
}

/** Whether the error has stopped following the steps. */
export function isMeshTheLimit(study: TimeStudy, levels: StepLevel[]): boolean {
  const last = levels.at(-1);
  return (
    levels.length >= 3 && last!.error !== undefined && last!.error > (3 * last!.change!) / (2 ** orderOf(study) - 1)
  );
}
