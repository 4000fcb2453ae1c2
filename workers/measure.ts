// Numbers from a kept solution. They change without a new solve, and a bad one spoils no other.
import { fluxBalance } from '../engine/analysis/flux-balance';
import { compileMeasures, fluxThrough, takeMeasures, type Measured } from '../engine/analysis/measures';
import { checkFluxIsBounded } from '../engine/analysis/measures/unbounded-flux';
import { solutionsOf } from '../engine/analysis/solution';
import { componentsOf } from '../engine/equations/definition';
import { equationOfProblem } from '../engine/equations';
import { faultOf, type Fault, type Finding } from '../engine/fault';
import { sidesOf } from '../engine/mesh/boundary-side';
import { profileOf, type Profile } from '../engine/picture/profile';
import { declaredNames } from '../engine/picture/sides';
import { checkMeasureShape } from '../engine/scenario/shape';
import type { MeasureSpec } from '../engine/spec';
import { lastFrame, type Result } from '../engine/studies/result';
import type { Task } from '../engine/task';
import { keptResult } from './scene';

export interface Reading {
  name: string;
  value?: number;
  /** Of a line. */
  profile?: Profile;
  fault?: Fault;
  findings: Finding[];
}

/** While one probe is dragged, the other readings stand. */
const known = new WeakMap<Result, { measured: Measured; readings: Map<string, Reading> }>();

function knownOf(result: Result): { measured: Measured; readings: Map<string, Reading> } {
  if (!known.has(result))
    known.set(result, { measured: { ...result, solutions: solutionsOf(lastFrame(result)) }, readings: new Map() });
  return known.get(result)!;
}

export function* read(measured: Measured, list: MeasureSpec[], index: number): Task<Reading> {
  const { scenario, solutions } = measured;
  const { name, line, of } = list[index];
  const { dimension } = solutions[0].space.mesh;
  try {
    checkMeasureShape(list[index], index);
    const components = componentsOf(equationOfProblem(scenario.problem), dimension);
    const own = compileMeasures({ ...scenario, measure: list }, components, dimension, {
      only: index,
      time: solutions[0].time,
    });
    const { measures, findings } = yield* takeMeasures(own, measured);
    if (!line) return { name, value: measures[name] as number, findings };
    return {
      name,
      findings,
      profile: yield* profileOf(solutions, line, of === undefined ? undefined : own[0].formula),
    };
  } catch (error) {
    const fault = faultOf(error);
    if (fault.kind === 'internal') throw error;
    return { name, fault, findings: [] };
  }
}

export function* readMeasures({ id, measure }: { id: number; measure: MeasureSpec[] }): Task<Reading[]> {
  const kept = knownOf(keptResult(id));
  const readings = new Map<string, Reading>();
  for (const [i, spec] of measure.entries()) {
    const key = JSON.stringify([i, measure.findIndex(({ name }) => name === spec.name), spec]);
    readings.set(key, kept.readings.get(key) ?? (yield* read(kept.measured, measure, i)));
  }
  kept.readings = readings;
  return [...readings.values()];
}

export interface SideFluxes {
  /** ∮ A∇u·n. They cover the boundary, and the fixed faces inside; those with no `where` are the rest of either. */
  sides: { where?: string; isInner?: boolean; flux: number; finding?: Finding }[];
  /** ∫ f − b·∇u − cu */
  source: number;
  isConforming: boolean;
}

export function* sideFluxes({ id }: { id: number }): Task<SideFluxes> {
  const { scenario, solutions, discretization, problem } = knownOf(keptResult(id)).measured;
  const [{ space, problem: own }] = solutions;
  const balance = yield* fluxBalance(solutions[0], discretization, problem);
  const inner = own.innerSides.map(({ face }) => face);
  const parts = [
    ...sidesOf(space.mesh, declaredNames(scenario.mesh)),
    ...(inner.length > 0 ? [{ isInner: true, faces: inner }] : []),
  ];
  return {
    sides: parts.map(({ faces, ...side }) => ({
      ...side,
      flux: fluxThrough(space.mesh, balance, faces),
      finding: checkFluxIsBounded(solutions[0], faces, '')[0],
    })),
    source: balance.source.reduce((sum, share) => sum + share),
    isConforming: !space.scheme.unknowns.hasFaceValues,
  };
}
