import type { Notice } from '../../fault';
import type { ByNorm } from '../../methods/definition';
import type { Task } from '../../task';
import type { Frame, Solution } from '../solution';
import { checkCoefficientRules } from './coefficient-rules';
import { checkCoercivity } from './coercivity';
import { checkExact } from './exact';
import { checkModes } from './modes';
import { checkResolution } from './resolution';
import { checkUnits } from './units';

/** Looks for reasons why a solution or its errors may mislead. The picture does not wait for this. */
export function* checkSolution(solution: Solution, errors: ByNorm, frames: Frame[]): Task<Notice[]> {
  const contradictions = yield* checkExact(solution, errors);
  const units = yield* checkUnits(solution);
  // Errors against a function that is no solution say nothing.
  const resolution =
    frames.length > 1 && frames[0].eigenvalue !== undefined
      ? checkModes(frames)
      : checkResolution(solution, contradictions.length > 0 ? {} : errors);
  return [
    ...units,
    ...contradictions,
    ...(yield* checkCoercivity(solution)),
    ...(yield* checkCoefficientRules(solution)),
    // Wrong units already explain a large one.
    ...(units.length > 0 ? [] : yield* resolution),
  ];
}
