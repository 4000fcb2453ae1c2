import type { Workspace } from './workspace';

/** Long vectors of one size, end to end in a workspace that serves nothing else. */
export class VectorList {
  length = 0;
  private readonly workspace: Workspace;
  private readonly size: number;
  /** Even, as the workspace allocates. */
  private readonly stride: number;
  /** Room for one more vector, and for a number for each of the list's. The list follows them. */
  private readonly operand: number;
  private readonly numbers: number;
  private readonly start: number;

  constructor(workspace: Workspace, size: number, most: number) {
    this.workspace = workspace.clear();
    this.size = size;
    this.stride = size + (size & 1);
    this.operand = workspace.allocate(size);
    this.numbers = workspace.allocate(most);
    this.start = workspace.allocate(0);
  }

  private put(x: Float64Array, at: number): void {
    const { reals } = this.workspace;
    reals.set(x, at);
    reals.fill(0, at + this.size, at + this.stride);
  }

  push(x: Float64Array): void {
    this.put(x, this.workspace.allocate(this.size));
    this.length++;
  }

  dotsWith(x: Float64Array): number[] {
    const { workspace, operand, numbers, length } = this;
    this.put(x, operand);
    workspace.kernels.dotRows(length, this.stride, this.start, operand, numbers);
    return Array.from(workspace.reals.subarray(numbers, numbers + length));
  }

  /** y −= Σ factor · vector, over the vectors from `first` on. */
  subtractFrom(y: Float64Array, factors: ArrayLike<number>, first: number = 0): Float64Array {
    const { workspace, operand, numbers, stride } = this;
    this.put(y, operand);
    workspace.reals.set(factors, numbers);
    workspace.kernels.subtractCombination(factors.length, stride, numbers, this.start + first * stride, operand);
    y.set(workspace.reals.subarray(operand, operand + this.size));
    return y;
  }
}
