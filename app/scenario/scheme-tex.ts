import { equationOfProblem } from '../../engine/equations';
import { hasStabilizerWeight, trialTeX, weakFormTeX } from '../../engine/equations/typeset';
import type { Dimension } from '../../engine/mesh/mesh';
import { schemeOf } from '../../engine/methods';
import type { Scheme, Stabilizer } from '../../engine/methods/definition';
import type { Range } from '../../engine/picture/picture';
import type { MethodSpec, ProblemSpec, Scenario } from '../../engine/spec';
import { numberTeX } from '../ui/format';

interface SchemeTeX {
  /** The equation, cut where a line may break. */
  terms: string[];
  spaces: string[];
}

function stabilizerFactor({ weight, power }: Stabilizer): string {
  return `${weight === 1 ? '' : `${numberTeX(weight, 4)}\\,`}${power === 0 ? '' : `h_T^{${-power}}`}`;
}

export function weightMatters(method: MethodSpec, problem: ProblemSpec): boolean {
  return schemeOf(method).stabilizer !== undefined && hasStabilizerWeight(problem);
}

function gradientSpace({ gradient, cellDegree }: Scheme, dimension: Dimension, chosen?: Range): string {
  if (gradient.space === 'raviart-thomas') return `RT_{${cellDegree}}(T)`;
  if (gradient.space === 'piecewise') return `\\Lambda_{${cellDegree}}(T)`;
  const vectors = (degree: number | string): string => `[P_{${degree}}(T)]^${dimension}`;
  if (gradient.degree !== 'auto') return vectors(gradient.degree);
  if (!chosen) return vectors('j');
  return chosen[0] === chosen[1] ? vectors(chosen[0]) : `${vectors('j')},\\ ${chosen[0]} \\le j \\le ${chosen[1]}`;
}

function spaces(scheme: Scheme, letter: string, dimension: Dimension, chosen?: Range, isTensor?: boolean): string[] {
  const { value: u, trace: ub, gradient: gradU } = trialTeX(scheme, letter);
  const inCells = `${u} \\in \\cell{${isTensor ? 'Q' : 'P'}_{${scheme.cellDegree}}(T)}`;
  if (!scheme.unknowns.hasFaceValues) return [inCells, `${u} \\in C^0(\\Omega)`];
  return [
    inCells,
    `${ub} \\in \\face{${isTensor && dimension === 3 ? 'Q' : 'P'}_{${scheme.faceDegree}}(e)}`,
    `${gradU} \\in \\weak{${isTensor ? `RT_{[${scheme.cellDegree}]}(T)` : gradientSpace(scheme, dimension, chosen)}}`,
    scheme.liftingDegree !== undefined && `\\lifted{L_h ${letter}_h} \\in \\lifted{P_{${scheme.liftingDegree}}(T)}`,
    scheme.stabilizer?.length === 'measure' && `h_T = |T|^{1/${dimension}}`,
  ].filter((space) => typeof space === 'string');
}

/**
 * The scheme that a scenario solves, with only the terms that it has. `chosen` is the range of an automatic j, and
 * `isTensor` says that the mesh has given the method its form in Q_k.
 */
export function schemeTeX(scenario: Scenario, dimension: Dimension, chosen?: Range, isTensor?: boolean): SchemeTeX {
  const scheme = schemeOf(scenario.method);
  const { problem, method } = scenario;
  const letters = Object.keys(equationOfProblem(problem).fields);
  return {
    terms: weakFormTeX(
      problem,
      method,
      scheme,
      scheme.stabilizer ? stabilizerFactor(scheme.stabilizer) : '',
      scenario.study?.kind,
    ),
    spaces: [...new Set(letters.flatMap((letter) => spaces(scheme, letter, dimension, chosen, isTensor)))],
  };
}
