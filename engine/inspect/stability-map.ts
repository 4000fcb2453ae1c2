// Where (P_k, P_k, [P_j]^d) needs no stabilizer on a shape.
import { leastStableGradient, roundEnergy } from '../element/stability';
import { polynomialGradient } from '../element/weak-gradient';
import { faceGeometry } from '../mesh/geometry';
import { cross, dot, minus, norm, pointAt } from '../mesh/vector';
import type { Task } from '../task';
import type { Cell } from './cell';
import { spuriousModes } from './kernel';

export interface StabilityRow {
  k: number;
  /** For j = 0, 1, … below the least stable j, how many zero-energy modes there are besides the constant. */
  spurious: number[];
  /** The least j with none; null if no j in range will do. */
  leastJ: number | null;
  /** The least j with a safe margin, which is what "auto" takes. */
  safeJ: number | null;
}

/** The papers prove stability from j = k + these on. */
export interface Bounds {
  /** Ye and Zhang, for any polygon or polyhedron: the number of sides. */
  general: number;
  /** Al-Taweel and Wang's Lemma 2.1, for convex polygons with no straight angle; null for other cells. */
  convex: number | null;
}

export function* stabilityRow({ shape }: Cell, k: number): Task<StabilityRow> {
  const { spaces, gradient, safe } = leastStableGradient(shape, k, k);
  const spurious: number[] = [];
  for (let j = 0; j <= gradient.degree; j++) {
    yield { stage: 'Counting zero-energy modes', fraction: j / gradient.degree };
    const count = spuriousModes(roundEnergy(spaces, polynomialGradient(spaces, j), false)).rows;
    if (count === 0) return { k, spurious, leastJ: j, safeJ: safe ? gradient.degree : null };
    spurious.push(count);
  }
  return { k, spurious, leastJ: null, safeJ: null };
}

const STRAIGHT = 1e-9;

export function boundsOf({ shape, sides }: Cell): Bounds {
  const general = sides.length;
  if (shape.dimension === 3) return { general, convex: null };
  const normals = sides.map(({ face }) => pointAt(faceGeometry(shape, face).normal, 2, 0));
  const isConvex = sides.every((_, i) => {
    const [start, end] = sides[(i + 1) % general].corners;
    const next = minus(end, start);
    return dot(next, normals[i]) < -STRAIGHT * norm(next);
  });
  if (!isConvex) return { general, convex: null };
  const isPaired = normals.every((n, i) => normals.some((m, j) => i !== j && norm(cross(n, m)) < STRAIGHT));
  return { general, convex: general - (isPaired ? 3 : 2) };
}
