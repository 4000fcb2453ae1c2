import type { Task } from '../../task';
import type { Kernels } from '../kernels';
import { FLOPS_AN_ENTRY, Pace } from '../pace';
import { diagonalScales } from '../scaling';
import type { ElementSystem } from '../system';
import type { Workspace } from '../workspace';
import { FrontAssembler } from './assembler';
import { smallestDiagonal, type Factors, type Supernode } from './factors';
import { FLOPS_A_FRONT, type Fronts } from './fronts';

/** A large front is factored PANEL rows at a time and updated in tiles, with a chance to yield after each. */
const PANEL = 128;
const TILE = 768;

/**
 * Where each front's Schur complement waits for its parent. Even and odd levels of the tree stack theirs from
 * opposite ends of one region, so a parent's never lies on its children's and none has to move.
 */
export function stackComplements({ count, parents, children, pivots, unknowns }: Fronts): {
  places: Float64Array;
  size: number;
} {
  const odd = new Uint8Array(count);
  for (let front = count - 2; front >= 0; front--) odd[front] = 1 - odd[parents[front]];
  const entries = (front: number): number =>
    (unknowns.offsets[front + 1] - unknowns.offsets[front] - pivots[front]) ** 2;
  const heights = [0, 0];
  const places = new Float64Array(count);
  let size = 0;
  for (let front = 0; front < count; front++) {
    places[front] = heights[odd[front]];
    heights[odd[front]] += entries(front);
    size = Math.max(size, heights[0] + heights[1]);
    for (let at = children.offsets[front]; at < children.offsets[front + 1]; at++)
      heights[1 - odd[front]] -= entries(children.items[at]);
  }
  for (let front = 0; front < count; front++) if (odd[front]) places[front] = size - places[front] - entries(front);
  return { places, size };
}

/** Multifrontal Cholesky; null if a pivot is not positive. */
export function* factorCholesky(system: ElementSystem, fronts: Fronts, workspace: Workspace): Task<Factors | null> {
  const scales = diagonalScales(system);
  const factorization = new Factorization(workspace, fronts, new FrontAssembler(system, fronts, scales));
  const { supernodes, complements } = factorization;
  const { kernels } = workspace;
  const pace = new Pace('Factoring', fronts.flops + 2 * FLOPS_AN_ENTRY * fronts.entries + FLOPS_A_FRONT * fronts.count);
  for (let front = 0; front < fronts.count; front++) {
    const node = factorization.assemble(front);
    const { pivots, size, upper } = node;
    const border = size - pivots;
    if (pace.due(FLOPS_A_FRONT + 2 * FLOPS_AN_ENTRY * pivots * size)) yield pace.report();
    if (pivots > PANEL || border > TILE) {
      if (!(yield* factorLargeFront(kernels, node, complements[front], pace))) return null;
    } else if (pivots > 0) {
      if (!kernels.cholesky(pivots, size, upper, size)) return null;
      const side = upper + pivots;
      kernels.product(border, border, pivots, side, 1, size, side, size, 1, complements[front], border, true, true);
      if (pace.due(pivots * size * border)) yield pace.report();
    }
  }
  return { workspace, supernodes, scales, smallestPivot: smallestDiagonal(workspace, supernodes) ** 2 };
}

/** The memory of one factorization. A front's pivot rows are assembled where the factor will stay. */
class Factorization {
  readonly supernodes: Supernode[] = [];
  /** The address of each front's Schur complement. */
  readonly complements: Int32Array;
  private readonly workspace: Workspace;
  private readonly fronts: Fronts;
  private readonly assembler: FrontAssembler;
  private readonly unknowns: number;
  private readonly map: number;
  private next: number;

  constructor(workspace: Workspace, fronts: Fronts, assembler: FrontAssembler) {
    const { places, size } = stackComplements(fronts);
    this.workspace = workspace;
    this.fronts = fronts;
    this.assembler = assembler;
    this.unknowns = workspace.allocateIntegers(fronts.unknowns.items.length);
    this.map = workspace.allocateIntegers(fronts.largest);
    const stack = workspace.allocate(size + fronts.entries);
    this.next = stack + size;
    this.complements = new Int32Array(fronts.count);
    for (let front = 0; front < fronts.count; front++) this.complements[front] = stack + places[front];
    workspace.integers.set(fronts.unknowns.items, this.unknowns);
  }

  assemble(front: number): Supernode {
    const { workspace, fronts, assembler, complements, map } = this;
    const { kernels, reals, integers } = workspace;
    const { positions } = assembler;
    const { children, unknowns } = fronts;
    const rows = this.unknowns + unknowns.offsets[front];
    const size = unknowns.offsets[front + 1] - unknowns.offsets[front];
    const pivots = fronts.pivots[front];
    const border = size - pivots;
    const top = this.next;
    const rest = complements[front];
    this.next += pivots * size;
    reals.fill(0, top, this.next);
    reals.fill(0, rest, rest + border * border);
    for (let i = 0; i < size; i++) positions[integers[rows + i]] = i;
    assembler.addElements(workspace, front, size, pivots, top, rest, true);
    for (let at = children.offsets[front]; at < children.offsets[front + 1]; at++) {
      const child = this.supernodes[children.items[at]];
      const source = complements[children.items[at]];
      const n = child.size - child.pivots;
      let split = 0;
      for (let i = 0; i < n; i++) {
        const place = (integers[map + i] = positions[integers[child.rows + child.pivots + i]]);
        if (place < pivots) split++;
      }
      kernels.addRows(0, split, n, source, map, map, top, size, true);
      kernels.addRows(split, n, n, source, map, map, rest - pivots * (border + 1), border, true);
    }
    const node = { pivots, size, lower: top, upper: top, rows, cols: rows };
    this.supernodes.push(node);
    return node;
  }
}

function* factorLargeFront(
  kernels: Kernels,
  { pivots, size, upper }: Supernode,
  complement: number,
  pace: Pace,
): Task<boolean> {
  /** C ← C − UᵀU on and above the diagonal, for C m × n and the `depth` rows of U that start at u. */
  function* update(m: number, n: number, depth: number, u: number, c: number, cRow: number): Task<void> {
    for (let i = 0; i < m; i += TILE) {
      for (let j = i; j < n; j += TILE) {
        const rows = Math.min(TILE, m - i);
        const cols = Math.min(TILE, n - j);
        kernels.product(rows, cols, depth, u + i, 1, size, u + j, size, 1, c + i * cRow + j, cRow, true, i === j);
        if (pace.due(depth * rows * (2 * cols - (i === j ? rows : 0)))) yield pace.report();
      }
    }
  }

  const border = size - pivots;
  for (let first = 0; first < pivots; first += PANEL) {
    const last = Math.min(pivots, first + PANEL);
    const depth = last - first;
    const panel = upper + first * size;
    if (!kernels.cholesky(depth, size - first, panel + first, size)) return false;
    if (pace.due(depth * depth * (size - first))) yield pace.report();
    yield* update(pivots - last, size - last, depth, panel + last, upper + last * size + last, size);
    yield* update(border, border, depth, panel + pivots, complement, border);
  }
  return true;
}
