import { Workspace } from '../linalg/workspace';
import { kernels, type Operation } from './kernels';

/** Points a pass: a few dozen registers of this length stay in the processor's cache. */
export const CHUNK = 256;

/** An operation on registers, by their numbers. `sinCos` takes the angles from `b`, and puts the cosines in `a`. */
export interface Step {
  kind: Operation | 'sinCos';
  out: number;
  a: number;
  b: number;
  c: number;
}

/** The arrays that all evaluators compute in. They lie in a workspace, where SIMD does the commonest operations. */
export class Registers {
  arrays: Float64Array[] = [];
  private readonly workspace = new Workspace();
  private start = 0;

  /** May replace `arrays`. */
  reserve(count: number): void {
    if (count <= this.arrays.length) return;
    this.start = this.workspace.clear().allocate(count * CHUNK);
    const { reals } = this.workspace;
    this.arrays = Array.from({ length: count }, (_, i) => reals.subarray(this.at(i), this.at(i + 1)));
  }

  /** For an even n. */
  run(n: number, { kind, out, a, b, c }: Step): void {
    const { arrays } = this;
    const { simd } = this.workspace;
    if (kind === 'sinCos') {
      if (simd?.sinCos(n, this.at(out), this.at(a), this.at(b))) return;
      kernels.sin(n, arrays[out], arrays[b], arrays[b], arrays[b]);
      kernels.cos(n, arrays[a], arrays[b], arrays[b], arrays[b]);
    } else if (simd && (kind === 'multiply' || kind === 'add' || kind === 'subtract' || kind === 'divide')) {
      simd[kind](n, this.at(out), this.at(a), this.at(b));
    } else {
      kernels[kind](n, arrays[out], arrays[a], arrays[b], arrays[c]);
    }
  }

  allFinite(n: number, register: number): boolean {
    return this.workspace.kernels.allFinite(n, this.at(register));
  }

  private at(register: number): number {
    return this.start + register * CHUNK;
  }
}
