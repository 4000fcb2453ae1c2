import type { Mesh } from '../mesh/mesh';
import type { BoundingFrame, Range, Surface, Vector } from './picture';

let spare: ArrayBuffer[] = [];

/** For the next picture to write in, where their sizes fit. New memory takes longer to page in than to fill. */
export function offerBuffers(buffers: ArrayBuffer[]): void {
  spare = buffers;
}

type Kind<T> = { new (length: number): T; new (buffer: ArrayBuffer): T };

/** A typed array that grows. */
export class Growing<T extends Float32Array | Int32Array | Uint32Array> {
  data: T;
  length = 0;
  private readonly kind: Kind<T>;

  constructor(kind: Kind<T>) {
    this.kind = kind;
    this.data = new kind(0);
  }

  /** Makes sure of room for `count` more numbers. */
  reserve(count: number): void {
    if (this.length + count <= this.data.length) return;
    const length = Math.max(this.length + count, 2 * this.data.length);
    const fitting = spare.findIndex(({ byteLength }) => byteLength === 4 * length);
    const data = fitting < 0 ? new this.kind(length) : (new this.kind(spare.splice(fitting, 1)[0]).fill(0) as T);
    data.set(this.data);
    this.data = data;
  }

  /** Lengthens the array, and returns where the new numbers start. Read `data` only afterwards. */
  extend(count: number): number {
    this.reserve(count);
    return (this.length += count) - count;
  }

  push(...numbers: number[]): void {
    const at = this.extend(numbers.length);
    for (let i = 0; i < numbers.length; i++) this.data[at + i] = numbers[i];
  }

  finish(): T {
    return this.length === this.data.length ? this.data : (this.data.slice(0, this.length) as T);
  }
}

export type Floats = Growing<Float32Array>;

export function floats(): Floats {
  return new Growing<Float32Array>(Float32Array);
}

export class SurfaceWriter {
  readonly points = floats();
  readonly slopes = floats();
  readonly owners = new Growing<Int32Array>(Int32Array);
  readonly triangles = new Growing<Uint32Array>(Uint32Array);

  reserve(points: number, triangles: number): void {
    this.points.reserve(4 * points);
    this.slopes.reserve(3 * points);
    this.owners.reserve(points);
    this.triangles.reserve(3 * triangles);
  }

  /** Adds some points of one owner, and returns the number of the first. */
  extend(count: number, owner: number): number {
    this.points.extend(4 * count);
    this.slopes.extend(3 * count);
    const first = this.owners.extend(count);
    this.owners.data.fill(owner, first, first + count);
    return first;
  }

  finish(): Surface {
    const { points, slopes, owners, triangles } = this;
    return { points: points.finish(), slopes: slopes.finish(), owners: owners.finish(), triangles: triangles.finish() };
  }
}

/** Follows the range of the values drawn, and says how to store them so that single precision tells them apart. */
export class ValueRange {
  min = Infinity;
  max = -Infinity;
  /** The first value seen, unless one is given. */
  origin: number;
  readonly unit: number;
  private readonly isOriginGiven: boolean;

  constructor(unit: number, origin?: number) {
    this.unit = unit;
    this.origin = origin ?? 0;
    this.isOriginGiven = origin !== undefined;
  }

  include(values: ArrayLike<number>): void {
    let { min, max } = this;
    if (min > max && !this.isOriginGiven && Number.isFinite(values[0])) this.origin = values[0];
    for (let i = 0; i < values.length; i++) {
      if (values[i] < min) min = values[i];
      if (values[i] > max) max = values[i];
    }
    Object.assign(this, { min, max });
  }

  store(value: number): number {
    return (value - this.origin) / this.unit;
  }

  get range(): Range {
    return [this.min, this.max];
  }
}

/** The least and the greatest of one coordinate of some points. */
export function extentOf(points: Float64Array, dimension: number, axis: number): Range {
  let [low, high] = [Infinity, -Infinity];
  for (let i = axis; i < points.length; i += dimension) {
    if (points[i] < low) low = points[i];
    if (points[i] > high) high = points[i];
  }
  return [low, high];
}

export function frameOf({ dimension, points }: Mesh): BoundingFrame {
  const extents = [0, 1, 2].map((axis) => (axis < dimension ? extentOf(points, dimension, axis) : [0, 0]));
  const size = Math.max(...extents.map(([low, high]) => high - low));
  return {
    centre: extents.map(([low, high]) => (low + high) / 2) as Vector,
    size,
    half: extents.map(([low, high]) => (high - low) / 2 / size) as Vector,
  };
}

/** Adds a point of the mesh, with no value: in 2D it lies on the floor. */
export function pushMeshPoint(
  to: Floats,
  { dimension, points }: Mesh,
  { centre, size }: BoundingFrame,
  point: number,
): void {
  const at = to.extend(4);
  for (let a = 0; a < dimension; a++) to.data[at + a] = (points[point * dimension + a] - centre[a]) / size;
}
