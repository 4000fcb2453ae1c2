import { CHUNK, Registers, type Step } from './registers';
import { Tape, type Entry } from './tape';
import type { Formula } from './tree';

/**
 * Fills out[i][0..count) with formula i, and says whether all of that is finite. Points are stored by axis: point p has
 * points[axis * count + p].
 */
export type Evaluator = (points: Float64Array, count: number, out: Float64Array[]) => boolean;

let shared: Registers | undefined;

/** One evaluator for several formulas, which computes what they have in common once. */
export function compile(formulas: Formula[]): Evaluator {
  const tape = new Tape();
  const roots = formulas.map((formula) => tape.record(formula));
  const { size, numbers, inputs, steps, outputs } = schedule(tape.entries, roots);
  const registers = (shared ??= new Registers());
  registers.reserve(size);
  return (points, count, out) => {
    const { arrays } = registers;
    let isFinite = true;
    for (const { value, register } of numbers) arrays[register].fill(value, 0, count + 1);
    for (let start = 0; start < count; start += CHUNK) {
      const n = Math.min(CHUNK, count - start);
      for (const { axis, register } of inputs) {
        copy(n, arrays[register], 0, points, axis * count + start);
        // SIMD takes points in pairs, so an odd one out is taken twice.
        if (n & 1) arrays[register][n] = arrays[register][n - 1];
      }
      for (const step of steps) registers.run(n + (n & 1), step);
      for (let i = 0; i < outputs.length; i++) {
        copy(n, out[i], start, arrays[outputs[i]], 0);
        isFinite &&= registers.allFinite(n, outputs[i]);
      }
    }
    return isFinite;
  };
}

function copy(n: number, target: Float64Array, to: number, source: Float64Array, from: number): void {
  // A subarray costs as much as a loop over a few dozen entries.
  if (n < 32) for (let i = 0; i < n; i++) target[to + i] = source[from + i];
  else target.set(n === source.length ? source : source.subarray(from, from + n), to);
}

/** The last entry that reads each entry: Infinity for a root, and −1 for one that no root needs. */
function lastReaders(entries: Entry[], roots: number[]): number[] {
  const last = entries.map(() => -1);
  for (const root of roots) last[root] = Infinity;
  for (let index = entries.length - 1; index >= 0; index--) {
    if (last[index] < 0) continue;
    for (const operand of entries[index].operands) last[operand] = Math.max(last[operand], index);
  }
  return last;
}

interface Program {
  /** How many registers it needs. */
  size: number;
  numbers: { value: number; register: number }[];
  inputs: { axis: number; register: number }[];
  steps: Step[];
  outputs: number[];
}

/** Takes the sine or the cosine that nothing reads. */
const WASTE = 0;

/** Gives each entry a register, reusing those that are no longer read. */
function schedule(entries: Entry[], roots: number[]): Program {
  const last = lastReaders(entries, roots);
  const program: Program = { size: WASTE + 1, numbers: [], inputs: [], steps: [], outputs: [] };
  const held: number[] = [];
  const free: number[] = [];
  const anglesOf = (kind: 'sin' | 'cos'): Map<number, number> =>
    new Map(entries.flatMap((entry, i) => (entry.kind === kind && last[i] >= 0 ? [[entry.operands[0], i]] : [])));
  const [sines, cosines] = [anglesOf('sin'), anglesOf('cos')];
  const take = (index: number | undefined): number =>
    index === undefined ? WASTE : (held[index] = free.pop() ?? program.size++);

  entries.forEach(({ kind, operands, datum }, index) => {
    if (last[index] < 0) return;
    const [a, b = a, c = a] = operands.map((operand) => held[operand]);
    if (kind === 'number') {
      program.numbers.push({ value: datum, register: (held[index] = program.size++) });
    } else if (kind === 'coordinate') {
      program.inputs.push({ axis: datum, register: (held[index] = program.size++) });
    } else if (kind !== 'sin' && kind !== 'cos') {
      program.steps.push({ kind, out: take(index), a, b, c });
    } else if (held[index] === undefined) {
      program.steps.push({
        kind: 'sinCos',
        out: take(sines.get(operands[0])),
        a: take(cosines.get(operands[0])),
        b,
        c,
      });
    }
    for (const operand of new Set(operands)) {
      if (last[operand] === index && entries[operand].kind !== 'number') free.push(held[operand]);
    }
  });
  return { ...program, outputs: roots.map((root) => held[root]) };
}
