// The band Lanczos process for an operator T = S M, where S and M are symmetric and M is semidefinite.
import type { Task } from '../task';
import { symmetricEigen } from './eigen';
import { zeros } from './matrix';
import { dot, scale } from './vector';
import type { VectorList } from './vector-list';

export interface Pencil {
  size: number;
  /** M x */
  weigh(x: Float64Array): Float64Array;
  /** S y */
  solve(y: Float64Array): Task<Float64Array>;
}

export interface RitzPair {
  value: number;
  /** As a share of the value. */
  residual: number;
  coordinates: Float64Array;
}

/** What is left of a vector after cancelling to this share of it is round-off. */
export const CANCELLED = 1e-10;
/** Of a vector's part in the basis, as a share of it: below the first it stays, and below the second M x need not follow. */
const [ORTHOGONAL, NEARLY_ORTHOGONAL] = [1e-13, 1e-11];

/** A basis that is orthonormal in M's inner product, and orthogonal to some known vectors, with T's matrix in it. */
export class KrylovSpace {
  private readonly pencil: Pencil;
  /** The known vectors, and then the basis. */
  private readonly vectors: VectorList;
  private readonly knownCount: number;
  /** M q for the last vectors of the basis, to which T has not been applied yet. */
  private readonly waiting: Float64Array[] = [];
  /** For each of the others, the coordinates of T q. */
  private readonly columns: number[][] = [];
  /** About the norm of T. */
  private size: number;

  constructor(pencil: Pencil, known: VectorList, size: number) {
    this.pencil = pencil;
    this.vectors = known;
    this.knownCount = known.length;
    this.size = size;
  }

  get isExhausted(): boolean {
    return this.waiting.length === 0;
  }

  /** Before the first step. It takes over x. */
  addStart(x: Float64Array): void {
    this.append(x);
  }

  /** Returns the length of what was new in x. That counts as 0 if it is round-off beside `size`, or else beside x. */
  private append(x: Float64Array, size?: number): number {
    let weighted = this.pencil.weigh(x);
    let length = Math.sqrt(Math.max(0, dot(x, weighted)));
    const least = CANCELLED * (size ?? length);
    // A pass that cancels much leaves its own round-off, which one more removes.
    for (let pass = 0, before = Infinity; pass < 3 && length < 0.7 * before; pass++) {
      const factors = this.vectors.dotsWith(weighted);
      const share = Math.hypot(...factors) / length;
      if (share > ORTHOGONAL) this.vectors.subtractFrom(x, factors);
      if (!(share > NEARLY_ORTHOGONAL)) break;
      weighted = this.pencil.weigh(x);
      [before, length] = [length, Math.sqrt(Math.max(0, dot(x, weighted)))];
    }
    if (!(length > least)) return 0;
    this.vectors.push(scale(x, 1 / length));
    this.waiting.push(scale(weighted, 1 / length));
    return length;
  }

  /** Applies T to one more vector. */
  *step(): Task<void> {
    const { waiting, columns } = this;
    const at = columns.length;
    const next = yield* this.pencil.solve(waiting[0]);
    const column = [...columns.map((earlier) => earlier[at] ?? 0), ...waiting.map((weighted) => dot(weighted, next))];
    waiting.shift();
    const first = Math.max(0, column.findIndex(Boolean));
    this.vectors.subtractFrom(next, column.slice(first), this.knownCount + first);
    this.size = Math.max(this.size, column[at]);
    const length = this.append(next, this.size);
    columns.push(length > 0 ? [...column, length] : column);
  }

  /** The largest first. */
  ritzPairs(): RitzPair[] {
    const { columns, waiting } = this;
    const size = columns.length;
    const matrix = zeros(size, size);
    columns.forEach((column, j) =>
      matrix.data.set(
        Array.from({ length: size }, (_, i) => column[i] ?? 0),
        j * size,
      ),
    );
    const outside = waiting.map((_, i) => Float64Array.from(columns, (column) => column[size + i] ?? 0));
    const { values, vectors } = symmetricEigen(matrix);
    return Array.from(values, (value, i) => {
      const coordinates = vectors.data.slice(i * size, (i + 1) * size);
      return {
        value,
        coordinates,
        residual: Math.hypot(...outside.map((row) => dot(row, coordinates))) / Math.abs(value),
      };
    }).reverse();
  }

  /**
   * For a space with one start and no Ritz value above `value`: the largest part that the start can have in
   * eigenvectors above it. The last vector is p(T) times the start and has length 1, and p rises from there on.
   */
  mostHiddenAbove(value: number): number {
    let [before, now] = [0, 1];
    this.columns.forEach((column, j) => {
      [before, now] = [now, ((value - column[j]) * now - (column[j - 1] ?? 0) * before) / (column[j + 1] ?? 0)];
    });
    return 1 / Math.abs(now);
  }

  vectorOf(coordinates: ArrayLike<number>): Float64Array {
    const factors = Array.from(coordinates, (coordinate) => -coordinate);
    return this.vectors.subtractFrom(new Float64Array(this.pencil.size), factors, this.knownCount);
  }
}
