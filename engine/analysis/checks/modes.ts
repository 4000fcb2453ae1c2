import type { Finding } from '../../fault';
import type { Task } from '../../task';
import { solutionsOf, type Frame } from '../solution';
import { checkResolution } from './resolution';

/** Higher modes are the harder to resolve, so bisection finds about where they stop being so. */
export function* checkModes(frames: Frame[]): Task<Finding[]> {
  const check = (mode: number): Task<Finding[]> => checkResolution(solutionsOf(frames[mode])[0], {});
  const findings = yield* check(frames.length - 1);
  let [sound, unresolved] = [-1, frames.length - 1];
  while (findings.length > 0 && unresolved - sound > 1) {
    const middle = (sound + unresolved) >> 1;
    if ((yield* check(middle)).length > 0) unresolved = middle;
    else sound = middle;
  }
  if (unresolved === 0) return findings;
  const message =
    `From about mode ${unresolved + 1} on, the cells are too coarse for the modes, and their eigenvalues may be far off. ` +
    'Refine the mesh, or raise the degree.';
  return findings.map((finding) => ({ ...finding, message }));
}
