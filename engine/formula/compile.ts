import { kernels, type Kernel } from './kernels';
import { sinCos } from './sincos';
import { Tape, type Entry } from './tape';
import type { Formula } from './tree';

/** Fills out[i][0..count) with formula i. Points are stored by axis: point p has points[axis * count + p]. */
export type Evaluator = (points: Float64Array, count: number, out: Float64Array[]) => void;

/** Points a pass: a few dozen registers of this length stay in the first-level cache. */
const CHUNK = 128;

interface Step {
  kernel: Kernel;
  /** The kernel's arrays, in the order of its parameters. */
  registers: Float64Array[];
}

/** One evaluator for several formulas, which computes what they have in common once. */
export function compile(formulas: Formula[]): Evaluator {
  const tape = new Tape();
  const roots = formulas.map((formula) => tape.record(formula));
  const { inputs, steps, outputs } = schedule(tape.entries, roots);
  return (points, count, out) => {
    for (let start = 0; start < count; start += CHUNK) {
      const n = Math.min(CHUNK, count - start);
      for (let i = 0; i < inputs.length; i++) copy(n, inputs[i].register, 0, points, inputs[i].axis * count + start);
      for (let i = 0; i < steps.length; i++) {
        const { kernel, registers } = steps[i];
        kernel(n, registers[0], registers[1], registers[2], registers[3]);
      }
      for (let i = 0; i < outputs.length; i++) {
        if (n === CHUNK) out[i].set(outputs[i], start);
        else copy(n, out[i], start, outputs[i], 0);
      }
    }
  };
}

function copy(n: number, target: Float64Array, to: number, source: Float64Array, from: number): void {
  for (let i = 0; i < n; i++) target[to + i] = source[from + i];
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
  inputs: { axis: number; register: Float64Array }[];
  steps: Step[];
  outputs: Float64Array[];
}

/** Gives each entry a register, reusing those that are no longer read. */
function schedule(entries: Entry[], roots: number[]): Program {
  const last = lastReaders(entries, roots);
  const inputs: Program['inputs'] = [];
  const steps: Step[] = [];
  const held: Float64Array[] = [];
  const free: Float64Array[] = [];
  const anglesOf = (kind: 'sin' | 'cos'): Map<number, number> =>
    new Map(entries.flatMap((entry, i) => (entry.kind === kind && last[i] >= 0 ? [[entry.operands[0], i]] : [])));
  const [sines, cosines] = [anglesOf('sin'), anglesOf('cos')];
  const take = (): Float64Array => free.pop() ?? new Float64Array(CHUNK);
  const emit = (kernel: Kernel, ...registers: Float64Array[]): void => {
    steps.push({ kernel, registers: [0, 1, 2, 3].map((i) => registers[i] ?? registers[0]) });
  };

  entries.forEach(({ kind, operands, datum }, index) => {
    if (last[index] < 0) return;
    // The fused kernel beats Math.sin and Math.cos together, but not one of them alone.
    const partner = kind === 'sin' ? cosines.get(operands[0]) : kind === 'cos' ? sines.get(operands[0]) : undefined;
    if (kind === 'number' || kind === 'coordinate') {
      held[index] = new Float64Array(CHUNK).fill(datum);
      if (kind === 'coordinate') inputs.push({ axis: datum, register: held[index] });
    } else if (partner === undefined) {
      held[index] = take();
      emit(kernels[kind], held[index], ...operands.map((operand) => held[operand]));
    } else if (partner > index) {
      [held[index], held[partner]] = [take(), take()];
      const [sine, cosine] = kind === 'sin' ? [index, partner] : [partner, index];
      emit(sinCos, held[sine], held[cosine], held[operands[0]]);
    }
    for (const operand of new Set(operands)) {
      if (last[operand] === index && entries[operand].kind !== 'number') free.push(held[operand]);
    }
  });
  return { inputs, steps, outputs: roots.map((root) => held[root]) };
}
