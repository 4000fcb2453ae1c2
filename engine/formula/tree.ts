import { kernels, type Operation } from './kernels';

export type Axis = 0 | 1 | 2;
/** The row of t, where it is the only variable. */
export const TIME_AXIS = 3;

/** An immutable expression, whose subtrees may be shared. `value` is null where it depends on position. */
export type Formula = { readonly operands: readonly Formula[]; readonly value: number | null } & (
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'coordinate'; readonly axis: number }
  /** pi, e, r, theta or a parameter: shown by its name, computed as its one operand. */
  | { readonly kind: 'symbol'; readonly name: string }
  | { readonly kind: Operation }
);

export function constant(value: number): Formula {
  return { kind: 'number', operands: [], value };
}

/** A row of the points that formulas are evaluated at. Rows after the third hold a context's `variables`. */
export function coordinate(axis: number): Formula {
  return { kind: 'coordinate', axis, operands: [], value: null };
}

export function symbol(name: string, meaning: Formula): Formula {
  return { kind: 'symbol', name, operands: [meaning], value: meaning.value };
}

const scalars = [0, 1, 2, 3].map(() => new Float64Array(1));

function valueOf(kind: Operation, operands: Formula[]): number | null {
  if (kind === 'if' && operands[0].value !== null) return operands[operands[0].value !== 0 ? 1 : 2].value;
  for (const [i, { value }] of operands.entries()) {
    if (value === null) return null;
    scalars[i + 1][0] = value;
  }
  kernels[kind](1, scalars[0], scalars[1], scalars[2], scalars[3]);
  return scalars[0][0];
}

/** The operation as written, not simplified. */
export function apply(kind: Operation, ...operands: Formula[]): Formula {
  return { kind, operands, value: valueOf(kind, operands) };
}

/** The formula's value if it is the same everywhere, and null otherwise. */
export function constantValue(formula: Formula): number | null {
  return formula.value;
}

/**
 * Computes a result for each distinct subtree once, operands first. It keeps its own stack, since the second
 * derivative of a long product is deeper than the call stack.
 */
export function foldTree<T>(
  root: Formula,
  visit: (node: Formula, operands: T[]) => T,
  results: WeakMap<Formula, T> = new WeakMap(),
): T {
  const resultOf = (node: Formula): T => results.get(node) as T;
  const pending = [root];
  while (pending.length > 0) {
    const node = pending[pending.length - 1];
    const missing = node.operands.find((operand) => !results.has(operand));
    if (missing) {
      pending.push(missing);
      continue;
    }
    if (!results.has(node)) results.set(node, visit(node, node.operands.map(resultOf)));
    pending.pop();
  }
  return resultOf(root);
}
