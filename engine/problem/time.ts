// What a study other than the steady one makes of a problem.
import { equationOfProblem } from '../equations';
import { textOf, type DatumDefinition, type Equation } from '../equations/definition';
import { cell, value, type Term } from '../equations/terms';
import { usesTime } from '../formula';
import type { ProblemSpec, StudySpec } from '../spec';

/** m, in m ∂u/∂t, m ∂²u/∂t² and λ m u. */
export const CAPACITY: DatumDefinition = {
  symbol: 'm',
  title: 'Capacity',
  shape: 'scalar',
  default: '1',
  isPositive: true,
};

/** factor · (m u0, v0), for every field. */
export function massTerms({ fields }: Equation, times: number = 1): Term[] {
  return Object.keys(fields).map((field) => cell({ datum: 'capacity', times }, value({ field }), value({ field })));
}

/** How often the equation differentiates u in time. */
export function timeOrderOf(study?: Pick<StudySpec, 'kind'>): 0 | 1 | 2 {
  return study?.kind === 'heat' ? 1 : study?.kind === 'wave' ? 2 : 0;
}

export function endOf(study?: StudySpec): number {
  return study && study.kind !== 'modes' ? study.end : 0;
}

/** The names that formulas may use as numbers: in a study in time, t is one of them. */
export function parametersAt(
  { parameters }: ProblemSpec,
  study: Pick<StudySpec, 'kind'> | undefined,
  time: number,
): ProblemSpec['parameters'] {
  return timeOrderOf(study) > 0 ? { t: time, ...parameters } : parameters;
}

function without<T extends object>(part: T, names: string[]): T {
  return Object.fromEntries(Object.entries(part).filter(([name]) => !names.includes(name))) as T;
}

/** Modes have the coefficients and the types of the conditions, and no data. */
export function homogeneous(problem: ProblemSpec): ProblemSpec {
  const data = ['exact', 'source', 'dirichlet', 'pointSources', 'initial', 'initialRate', 'value'];
  return {
    ...without(problem, data),
    boundary: problem.boundary?.map((entry) => without(entry, data)),
    regions: problem.regions?.map((region) => without(region, data)),
  };
}

/** Whether the left-hand side changes with t, and whether the right-hand side does. */
export function timeDependence(problem: ProblemSpec): { ofOperator: boolean; ofData: boolean } {
  const { regions = [], boundary = [], parameters } = problem;
  const any = (parts: object[], names: string[]): boolean =>
    parts.some((part) =>
      names.some((name) => [textOf(part, name) ?? []].flat(2).some((text) => usesTime(text, parameters))),
    );
  const parts = [problem, ...regions, ...boundary];
  const ofOperator = any(parts, [...Object.keys(equationOfProblem(problem).data), 'capacity', 'coefficient']);
  return { ofOperator, ofData: ofOperator || any(parts, ['exact', 'source', 'dirichlet', 'value']) };
}
