import { boxOf, minus, type Vector } from '../vector';

export type Box = [low: Vector, high: Vector];

/** Boxes sorted into nested halves, to find those that meet a given one in logarithmic time. */
interface BoxTree {
  box: Box;
  halves: BoxTree[];
  items: { id: number; box: Box }[];
}

const LEAF_SIZE = 8;

export function boxTree(boxes: Box[]): BoxTree {
  return branch(boxes.map((box, id) => ({ id, box })));
}

function branch(items: BoxTree['items']): BoxTree {
  const box: Box = [boxOf(items.map((item) => item.box[0]))[0], boxOf(items.map((item) => item.box[1]))[1]];
  if (items.length <= LEAF_SIZE) return { box, halves: [], items };
  const sides = minus(box[1], box[0]);
  const axis = sides.indexOf(Math.max(...sides));
  items.sort((a, b) => a.box[0][axis] + a.box[1][axis] - b.box[0][axis] - b.box[1][axis]);
  const middle = items.length >> 1;
  return { box, halves: [branch(items.slice(0, middle)), branch(items.slice(middle))], items: [] };
}

function meet(a: Box, b: Box): boolean {
  for (let axis = 0; axis < 3; axis++) if (a[0][axis] > b[1][axis] || b[0][axis] > a[1][axis]) return false;
  return true;
}

export function boxesMeeting(tree: BoxTree, box: Box, found: number[] = []): number[] {
  if (!meet(tree.box, box)) return found;
  for (const item of tree.items) if (meet(item.box, box)) found.push(item.id);
  for (const half of tree.halves) boxesMeeting(half, box, found);
  return found;
}
