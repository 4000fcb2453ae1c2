import type { Task } from '../../task';
import { FLOPS_AN_ENTRY, ProgressMeter } from '../progress-meter';
import { scaleBy } from '../vector';
import type { Workspace } from '../workspace';

/** One front's share of the factors, as addresses in the workspace. */
export interface Supernode {
  pivots: number;
  size: number;
  /** Columns of L and rows of U, each as a matrix of pivots × size. For Cholesky they are the same. */
  lower: number;
  upper: number;
  /** The unknowns that its rows and columns stand for. */
  rows: number;
  cols: number;
}

/** diag(scales) · A · diag(scales) = LU, up to permutations. */
export interface Factors {
  workspace: Workspace;
  supernodes: Supernode[];
  scales: Float64Array;
  smallestPivot: number;
}

export function smallestDiagonal({ reals }: Workspace, { pivots, size, upper }: Supernode): number {
  let smallest = Infinity;
  for (let i = 0; i < pivots; i++) smallest = Math.min(smallest, Math.abs(reals[upper + i * size + i]));
  return smallest;
}

/** A call of the kernel takes this many supernodes, or fewer if they have more entries. */
const [MOST_STEPS, MOST_ENTRIES] = [256, 2 ** 20];

/** Solves with the factors, one right-hand side at a time. */
export class Substitution {
  private readonly factors: Factors;
  private readonly y: number;
  private readonly x: number;
  private readonly work: number;
  private readonly scales: number;
  private readonly table: number;
  /** The entries in the supernodes before each one, and in them all. */
  private readonly entries: Float64Array;
  /** The latest solve to use the workspace's vectors. */
  private user?: ProgressMeter;

  constructor(factors: Factors) {
    const { workspace, scales, supernodes } = factors;
    this.factors = factors;
    this.y = workspace.allocate(scales.length);
    this.x = workspace.allocate(scales.length);
    this.work = workspace.allocate(supernodes.reduce((most, { size }) => Math.max(most, size), 0));
    this.scales = workspace.allocate(scales.length);
    workspace.reals.set(scales, this.scales);
    this.table = workspace.allocateIntegers(6 * supernodes.length);
    this.entries = new Float64Array(supernodes.length + 1);
    supernodes.forEach(({ pivots, size, lower, upper, rows, cols }, i) => {
      workspace.integers.set([pivots, size, lower, upper, rows, cols], this.table + 6 * i);
      this.entries[i + 1] = this.entries[i] + pivots * size;
    });
  }

  private scale(at: number): void {
    const { workspace, scales } = this.factors;
    // The kernel takes pairs, and the workspace has room for one more.
    if (workspace.simd) workspace.simd.multiply(scales.length + (scales.length & 1), at, at, this.scales);
    else scaleBy(workspace.reals.subarray(at, at + scales.length), scales);
  }

  private load(b: Float64Array, isScaled: boolean): void {
    this.factors.workspace.reals.set(b, this.y);
    if (isScaled) this.scale(this.y);
  }

  /** A⁻¹ b, or without the scales (LU)⁻¹ b. A solve that was paused while another ran starts again, without pausing. */
  *solve(b: Float64Array, isScaled: boolean): Task<Float64Array> {
    const { x, y, work, table, entries } = this;
    const { workspace, supernodes } = this.factors;
    const { kernels } = workspace;
    const count = supernodes.length;
    const meter = (this.user = new ProgressMeter('Solving', FLOPS_AN_ENTRY * entries[count]));
    const doneBy = (step: number): number =>
      step <= count ? entries[step] : 2 * entries[count] - entries[2 * count - step];
    let mayPause = true;
    this.load(b, isScaled);
    for (let step = 0; step < 2 * count;) {
      const first = step;
      step = Math.min(2 * count, first + MOST_STEPS);
      while (step > first + 1 && doneBy(step) - doneBy(first) > MOST_ENTRIES) step = (first + step) >> 1;
      kernels.substitute(first, step, count, table, y, x, work);
      if (!mayPause || !meter.due((FLOPS_AN_ENTRY / 2) * (doneBy(step) - doneBy(first)))) continue;
      yield meter.report();
      if (this.user === meter) continue;
      this.user = meter;
      mayPause = false;
      this.load(b, isScaled);
      step = 0;
    }
    if (isScaled) this.scale(x);
    return workspace.reals.slice(x, x + b.length);
  }
}
