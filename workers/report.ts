// The errors and the checks follow the first picture, and so does their code.
import { reportOn, type Report } from '../engine/studies/report';
import type { Task } from '../engine/task';
import { keepOnly, keptResult } from './scene';

/** The page asks for this only once the solution is the last that it wants, so the one before can go. */
export function report({ id }: { id: number }): Task<Report> {
  keepOnly(id);
  return reportOn(keptResult(id));
}
