import type { Finding } from '../fault';
import { doubtsIn, type FormulaContext, type FormulaRole } from '../formula';
import type { Dimension } from '../mesh/mesh';
import type { ProblemSpec, Scenario } from '../spec';

function replaced(value: unknown, [key, ...rest]: string[], text: string | undefined): unknown {
  if (key === undefined) return text;
  if (Array.isArray(value)) return value.with(Number(key), replaced(value[Number(key)], rest, text));
  const record = value as Record<string, unknown>;
  const { [key]: old, ...others } = record;
  const part = replaced(old, rest, text);
  return part === undefined ? others : { ...record, [key]: part };
}

/** The change that gives one field of the problem another text, or removes it. */
export function rewrite(problem: ProblemSpec, field: string, text: string | undefined): Partial<Scenario> {
  return replaced({ problem }, field.split('.'), text) as Partial<Scenario>;
}

const LONGEST_LABEL = 40;

export function doubtsAbout(
  text: string,
  context: FormulaContext,
  role: FormulaRole,
  changeTo: (text: string) => Partial<Scenario>,
): Finding[] {
  return doubtsIn(text, context, role).map(({ message, rewritings }) => ({
    code: 'formula',
    field: context.field,
    message,
    remedies: rewritings.map(({ excerpt, whole }) => ({
      label: `Write ${excerpt.length > LONGEST_LABEL ? `${excerpt.slice(0, LONGEST_LABEL)}…` : excerpt}`,
      change: changeTo(whole),
    })),
  }));
}

/** Texts of a problem that are not formulas. A `where` may be a name, which only the mesh can tell. */
const NO_FORMULA = /\.(where|type|equation)$/;

function textsIn(value: unknown, field: string): [field: string, text: string][] {
  if (typeof value === 'string') return NO_FORMULA.test(field) ? [] : [[field, value]];
  return Object.entries(value ?? {}).flatMap(([key, part]) => textsIn(part, `${field}.${key}`));
}

/** For the formulas that are valid, but probably mean something else than was meant. */
export function formulaFindings(
  problem: ProblemSpec,
  dimension: Dimension,
  parameters: ProblemSpec['parameters'],
): Finding[] {
  return textsIn(problem, 'problem').flatMap(([field, text]) => {
    const role = /^problem\.(dirichlet|boundary)/.test(field) ? 'boundary value' : 'value';
    const context = { field, dimension, parameters };
    return doubtsAbout(text, context, role, (whole) => rewrite(problem, field, whole));
  });
}
