// Changes to the scenario's list of measures.
import { rounded } from '../../engine/edit/plane';
import type { Vector } from '../../engine/mesh/vector';
import type { Picture } from '../../engine/picture/picture';
import type { MeasureSpec } from '../../engine/spec';
import { changeScenario, patched, usePage } from '../state/page';

function list(): MeasureSpec[] {
  return usePage.getState().scenario.measure ?? [];
}

function setList(measure: MeasureSpec[]): void {
  changeScenario({ measure: measure.length > 0 ? measure : undefined });
}

/** Its name is the first of `stem`, `stem 2`, … that is free; a stem of one letter counts from 1, as in P1. */
export function addMeasure(stem: string, spec: Omit<MeasureSpec, 'name'>): void {
  const nameAt = (i: number): string => (stem.length === 1 ? `${stem}${i}` : i === 1 ? stem : `${stem} ${i}`);
  let count = 1;
  while (list().some(({ name }) => name === nameAt(count))) count++;
  setList([...list(), { name: nameAt(count), ...spec }]);
}

export function changeMeasure(index: number, change: Partial<MeasureSpec>): void {
  setList(list().with(index, patched(list()[index], change)));
}

export function removeMeasure(index: number): void {
  setList(list().toSpliced(index, 1));
}

export function addProbeAt(point: number[], { frame }: Picture): void {
  const narrowest = frame.size * Math.min(...frame.half.slice(0, point.length));
  addMeasure('P', { at: rounded(point as Vector, narrowest / 40) });
}

/** Across the domain's longest side, and off the middle, where a regular mesh has an edge. */
export function lineAcross({ frame: { centre, half, size }, dimension }: Picture, count: number): number[][] {
  const longest = half.indexOf(Math.max(...half));
  const aside = [0.14, -0.46, 0.62][count % 3];
  const end = (sign: number): number[] =>
    centre.slice(0, dimension).map((x, axis) => {
      const place = x + size * half[axis] * (axis === longest ? sign : aside);
      return rounded([place, 0, 0], (size * half[axis]) / (axis === longest ? 1e5 : 40))[0];
    });
  return [end(-1), end(1)];
}
