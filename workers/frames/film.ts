import type { Picture } from '../../engine/picture';
import type { Stroke } from '../../engine/spec';
import type { Result } from '../../engine/studies/result';
import type { Task } from '../../engine/task';

/** Where a film stands. */
export interface FrameInfo {
  /** The step, or the mode, from 0. */
  index: number;
  /** The last that has been computed. */
  reached: number;
  eigenvalues?: number[];
}

/** The frames of a study, of which the page shows one at a time. */
export interface Film {
  readonly info: FrameInfo;
  /** May stop short, so that a long way shows pictures as it goes. `strokes` replace those that it had. */
  moveTo(index: number, strokes?: Stroke[]): Task<Result>;
  /** Gives a picture the range and the colours that all frames share. */
  hold(picture: Picture): void;
  /** Some of the frames that are at hand, evenly spread, each with its index. */
  sample(most: number): { index: number; key: object; result(): Task<Result> }[];
}

export type Filmed = Result & { film?: Film };

const VALUES = ['u0', 'lifted', 'exact'];

export function showsValues({ subject }: Picture): boolean {
  return VALUES.includes(subject);
}
