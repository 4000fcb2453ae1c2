import { parseFormula } from '../../formula';
import type { Stroke, TimeStudy } from '../../spec';
import { addMultiple, zeroFunction } from '../../system/functions';
import type { Load } from '../../system/load';
import type { Task } from '../../task';
import type { Model } from '../model';
import { loadOf } from './start';

/** The number of the step in which a stroke acts, from 0. */
export function stepOfStroke({ time }: Stroke, { end, steps }: TimeStudy): number {
  return Math.floor((time / end) * steps + 1e-6);
}

/** The source that adds some strokes to the first component, or to its velocity, within one step. */
export function* strokeLoad(model: Model, strokes: Stroke[], stepLength: number): Task<Load> {
  const { space } = model.discretization;
  const load = zeroFunction(space);
  const field = 'study.strokes';
  for (const { at, radius, amount } of strokes) {
    const square = at.map((x, axis) => `(${'xyz'[axis]} - (${x}))^2`).join(' + ');
    const formula = parseFormula(`exp(-(${square}) / ${radius ** 2})`, { field, dimension: space.mesh.dimension });
    const byRegion = model.problem.equations.map(() => ({ formula, field, name: 'A stroke' }));
    addMultiple(load, amount / stepLength, yield* loadOf(model, byRegion, true));
  }
  return load;
}
