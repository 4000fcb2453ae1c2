import type { Operation } from './kernels';
import { foldTree, type Formula } from './tree';

/** One value of a straight-line program. Operands are the indices of earlier entries. */
export interface Entry {
  kind: Operation | 'number' | 'coordinate';
  operands: number[];
  /** A number's value, or a coordinate's axis. */
  datum: number;
}

const COMMUTATIVE = new Set<Entry['kind']>(['add', 'multiply', 'min', 'max', 'and', 'or']);
const LARGEST_MULTIPLIED_POWER = 64;
/** The first entry of every tape is the number 1. */
const ONE = 0;

/** Lists every distinct subexpression of some formulas once. */
export class Tape {
  readonly entries: Entry[] = [];
  private readonly byContent = new Map<string, number>();
  private readonly byNode = new WeakMap<Formula, number>();

  constructor() {
    this.entry('number', [], 1);
  }

  /** Returns the entry that holds the formula's value. */
  record(formula: Formula): number {
    return foldTree<number>(formula, (node, operands) => this.lower(node, operands), this.byNode);
  }

  private lower(node: Formula, operands: number[]): number {
    if (node.value !== null) return this.entry('number', [], node.value);
    if (node.kind === 'coordinate') return this.entry('coordinate', [], node.axis);
    if (node.kind === 'symbol') return operands[0];
    if (node.kind === 'power') {
      const [base, exponent] = node.operands.map((operand) => operand.value);
      if (base === Math.E) return this.entry('exp', [operands[1]]);
      if (exponent !== null && Number.isInteger(2 * exponent) && Math.abs(exponent) <= LARGEST_MULTIPLIED_POWER) {
        return this.power(operands[0], exponent);
      }
    }
    return this.gatherFactors(node.kind, operands) ?? this.entry(node.kind, operands);
  }

  /** Moves signs and numbers to the front of products, so that the terms of −Δ(sin πx sin πy) merge into one. */
  private gatherFactors(kind: Entry['kind'], operands: number[]): number | undefined {
    const [a, b] = operands.map((operand) => this.factored(operand));
    if (kind === 'negate') return this.scaled(-a.factor, a.rest);
    if (kind === 'add' && a.rest === b.rest) return this.scaled(a.factor + b.factor, a.rest);
    if (kind === 'subtract' && a.rest === b.rest) return this.scaled(a.factor - b.factor, a.rest);
    if (kind !== 'multiply') return undefined;
    const rest = a.rest === ONE ? b.rest : b.rest === ONE ? a.rest : this.entry('multiply', [a.rest, b.rest]);
    return this.scaled(a.factor * b.factor, rest);
  }

  private factored(index: number): { factor: number; rest: number } {
    const { kind, operands, datum } = this.entries[index];
    if (kind === 'number') return { factor: datum, rest: ONE };
    const side = kind === 'multiply' ? operands.findIndex((i) => this.entries[i].kind === 'number') : -1;
    return side < 0
      ? { factor: 1, rest: index }
      : { factor: this.entries[operands[side]].datum, rest: operands[1 - side] };
  }

  /** Undefined if the gathered factor has overflowed or underflowed, which the product as written may not. */
  private scaled(factor: number, rest: number): number | undefined {
    if (factor === 0 || !Number.isFinite(factor)) return undefined;
    return factor === 1 ? rest : this.entry('multiply', [this.entry('number', [], factor), rest]);
  }

  /** Whole and half powers, by repeated squaring and a root. */
  private power(base: number, exponent: number): number {
    if (exponent < 0) return this.entry('divide', [ONE, this.power(base, -exponent)]);
    if (exponent === 0) return ONE;
    if (exponent === 0.5) return this.entry('sqrt', [base]);
    if (exponent === 1) return base;
    const part = exponent % 1 || exponent % 2 || exponent / 2;
    const factor = this.power(base, part);
    return this.entry('multiply', [factor, 2 * part === exponent ? factor : this.power(base, exponent - part)]);
  }

  private entry(kind: Entry['kind'], operands: number[], datum: number = 0): number {
    if (COMMUTATIVE.has(kind)) operands.sort((a, b) => a - b);
    const content = `${kind} ${operands.join()} ${Object.is(datum, -0) ? '-0' : datum}`;
    let index = this.byContent.get(content);
    if (index === undefined) {
      index = this.entries.push({ kind, operands, datum }) - 1;
      this.byContent.set(content, index);
    }
    return index;
  }
}
