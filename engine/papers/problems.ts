import { presets } from '../scenario/presets';
import type { ProblemSpec } from '../scenario/types';

export function presetProblem(id: string): ProblemSpec {
  return presets.find((preset) => preset.id === id)!.problem;
}
