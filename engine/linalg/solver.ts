import type { Task } from '../task';
import { prepareDirect } from './direct/solver';
import type { ElementSystem, LinearSolver } from './system';

export function* prepareSolver(system: ElementSystem, _choice: 'auto' | 'direct' | 'iterative'): Task<LinearSolver> {
  return yield* prepareDirect(system);
}
