import type { Task } from '../../task';
import { FLOPS_AN_ENTRY } from '../progress-meter';
import { accumulate, groupByKey, type Lists } from '../sparse';
import type { SystemLayout } from '../system';
import { dissect, type Dissection } from './dissection';

/**
 * The plan of a multifrontal factorization. A front is a dense matrix: it sums some elements and its children's
 * Schur complements, eliminates its pivots, and leaves a Schur complement on its border. Children come first.
 */
export interface Fronts {
  count: number;
  /** −1 at the root. */
  parents: Int32Array;
  children: Lists;
  elements: Lists;
  pivots: Int32Array;
  /** Each front's pivots and then its border, all in the order of elimination. */
  unknowns: Lists;
  /** The order of the largest front. */
  largest: number;
}

/** A tree over the elements and blocks: the dissection, or what merging leaves of it. */
type Tree = Pick<Dissection, 'parents' | 'leaves' | 'owners'>;

/** How many unknowns each node's front has. */
interface Sizes {
  pivots: Int32Array;
  borders: Int32Array;
}

/** What a front costs however small it is. */
export const FLOPS_A_FRONT = 20_000;
/** A stored entry is cleared, paged in, and read twice by every solve. */
export const FLOPS_A_STORED_ENTRY = 100;

/** With more unknowns than this, each pass over the system is worth a pause. */
export const PAUSING_SIZE = 20_000;

/** By a layout's `elementBlocks`, which the operators on one space share. */
const plans = new WeakMap<Int32Array, { layout: SystemLayout; fronts: Fronts }>();

function hasSameUnknowns(a: SystemLayout, b: SystemLayout): boolean {
  return a === b || (a.blockSizes === b.blockSizes && a.blockStarts.every((start, i) => start === b.blockStarts[i]));
}

/** Ordering and symbolic analysis. The last is remembered. */
export function* planFronts(layout: SystemLayout): Task<Fronts> {
  const known = plans.get(layout.elementBlocks);
  if (known && hasSameUnknowns(known.layout, layout)) return known.fronts;
  const dissection = yield* dissect(layout);
  const tree = mergeSmallNodes(layout, dissection);
  if (layout.size > PAUSING_SIZE) yield { stage: 'Ordering', fraction: 1 };
  const fronts = listFronts(layout, dissection, tree);
  plans.set(layout.elementBlocks, { layout, fronts });
  return fronts;
}

export function borderOf({ unknowns, pivots }: Fronts, front: number): number {
  return unknowns.offsets[front + 1] - unknowns.offsets[front] - pivots[front];
}

export function choleskyFlops(pivots: number, border: number): number {
  return pivots * (pivots * (pivots / 3 + border) + border * border);
}

function cost(pivots: number, border: number): number {
  const moving = FLOPS_A_STORED_ENTRY * pivots * (pivots + border) + (FLOPS_AN_ENTRY * border * border) / 2;
  return FLOPS_A_FRONT + moving + choleskyFlops(pivots, border);
}

/** Calls `visit` once for each free block of `order` and each node whose front holds it, the block's owner included. */
function walkFronts(
  { blockStarts }: SystemLayout,
  { offsets, items }: Lists,
  { parents, leaves, owners }: Tree,
  order: Int32Array,
  visit: (node: number, block: number) => void,
): void {
  const lastBlock = new Int32Array(parents.length).fill(-1);
  for (let i = 0; i < order.length; i++) {
    const b = order[i];
    if (blockStarts[b] < 0) continue;
    lastBlock[owners[b]] = b;
    visit(owners[b], b);
    for (let at = offsets[b]; at < offsets[b + 1]; at++) {
      for (let node = leaves[items[at]]; lastBlock[node] !== b; node = parents[node]) {
        lastBlock[node] = b;
        visit(node, b);
      }
    }
  }
}

function measure(layout: SystemLayout, tree: Dissection): Sizes {
  const pivots = new Int32Array(tree.parents.length);
  const borders = new Int32Array(tree.parents.length);
  walkFronts(layout, tree.blockElements, tree, tree.blockOrder, (node, b) => {
    (node === tree.owners[b] ? pivots : borders)[node] += layout.blockSizes[b];
  });
  return { pivots, borders };
}

/** Merges a node into its parent where one larger front, zeros and all, is cheaper than two. */
function mergeSmallNodes(layout: SystemLayout, dissection: Dissection): Tree & Sizes {
  const { parents, leaves, owners } = dissection;
  const { pivots, borders } = measure(layout, dissection);
  const numbers = new Int32Array(parents.length);
  let count = 0;
  for (let node = 0; node < parents.length; node++) {
    const parent = parents[node];
    const merges =
      parent >= 0 &&
      cost(pivots[node] + pivots[parent], borders[parent]) <
        cost(pivots[node], borders[node]) + cost(pivots[parent], borders[parent]);
    if (merges) pivots[parent] += pivots[node];
    numbers[node] = merges ? -1 : count++;
  }
  const survivors = groupByKey(numbers, count).items;
  const mergedParents = new Int32Array(count).fill(-1);
  for (let node = parents.length - 2; node >= 0; node--) {
    if (numbers[node] < 0) numbers[node] = numbers[parents[node]];
    else mergedParents[numbers[node]] = numbers[parents[node]];
  }
  return {
    parents: mergedParents,
    leaves: pick(numbers, leaves),
    owners: pick(numbers, owners),
    pivots: pick(pivots, survivors),
    borders: pick(borders, survivors),
  };
}

function pick(values: Int32Array, places: Int32Array): Int32Array {
  const result = new Int32Array(places.length);
  for (let i = 0; i < places.length; i++) result[i] = values[places[i]];
  return result;
}

function listFronts(layout: SystemLayout, dissection: Dissection, tree: Tree & Sizes): Fronts {
  const { blockSizes, blockStarts } = layout;
  const { blockOrder, blockElements } = dissection;
  const { parents, leaves, owners, pivots, borders } = tree;
  const count = parents.length;

  const offsets = new Int32Array(count + 1);
  let largest = 0;

  for (let front = 0; front < count; front++) {
    const size = (offsets[front + 1] = pivots[front] + borders[front]);
    largest = Math.max(largest, size);
  }
  const items = new Int32Array(accumulate(offsets));
  const next = offsets.slice();
  const eliminationOrder = pick(blockOrder, groupByKey(pick(owners, blockOrder), count).items);
  walkFronts(layout, blockElements, tree, eliminationOrder, (front, b) => {
    for (let i = 0; i < blockSizes[b]; i++) items[next[front]++] = blockStarts[b] + i;
  });
  const children = groupByKey(parents, count);
  const elements = groupByKey(leaves, count);
  return { count, parents, children, elements, pivots, unknowns: { offsets, items }, largest };
}
