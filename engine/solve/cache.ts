import type { Round } from '../adapt/loop';
import type { Mesh } from '../mesh/mesh';
import type { Task } from '../task';
import type { Operator } from './operator';
import type { Space } from './space';

/** The result for the last inputs, which are compared by identity. Work that is dropped midway leaves nothing. */
class Latest<T> {
  private entry?: { inputs: unknown[]; value: T };
  private readonly release?: (value: T) => void;

  constructor(release?: (value: T) => void) {
    this.release = release;
  }

  *get(inputs: unknown[], compute: () => Task<T>): Task<T> {
    if (this.entry?.inputs.every((input, i) => input === inputs[i])) return this.entry.value;
    // The old result goes first, so that the two never share the memory.
    this.clear();
    const value = yield* compute();
    this.clear();
    this.entry = { inputs, value };
    return value;
  }

  clear(): void {
    if (this.entry) this.release?.(this.entry.value);
    this.entry = undefined;
  }
}

/** What one solve leaves for the next, stage by stage. It serves one solve at a time. */
export class SolveCache {
  readonly mesh = new Latest<{ mesh: Mesh; notes: string[] }>();
  readonly rounds = new Latest<Round[]>();
  readonly space = new Latest<Space>();
  readonly operator = new Latest<Operator>(({ solver }) => solver.dispose());
}
