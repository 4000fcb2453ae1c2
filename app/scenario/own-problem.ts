// The user's formulas in the other dimension.
import { equationOfProblem } from '../../engine/equations';
import { textOf, type Equation } from '../../engine/equations/definition';
import { parseFormula } from '../../engine/formula';
import type { Dimension } from '../../engine/mesh/mesh';
import type { EquationSpec, ProblemSpec } from '../../engine/spec';
import { patched } from '../state/page';

export function parses(text: string, dimension: Dimension, { parameters }: ProblemSpec): boolean {
  try {
    return Boolean(parseFormula(text, { field: '', dimension, parameters: { t: 0, ...parameters } }));
  } catch {
    return false;
  }
}

/** A vector gains its default and a tensor a row and column of the identity, or they lose their last. */
function resized<Spec extends EquationSpec>(spec: Spec, { data }: Equation, dimension: Dimension): Spec {
  const axes = [0, 1, 2].slice(0, dimension);
  const changes = Object.entries(data).map(([name, { shape, default: usual }]) => {
    const text = textOf(spec, name);
    if (!Array.isArray(text)) return [name, text];
    return [
      name,
      axes.map((a) =>
        shape === 'vector' ? (text[a] ?? usual) : axes.map((b) => text[a]?.[b] ?? (a === b ? '1' : '0')),
      ),
    ];
  });
  return patched(spec, Object.fromEntries(changes) as Partial<Spec>);
}

function formulasOf({
  boundary = [],
  regions = [],
  parameters: _parameters,
  equation: _equation,
  pointSources: _pointSources,
  ...own
}: ProblemSpec): string[] {
  const parts = [
    own,
    ...regions.map(({ where: _where, ...formulas }) => formulas),
    ...boundary.map(({ value, coefficient }) => ({ value, coefficient })),
  ];
  return parts.flatMap((part) => Object.values(part).flat(2)).filter((text) => text !== undefined);
}

/** Undefined unless all its formulas have a meaning there. */
export function problemIn(problem: ProblemSpec, dimension: Dimension): ProblemSpec | undefined {
  if (problem.pointSources?.some(({ at }) => at.length !== dimension)) return undefined;
  const equation = equationOfProblem(problem);
  const regions = problem.regions?.map((region) => resized(region, equation, dimension));
  const own = patched(resized(problem, equation, dimension), { regions });
  return formulasOf(own).every((text) => parses(text, dimension, own)) ? own : undefined;
}
