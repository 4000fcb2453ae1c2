import { basename } from 'node:path';
import type { Frame } from '../engine/analysis/solution';
import { inputError } from '../engine/fault';
import { isInSeries, seriesFileName, writePvd } from '../engine/formats/write/pvd';
import { writeVtu } from '../engine/formats/write/vtu';
import type { Scenario } from '../engine/spec';
import { solveVisiting } from '../engine/studies';
import type { Result } from '../engine/studies/result';
import { finish } from '../engine/task';
import { checkOutput, writeOutput } from './files';

/** Writes the frames beside `path` as they come, so that a run which fails leaves those that it had. */
export function solveIntoSeries(scenario: Scenario, path: string, inputs: string[]): Result {
  const { study } = scenario;
  if (!study) throw inputError('study', '--pvd writes the frames of a study. For a steady problem, use --vtu.');
  const stem = path.replace(/\.pvd$/i, '');
  const times: number[] = [];
  const add = (frame: Frame, time: number): void => {
    const file = seriesFileName(stem, times.length);
    checkOutput(file, inputs);
    writeOutput(file, writeVtu(frame));
    times.push(time);
    writeOutput(path, [writePvd(basename(stem), times)]);
  };
  let step = 0;
  const visit = ({ frames: [frame] }: Result): void => {
    if (study.kind !== 'modes' && isInSeries(step++, study.steps)) add(frame, frame.time!);
  };
  const result = finish(solveVisiting(scenario, visit));
  if (study.kind === 'modes') result.frames.forEach((frame, i) => add(frame, i + 1));
  return result;
}
