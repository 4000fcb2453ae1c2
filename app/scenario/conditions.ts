// A side's boundary condition, as the picture words it and as a click changes it.
import type { BoundarySpec, BoundaryType, ProblemSpec } from '../../engine/spec';
import { patched } from '../state/page';
import { presetOf } from './edits';

export type Condition = Omit<BoundarySpec, 'where'>;

export const CONDITIONS: Record<BoundaryType, { label: string; tex: string }> = {
  dirichlet: { label: 'Dirichlet', tex: 'u = g' },
  neumann: { label: 'Neumann', tex: 'A\\nabla u\\cdot\\mathbf n = g' },
  robin: { label: 'Robin', tex: 'A\\nabla u\\cdot\\mathbf n + \\alpha u = g' },
};

function hasExact({ exact, regions = [] }: ProblemSpec): boolean {
  return exact !== undefined || regions.some((region) => region.exact !== undefined);
}

/** An entry of the list; for −1, the default. */
export function conditionAt({ boundary = [] }: ProblemSpec, entry: number): Condition {
  const { where: _where, ...condition } = boundary[entry] ?? { where: '', type: 'dirichlet' };
  return condition;
}

/** The value that holds; undefined where it follows from the exact solution. */
export function valueOf(problem: ProblemSpec, { type, value }: Condition): string | undefined {
  const given = value ?? (type === 'dirichlet' ? problem.dirichlet : undefined);
  return given === undefined ? (hasExact(problem) ? undefined : '0') : String(given).trim();
}

export function isInsulated(problem: ProblemSpec, condition: Condition): boolean {
  return condition.type === 'neumann' && Number(valueOf(problem, condition)) === 0;
}

export function wordsFor(problem: ProblemSpec, condition: Condition): string {
  if (isInsulated(problem, condition)) return 'insulated';
  const { type, coefficient = '1' } = condition;
  const factor = coefficient === '1' ? '' : /^[\d.]+$/.test(coefficient) ? coefficient : `(${coefficient})`;
  const left = { dirichlet: 'u', neumann: 'A∇u·n', robin: `A∇u·n + ${factor}u` }[type];
  return `${left} = ${valueOf(problem, condition) ?? 'exact'}`.replaceAll('-', '−');
}

/** The side's entry goes last, where it wins. */
export function withCondition(problem: ProblemSpec, where: string, condition: Condition): ProblemSpec {
  const others = (problem.boundary ?? []).filter((entry) => entry.where !== where);
  return { ...problem, boundary: [...others, patched({ where, type: condition.type }, condition)] };
}

/**
 * Data of the user's contradict the exact solution of the preset that `before` was, so that goes. An exact solution
 * of their own stays, and a finding tells if it no longer fits.
 */
export function withOwnData(before: ProblemSpec, after: ProblemSpec): { problem: ProblemSpec; notes: string[] } {
  const isPreset = presetOf(before) ?? presetOf(patched(before, { boundary: undefined }));
  if (!isPreset || !hasExact(before)) return { problem: after, notes: [] };
  const regions = after.regions?.map((region) => patched(region, { exact: undefined }));
  return {
    problem: patched(after, { exact: undefined, regions }),
    notes: ['This is now your own problem. The example’s exact solution is gone, and what followed from it is 0.'],
  };
}
