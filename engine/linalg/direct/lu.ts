import type { Task } from '../../task';
import { eliminate, eliminationWork, type DenseFront } from '../elimination';
import { FLOPS_AN_ENTRY, Pace } from '../pace';
import { balancingScales } from '../scaling';
import type { ElementSystem } from '../system';
import type { Workspace } from '../workspace';
import { FrontAssembler } from './assembler';
import { stackComplements } from './cholesky';
import { smallestDiagonal, type Factors, type Supernode } from './factors';
import { FLOPS_A_FRONT, type Fronts } from './fronts';

const THRESHOLD_PIVOTING = { threshold: 0.02, preference: 0.25 };

/**
 * Multifrontal LU with threshold pivoting; null if a row vanishes. A row that has no safe pivot in its own front is
 * delayed to the parent's, where more columns are complete. That keeps nearly skew-symmetric matrices stable.
 */
export function* factorLU(system: ElementSystem, fronts: Fronts, workspace: Workspace): Task<Factors | null> {
  const scales = balancingScales(system);
  const factorization = new Factorization(workspace, fronts, new FrontAssembler(system, fronts, scales));
  const pace = new Pace(
    'Factoring',
    2 * (fronts.flops + 2 * FLOPS_AN_ENTRY * fronts.entries + FLOPS_A_FRONT * fronts.count),
  );
  for (let front = 0; front < fronts.count; front++) {
    const dense = factorization.assemble(front);
    const pivots = yield* eliminate(workspace, dense, THRESHOLD_PIVOTING, pace);
    if (pivots === null) return null;
    factorization.store(dense, pivots);
    if (pace.due(2 * FLOPS_A_FRONT + 4 * FLOPS_AN_ENTRY * pivots * dense.size)) yield pace.report();
  }
  const { supernodes } = factorization;
  return { workspace, supernodes, scales, smallestPivot: smallestDiagonal(workspace, supernodes) };
}

/** The memory of one factorization. Delayed pivots make fronts larger than planned, so its regions can grow. */
class Factorization {
  readonly supernodes: Supernode[] = [];
  private readonly workspace: Workspace;
  private readonly fronts: Fronts;
  private readonly assembler: FrontAssembler;
  /** Holds the waiting Schur complements, and above them the current front. */
  private stack: number;
  private capacity: number;
  private height = 0;

  constructor(workspace: Workspace, fronts: Fronts, assembler: FrontAssembler) {
    this.workspace = workspace;
    this.fronts = fronts;
    this.assembler = assembler;
    this.capacity = stackComplements(fronts).size + frontRoom(fronts.largest);
    this.stack = workspace.allocate(this.capacity);
  }

  /** The front's rows and columns are those that its children delayed, then the planned ones. */
  assemble(front: number): DenseFront {
    const { workspace, fronts, assembler, supernodes } = this;
    const { children, unknowns } = fronts;
    const planned = unknowns.offsets[front + 1] - unknowns.offsets[front];
    let delayed = 0;
    for (let at = children.offsets[front]; at < children.offsets[front + 1]; at++)
      delayed += this.delayedBy(children.items[at]);
    const size = delayed + planned;
    const rows = workspace.allocateIntegers(2 * size);
    const cols = rows + size;
    const address = this.reserve(frontRoom(size));
    const work = address + size * size;
    const map = 2 * work;
    const { kernels, reals, integers } = workspace;
    const { positions } = assembler;
    for (let i = delayed; i < size; i++) {
      const unknown = unknowns.items[unknowns.offsets[front] + i - delayed];
      integers[rows + i] = integers[cols + i] = unknown;
      positions[unknown] = i;
    }
    reals.fill(0, address, work);
    assembler.addElements(workspace, front, size, size, address, address, false);
    for (let at = children.offsets[front + 1] - 1, next = 0; at >= children.offsets[front]; at--) {
      const child = supernodes[children.items[at]];
      const n = child.size - child.pivots;
      const late = this.delayedBy(children.items[at]);
      for (let i = 0; i < late; i++, next++) {
        integers[rows + next] = integers[child.rows + child.pivots + i];
        integers[cols + next] = integers[child.cols + child.pivots + i];
        integers[map + i] = next;
      }
      for (let i = late; i < n; i++) integers[map + i] = positions[integers[child.rows + child.pivots + i]];
      this.height -= n * n;
      kernels.addRows(0, n, n, this.stack + this.height, map, map, address, size, false);
    }
    return { address, size, eligible: delayed + fronts.pivots[front], rows, cols, work };
  }

  /** Moves an eliminated front's factors to their place, and its Schur complement down the stack. */
  store({ address, size, rows, cols }: DenseFront, pivots: number): void {
    const lower = this.workspace.allocate(2 * pivots * size);
    const upper = lower + pivots * size;
    const { kernels, reals } = this.workspace;
    reals.copyWithin(upper, address, address + pivots * size);
    kernels.copy(pivots, size, address, 1, size, lower, size);
    for (let i = 0; i < pivots; i++) reals[lower + i * size + i] = 1;
    const border = size - pivots;
    kernels.copy(border, border, address + pivots * (size + 1), size, 1, this.stack + this.height, border);
    this.height += border * border;
    this.supernodes.push({ pivots, size, lower, upper, rows, cols });
  }

  private delayedBy(front: number): number {
    const { unknowns, pivots } = this.fronts;
    const plannedBorder = unknowns.offsets[front + 1] - unknowns.offsets[front] - pivots[front];
    return this.supernodes[front].size - this.supernodes[front].pivots - plannedBorder;
  }

  /** The address of `count` free entries on top of the stack. */
  private reserve(count: number): number {
    if (this.height + count > this.capacity) {
      const old = this.stack;
      this.capacity = Math.ceil(1.5 * (this.height + count));
      this.stack = this.workspace.allocate(this.capacity);
      this.workspace.reals.copyWithin(this.stack, old, old + this.height);
    }
    return this.stack + this.height;
  }
}

function frontRoom(size: number): number {
  return size * size + eliminationWork(size);
}
