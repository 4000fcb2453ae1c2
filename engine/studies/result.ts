import { solutionsOf, type Frame, type Solution } from '../analysis/solution';
import type { Finding, Notice } from '../fault';
import type { ElementSystem, LinearSolver } from '../linalg/system';
import type { Measures, Scenario } from '../spec';
import type { Discretization } from '../system/cell-matrices';
import type { Problem } from '../system/problem';
import type { Task } from '../task';
import type { Adaptation } from './adaptive-levels';

/** What a study gives. */
export interface Result {
  scenario: Scenario;
  discretization: Discretization;
  problem: Problem;
  /** One, at the end time if there is any; or the modes. */
  frames: Frame[];
  /** The frame that errors, measures and pictures are of. The last by default. */
  chosen?: number;
  /** The global system, as the solver got it. Its size is `system.layout.size`. */
  system: ElementSystem;
  solver: Pick<LinearSolver, 'kind' | 'iterations'>;
  warnings: Notice[];
  /** What was mended in the mesh. */
  notes: string[];
  seconds: { mesh: number; assemble: number; solve: number };
  /** Takes the scenario's measures, if it has any. The picture does not wait for them. */
  takeMeasures?: () => Task<{ measures: Measures; findings: Finding[] }>;
  /** Where the mesh was adapted: the levels that led to it, all of which `seconds` cover. */
  adaptation?: Adaptation;
}

export function lastFrame({ frames, chosen = frames.length - 1 }: Result): Frame {
  return frames[chosen];
}

/** The first component of the chosen frame: for a scalar equation, the solution. */
export function solutionOf(result: Result): Solution {
  return solutionsOf(lastFrame(result))[0];
}
