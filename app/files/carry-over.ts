// What becomes of the method and the problem when a mesh from a file takes the place of the present one.
import { parseFormula } from '../../engine/formula';
import type { Dimension } from '../../engine/mesh/mesh';
import { methodNamed } from '../../engine/methods';
import { dimensionOf } from '../../engine/scenario/parse';
import type { EquationSpec, ProblemSpec, Scenario } from '../../engine/scenario/types';
import type { OpenedMesh } from '../../workers/files';
import { inDimension, presetOf, withMethod } from '../playground/edits';
import { patched } from '../state/page';

function parses(text: string, dimension: Dimension, { parameters }: ProblemSpec): boolean {
  try {
    return Boolean(parseFormula(text, { field: '', dimension, parameters }));
  } catch {
    return false;
  }
}

/** b gains a zero and A a row and column of the identity, or they lose their last. */
function resized<Spec extends EquationSpec>(spec: Spec, dimension: Dimension): Spec {
  const { convection, diffusion } = spec;
  const axes = [0, 1, 2].slice(0, dimension);
  return patched(spec, {
    convection: convection && axes.map((a) => convection[a] ?? '0'),
    diffusion: Array.isArray(diffusion)
      ? axes.map((a) => axes.map((b) => diffusion[a]?.[b] ?? (a === b ? '1' : '0')))
      : diffusion,
  } as Partial<Spec>);
}

function formulasOf({ boundary = [], regions = [], parameters: _parameters, ...own }: ProblemSpec): string[] {
  const parts = [
    own,
    ...regions.map(({ where: _where, ...formulas }) => formulas),
    ...boundary.map(({ value, coefficient }) => ({ value, coefficient })),
  ];
  return parts.flatMap((part) => Object.values(part).flat(2)).filter((text) => text !== undefined);
}

/** The user's own formulas, if they have a meaning in the other dimension. A preset has its counterpart there. */
function ownProblemIn(problem: ProblemSpec, dimension: Dimension): ProblemSpec | undefined {
  if (presetOf(problem)) return undefined;
  const regions = problem.regions?.map((region) => resized(region, dimension));
  const own = patched(resized(problem, dimension), { regions });
  return formulasOf(own).every((text) => parses(text, dimension, own)) ? own : undefined;
}

/** `changes` tells the user of all that could not be kept. */
export function withMesh(before: Scenario, mesh: OpenedMesh): { scenario: Scenario; changes: string[] } {
  const dimension = dimensionOf({ mesh: mesh.spec });
  const changes: string[] = [];
  let scenario = before;
  if (dimension !== dimensionOf(before)) {
    scenario = inDimension(before, dimension);
    const own = ownProblemIn(before.problem, dimension);
    if (own) scenario = { ...scenario, problem: own };
    else changes.push(`The problem is now the ${dimension}D preset “${presetOf(scenario.problem)?.title}”.`);
    for (const { name } of methodNamed(before.method.name).parameters) {
      const value = scenario.method[name];
      if (typeof value === 'number' && value !== before.method[name]) changes.push(`${name} is now ${value}.`);
    }
  }
  scenario = { ...scenario, mesh: mesh.spec };

  const { needsSimplices, title } = methodNamed(scenario.method.name);
  if (needsSimplices && !mesh.isSimplicial) {
    scenario = withMethod(scenario, 'stabilized');
    changes.push(`“${title}” needs simplices, so the method is now “${methodNamed('stabilized').title}”.`);
  }

  const { problem } = scenario;
  const applicable = <Entry extends { where: string }>(
    what: string,
    names: string[],
    list: Entry[] = [],
  ): Entry[] | undefined => {
    const kept = list.filter(({ where }) => {
      const isName = names.includes(where) || names.includes(where.trim());
      if (isName || (/[<>=≤≥]/.test(where) && parses(where, dimension, problem))) return true;
      changes.push(`Left out the ${what} “${where}”, which this mesh does not have.`);
      return false;
    });
    return kept.length > 0 ? kept : undefined;
  };
  const boundary = applicable('condition on', mesh.boundaryNames, problem.boundary);
  const regions = applicable('region', mesh.regionNames, problem.regions);
  return { scenario: { ...scenario, problem: patched(problem, { boundary, regions }) }, changes };
}
