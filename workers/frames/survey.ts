// The jobs that go over all of a study's frames.
import { strToU8, zipSync } from 'fflate';
import { solutionsOf, type Frame } from '../../engine/analysis/solution';
import { limitError } from '../../engine/fault';
import { seriesFileName, writePvd } from '../../engine/formats/write/pvd';
import { writeVtu } from '../../engine/formats/write/vtu';
import { thumbnailsOf, type Thumbnails } from '../../engine/picture/thumbnails';
import type { MeasureSpec } from '../../engine/spec';
import { lastFrame, solutionOf } from '../../engine/studies/result';
import type { Task } from '../../engine/task';
import { read } from '../measure';
import { keptOutcome, keptResult } from '../scene';

const [MOST_POINTS, MOST_FILES] = [500, 101];
const MOST_ZIPPED_BYTES = 1e9;

export interface Curves {
  times: number[];
  /** For each measure; null where it has no number. */
  values: (number | null)[][];
  energies: NonNullable<Frame['energy']>[];
}

interface Point {
  frame: Pick<Frame, 'time' | 'energy'>;
  /** By each measure's JSON. */
  values: Map<string, number | null>;
}

const points = new WeakMap<object, Point>();

/** The measures, and a wave's energy, at the times so far. */
export function* curvesInTime({ id, measure }: { id: number; measure: MeasureSpec[] }): Task<Curves> {
  const keys = measure.map((spec) => JSON.stringify(spec));
  const curves: Curves = { times: [], values: measure.map(() => []), energies: [] };
  for (const sample of keptOutcome(id).film!.sample(MOST_POINTS)) {
    let point = points.get(sample.key);
    if (!point || keys.some((key) => !point!.values.has(key))) {
      yield { stage: 'Measuring', fraction: 0 };
      const result = yield* sample.result();
      const { time, energy } = lastFrame(result);
      const measured = { ...result, solutions: solutionsOf(lastFrame(result)) };
      const values = new Map<string, number | null>();
      for (const [i, key] of keys.entries()) {
        const known = measure[i].line ? null : point?.values.get(key);
        values.set(key, known === undefined ? ((yield* read(measured, measure, i)).value ?? null) : known);
      }
      point = { frame: { time, energy }, values };
      points.set(sample.key, point);
    }
    curves.times.push(point.frame.time!);
    if (point.frame.energy) curves.energies.push(point.frame.energy);
    keys.forEach((key, i) => curves.values[i].push(point.values.get(key)!));
  }
  return curves;
}

export function modeThumbnails({ id, size }: { id: number; size: number }): Task<Thumbnails> {
  const result = keptResult(id);
  return thumbnailsOf(
    result.frames.map((_, chosen) => solutionOf({ ...result, chosen })),
    size,
  );
}

/** A ZIP archive of a .pvd file and its frames: the modes, or the times so far. */
export function* writeSeries({ id }: { id: number }): Task<Blob> {
  const samples = keptOutcome(id).film!.sample(MOST_FILES);
  const files: Record<string, Uint8Array> = {};
  const times: number[] = [];
  for (const [i, sample] of samples.entries()) {
    yield { stage: 'Writing the file', fraction: i / samples.length };
    const frame = lastFrame(yield* sample.result());
    const file = strToU8([...writeVtu(frame)].join(''));
    if (file.length * samples.length > MOST_ZIPPED_BYTES)
      throw limitError('', 'The series would be past 1 GB. Save the scenario, and use --pvd on the command line.');
    files[seriesFileName('wg-series', i)] = file;
    times.push(frame.time ?? sample.index + 1);
  }
  // Compressing would hold the worker for seconds.
  const archive = zipSync({ 'wg-series.pvd': strToU8(writePvd('wg-series', times)), ...files }, { level: 0 });
  return new Blob([archive as Uint8Array<ArrayBuffer>]);
}
