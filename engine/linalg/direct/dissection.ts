import type { Task } from '../../task';
import { FLOPS_AN_ENTRY, ProgressMeter } from '../progress-meter';
import { invertLists, type Lists } from '../sparse';
import type { SystemLayout } from '../system';

/**
 * A binary tree of ever smaller sets of elements, its nodes numbered children first. The blocks that two halves
 * share separate them, and belong to their parent. It serves blocks of any size, whichever are fixed.
 */
export interface Dissection {
  /** −1 at the root. */
  parents: Int32Array;
  /** The leaf of each element. */
  leaves: Int32Array;
  /** The node of each block: the lowest that has all its elements. */
  owners: Int32Array;
  /** The blocks as the leaves first meet them, which keeps neighbours on a separator together. */
  blockOrder: Int32Array;
  blockElements: Lists;
  /** The most that a leaf has. */
  leafElements: number;
}

/** By the unknowns in a block: one, two, or more. Smaller leaves would all be merged again. */
const LEAF_ELEMENTS = [16, 8, 4];
/** The smaller half has at least this share of the elements. */
const LEAST_SHARE = 0.3;

/** Which half of a double holds its last bits. */
const LOW_WORD = new Int32Array(Float64Array.of(1).buffer).indexOf(0);

const dissections = new WeakMap<Int32Array, Dissection>();

/** Nested dissection, remembered for each `elementBlocks`. */
export function* dissect(layout: SystemLayout): Task<Dissection> {
  const known = dissections.get(layout.elementBlocks);
  const leafElements = leafElementsFor(layout.blockSizes);
  if (known?.owners.length === layout.blockSizes.length && known.leafElements <= leafElements) return known;
  const count = layout.elementOffsets.length - 1;

  const sweepCost = (3 * FLOPS_AN_ENTRY * layout.dimension * layout.elementBlocks.length) / count;
  const meter = new ProgressMeter('Ordering', sweepCost * count * Math.log2(count + 1));

  const orders: Int32Array[] = [];
  for (let axis = 0; axis < layout.dimension; axis++) {
    orders.push(sortedOrder(elementCentres(layout, axis)));
    if (meter.due(100 * FLOPS_AN_ENTRY * count)) yield meter.report();
  }
  const bisector = new Bisector(layout, orders);
  // Nodes are made parents first, and renumbered at the end.
  const pending = [0, count, -1];
  const parents: number[] = [];
  while (pending.length > 0) {
    const node = parents.push(pending.pop()!) - 1;
    const last = pending.pop()!;
    const first = pending.pop()!;
    if (last - first <= leafElements) {
      bisector.makeLeaf(first, last, node);
    } else {
      const middle = bisector.split(first, last, node);
      pending.push(first, middle, node, middle, last, node);
      if (meter.due(sweepCost * (last - first))) yield meter.report();
    }
  }
  const { leaves, owners, blockElements } = bisector;
  const dissection = {
    parents: reverseNumbers(Int32Array.from(parents).reverse(), parents.length),
    leaves: reverseNumbers(leaves, parents.length),
    owners: reverseNumbers(owners, parents.length),
    blockOrder: blocksAsMet(layout, orders[0]),
    blockElements,
    leafElements,
  };
  dissections.set(layout.elementBlocks, dissection);
  return dissection;
}

function leafElementsFor(blockSizes: Int32Array): number {
  // The last blocks of a Lagrange element are its largest.
  return LEAF_ELEMENTS[Math.min(Math.max(blockSizes[0] || 1, blockSizes.at(-1) || 1), LEAF_ELEMENTS.length) - 1];
}

function reverseNumbers(nodes: Int32Array, count: number): Int32Array {
  for (let i = 0; i < nodes.length; i++) if (nodes[i] >= 0) nodes[i] = count - 1 - nodes[i];
  return nodes;
}

function elementCentres(
  { dimension, blockCentres, elementOffsets, elementBlocks }: SystemLayout,
  axis: number,
): Float64Array {
  const centres = new Float64Array(elementOffsets.length - 1);
  for (let e = 0; e < centres.length; e++) {
    let sum = 0;
    for (let at = elementOffsets[e]; at < elementOffsets[e + 1]; at++)
      sum += blockCentres[elementBlocks[at] * dimension + axis];
    centres[e] = sum / (elementOffsets[e + 1] - elementOffsets[e] || 1);
  }
  return centres;
}

/** Sorting bare numbers is several times faster than sorting by a comparison, so each key's last bits carry its index. */
function sortedOrder(keys: Float64Array): Int32Array {
  const mask = 2 ** Math.ceil(Math.log2(keys.length + 1)) - 1;
  const words = new Int32Array(keys.buffer);
  for (let e = 0; e < keys.length; e++) words[2 * e + LOW_WORD] = (words[2 * e + LOW_WORD] & ~mask) | e;
  keys.sort();
  return new Int32Array(keys.length).map((_, i) => words[2 * i + LOW_WORD] & mask);
}

function lengthsOf({ offsets }: Lists): Int32Array {
  const lengths = offsets.slice(1);
  for (let i = 0; i < lengths.length; i++) lengths[i] -= offsets[i];
  return lengths;
}

function blocksAsMet({ blockSizes, elementOffsets, elementBlocks }: SystemLayout, elements: Int32Array): Int32Array {
  const met = new Uint8Array(blockSizes.length);
  const order = new Int32Array(blockSizes.length);
  let count = 0;
  for (let i = 0; i < elements.length; i++) {
    for (let at = elementOffsets[elements[i]]; at < elementOffsets[elements[i] + 1]; at++) {
      if (!met[elementBlocks[at]]) order[count++] = elementBlocks[at];
      met[elementBlocks[at]] = 1;
    }
  }
  return order.subarray(0, count);
}

/** Keeps the elements sorted along each axis; each set is the same range of every order. */
class Bisector {
  readonly leaves: Int32Array;
  readonly owners: Int32Array;
  readonly blockElements: Lists;
  private readonly layout: SystemLayout;
  private readonly orders: Int32Array[];
  /** How many elements each block has; 0 once it is in a separator. */
  private readonly degrees: Int32Array;
  /** How many of them a sweep has passed; between sweeps 0, but positive in a separator, which then never counts. */
  private readonly passed: Int32Array;
  private readonly isLeft: Uint8Array;
  /** For each block, the last node in whose left half it lay. */
  private readonly leftOf: Int32Array;
  private readonly spare: Int32Array;
  private bestScore = 0;
  private bestMiddle = 0;

  constructor(layout: SystemLayout, orders: Int32Array[]) {
    const blocks = layout.blockSizes.length;
    this.layout = layout;
    this.orders = orders;
    this.blockElements = invertLists({ offsets: layout.elementOffsets, items: layout.elementBlocks }, blocks);
    this.degrees = lengthsOf(this.blockElements);
    this.passed = new Int32Array(blocks);
    this.leftOf = new Int32Array(blocks).fill(-1);
    this.owners = new Int32Array(blocks).fill(-1);
    this.leaves = new Int32Array(orders[0].length);
    this.isLeft = new Uint8Array(orders[0].length);
    this.spare = new Int32Array(orders[0].length);
  }

  makeLeaf(first: number, last: number, node: number): void {
    const { elementOffsets, elementBlocks } = this.layout;
    for (let i = first; i < last; i++) {
      const e = this.orders[0][i];
      this.leaves[e] = node;
      for (let at = elementOffsets[e]; at < elementOffsets[e + 1]; at++) {
        if (this.degrees[elementBlocks[at]] > 0) this.owners[elementBlocks[at]] = node;
      }
    }
  }

  /** Cuts a set in two where few blocks are shared, and returns the start of the second half. */
  split(first: number, last: number, node: number): number {
    const { orders } = this;

    let best = 0;
    this.bestScore = Infinity;
    for (let d = 0; d < orders.length; d++) if (this.sweep(orders[d], first, last)) best = d;
    const middle = this.bestMiddle;
    this.markLeft(orders[best], first, middle, node);
    this.markRight(orders[best], middle, last, node);
    for (let d = 0; d < orders.length; d++) if (d !== best) this.partition(orders[d], first, middle, last);
    return middle;
  }

  private markLeft(order: Int32Array, first: number, last: number, node: number): void {
    const { isLeft, leftOf } = this;
    const { elementOffsets, elementBlocks } = this.layout;
    for (let i = first; i < last; i++) {
      const e = order[i];
      isLeft[e] = 1;
      for (let at = elementOffsets[e], end = elementOffsets[e + 1]; at < end; at++) leftOf[elementBlocks[at]] = node;
    }
  }

  /** The blocks that the left half has too become the node's separator. */
  private markRight(order: Int32Array, first: number, last: number, node: number): void {
    const { isLeft, leftOf, degrees, owners, passed } = this;
    const { elementOffsets, elementBlocks } = this.layout;
    for (let i = first; i < last; i++) {
      const e = order[i];
      isLeft[e] = 0;
      for (let at = elementOffsets[e], end = elementOffsets[e + 1]; at < end; at++) {
        const b = elementBlocks[at];
        if (leftOf[b] !== node || degrees[b] === 0) continue;
        owners[b] = node;
        degrees[b] = 0;
        passed[b] = 1;
      }
    }
  }

  /** Scores every cut across one order, and says whether one was the best so far. */
  private sweep(order: Int32Array, first: number, last: number): boolean {
    const { degrees, passed } = this;
    const { elementOffsets, elementBlocks } = this.layout;
    const least = LEAST_SHARE * (last - first);
    let shared = 0;
    let improved = false;
    for (let i = first; i < last; i++) {
      if (i - first >= least && last - i >= least) {
        // The half prefers balance among cuts that share nothing.
        const score = (shared + 0.5) / ((i - first) * (last - i));
        if (score < this.bestScore) {
          this.bestScore = score;
          this.bestMiddle = i;
          improved = true;
        }
      }
      for (let at = elementOffsets[order[i]], end = elementOffsets[order[i] + 1]; at < end; at++) {
        const b = elementBlocks[at];
        const count = passed[b] + 1;
        // 1 where the sweep meets the block's first element, or its last. Branches here would be mispredicted.
        const opens = (count - 2) >>> 31;
        const closes = ((count ^ degrees[b]) - 1) >>> 31;
        shared += opens - closes;
        passed[b] = count & (closes - 1);
      }
    }
    return improved;
  }

  private partition(order: Int32Array, first: number, middle: number, last: number): void {
    this.sift(order, first, last);
    for (let i = middle; i < last; i++) order[i] = this.spare[i - middle];
  }

  /** Packs the left half, and sets the right one aside. Code after this loop would be optimized before it had run. */
  private sift(order: Int32Array, first: number, last: number): void {
    const { isLeft, spare } = this;
    for (let i = first, left = first; i < last; i++) {
      const e = order[i];
      order[left] = spare[i - left] = e;
      left += isLeft[e];
    }
  }
}
