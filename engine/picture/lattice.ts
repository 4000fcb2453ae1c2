import { zeros, type Matrix } from '../linalg/matrix';
import { memoize } from '../memo';

/** A simplex divided evenly into m^d smaller ones. */
export interface Lattice {
  barycentric: Matrix;
  /** d + 1 points each. */
  simplices: Int32Array;
  /** Bit i is set for a point on the side opposite corner i. */
  sides: Uint8Array;
  /** For each side, its points; on a triangle they come in order. */
  sidePoints: number[][];
}

function tuples(length: number, bound: number): number[][] {
  if (length === 0) return [[]];
  return tuples(length - 1, bound).flatMap((head) => Array.from({ length: bound + 1 }, (_, i) => [...head, i]));
}

/** Freudenthal's division: the simplex m ≥ i ≥ j ≥ … ≥ 0 is tiled by the paths that take one step along each axis. */
export const latticeOf = memoize((dimension: number, m: number): Lattice => {
  const nodes = tuples(dimension, m).filter((node) => node.every((i, a) => a === 0 || node[a - 1] >= i));
  const indexOf = new Map(nodes.map((node, p) => [node.join(), p]));
  const barycentric = zeros(dimension + 1, nodes.length);
  const sides = new Uint8Array(nodes.length);
  const sidePoints: number[][] = Array.from({ length: dimension + 1 }, () => []);
  nodes.forEach((node, p) => {
    for (let corner = 0; corner <= dimension; corner++) {
      const steps = (node[corner - 1] ?? m) - (node[corner] ?? 0);
      barycentric.data[corner * nodes.length + p] = steps / m;
      if (steps > 0) continue;
      sides[p] |= 1 << corner;
      sidePoints[corner].push(p);
    }
  });
  const orders = tuples(dimension, dimension - 1).filter((order) => new Set(order).size === dimension);
  const simplices = nodes.flatMap((node, p) =>
    orders.flatMap((order) => {
      const at = [...node];
      const path = order.map((axis) => indexOf.get(Object.assign(at, { [axis]: at[axis] + 1 }).join()) ?? -1);
      return path.includes(-1) ? [] : [p, ...path];
    }),
  );
  return { barycentric, simplices: Int32Array.from(simplices), sides, sidePoints };
});

/** For each simplex, the sides that it shares with no other: bit i for the side opposite corner i. */
export function rimsOf(simplices: number[][]): number[] {
  return simplices.map((own) => {
    let rim = (1 << own.length) - 1;
    for (const other of simplices) {
      let [missing, count] = [0, 0];
      for (let i = 0; i < own.length; i++) if (!other.includes(own[i])) [missing, count] = [i, count + 1];
      if (count === 1) rim &= ~(1 << missing);
    }
    return rim;
  });
}

/** The small simplices that fill a picture finely, and the most that any picture gets. */
const wanted = { 2: 16_000, 3: 150_000 };
const budget = { 2: 300_000, 3: 1_200_000 };

/** Into how many parts to divide each edge of `count` simplices, for a polynomial to look like itself. */
export function divisions(dimension: 2 | 3, degree: number, count: number): number {
  if (degree <= 1) return 1;
  const within = (total: number): number => (total / Math.max(1, count)) ** (1 / dimension);
  const fine = Math.min(Math.round(within(wanted[dimension])), dimension === 2 ? 8 * degree : 12, 40);
  return Math.max(1, Math.min(Math.max(fine, Math.min(degree, 4)), Math.floor(within(budget[dimension]))));
}
