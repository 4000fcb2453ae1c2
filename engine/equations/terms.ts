// The vocabulary in which an equation writes its weak form.

/** A field, as a trial or a test function. */
export interface FieldFunction {
  field: string;
}

/** One of the equation's data by its name, perhaps times a number; or a plain number. */
export type Coefficient = { datum: string; times?: number } | number;

export interface Operand extends FieldFunction {
  operator: 'value' | 'weakGradient' | 'weakDivergence';
}

export type Term =
  | { kind: 'cell'; coefficient: Coefficient; sign: 1 | -1; trial: Operand; test: Operand; mayUpwind?: boolean }
  | { kind: 'stabilizer'; coefficient: Coefficient; trial: FieldFunction };

/** v0, inside the cells. */
export function value({ field }: FieldFunction): Operand {
  return { field, operator: 'value' };
}

export function weakGradient({ field }: FieldFunction): Operand {
  return { field, operator: 'weakGradient' };
}

/** The trace of a vector field's weak gradient. */
export function weakDivergence({ field }: FieldFunction): Operand {
  return { field, operator: 'weakDivergence' };
}

type CellTerm = Term & { kind: 'cell' };

/** (coefficient · trial, test), summed over the cells. A tensor or a vector acts on the axes of the trial's gradient. */
export function cell(coefficient: Coefficient, trial: Operand, test: Operand): CellTerm {
  return { kind: 'cell', coefficient, sign: 1, trial, test };
}

export function minus(term: CellTerm): CellTerm {
  if (term.mayUpwind) throw new Error('Transport takes its sign from the velocity.');
  return { ...term, sign: term.sign > 0 ? -1 : 1 };
}

/** (b·∇w u, v0), or its upwinded form if the method asks for that. */
export function transport(velocity: Coefficient, u: FieldFunction, v: FieldFunction): CellTerm {
  requireOneField('Transport', u, v);
  return { ...cell(velocity, weakGradient(u), value(v)), mayUpwind: true };
}

/** The method's s(u, v), if it has one. A weighted method multiplies it by the coefficient's mean on each cell. */
export function stabilizer(coefficient: Coefficient, u: FieldFunction, v: FieldFunction): Term {
  requireOneField('A stabilizer', u, v);
  return { kind: 'stabilizer', coefficient, trial: u };
}

function requireOneField(term: string, u: FieldFunction, v: FieldFunction): void {
  if (u.field !== v.field) throw new Error(`${term} takes one field, not ${u.field} and ${v.field}.`);
}
