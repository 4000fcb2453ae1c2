import { faultOf } from '../../engine/fault';
import { numberFrom } from '../../engine/lessons/expression';
import type { Exercise, Prose } from './lesson';

export type Verdict =
  { kind: 'right' } | { kind: 'unreadable'; remark: string } | { kind: 'wrong'; remark: string; advice: Prose[] };

const ROUND_OFF = 1e-9;

function remarkOn(given: number, right: number, within: number): string {
  const isNear = (a: number, share: number): boolean => Math.abs(a - right) <= share * Math.abs(right);
  if (isNear(-given, within + ROUND_OFF)) return 'The size is right, but not the sign.';
  if (within > 0 && isNear(given, 5 * within)) return 'Close, but not close enough.';
  return given > right ? 'That is too large.' : 'That is too small.';
}

/** `values` are those of the exercise's step. */
export function judge(typed: string, { answer, within, hint, mistakes }: Exercise, values: number[]): Verdict {
  if (!typed.trim()) return { kind: 'unreadable', remark: 'Type a number, or a formula such as 1/sqrt(2).' };
  let given: number;
  try {
    given = numberFrom(typed.replace(/^(\s*-?\d+),(\d{1,2}\s*)$/, '$1.$2'));
  } catch (error) {
    return { kind: 'unreadable', remark: faultOf(error).message };
  }
  if (!Number.isFinite(given)) return { kind: 'unreadable', remark: 'That has no finite value.' };
  const matches = (index: number): boolean =>
    Math.abs(given - values[index]) <= (within + ROUND_OFF) * Math.abs(values[index]);
  if (matches(answer)) return { kind: 'right' };
  const foreseen = mistakes.find((mistake) => matches(mistake.answer));
  if (foreseen) return { kind: 'wrong', remark: 'Not quite.', advice: foreseen.reply };
  return { kind: 'wrong', remark: remarkOn(given, values[answer], within), advice: hint };
}
