// Delaunay refinement: cut the sides until no point crowds them, and add the circumcentres of poor triangles.
import Constrainautor from '@kninnug/constrainautor';
import { Delaunay } from 'd3-delaunay';
import { widthOfRing } from '../../mesh/families/box';
import { seededRandom } from '../../mesh/families/random';
import { append, directedKey, edgesOf } from '../../mesh/topology';
import { boxOf, dot, mean, minus, moved, turn, type Vector } from '../../mesh/vector';
import type { Task } from '../../task';
import { angleAt, distance, distanceToSegment, encloses, segmentsOf } from '../plane';
import { nearby, sidesWithin } from './nearby';
import type { Outline } from './outline';

const LEAST_GOOD_ANGLE = (25 * Math.PI) / 180;
/** In cell sizes: the largest circumradius, and the room between the boundary and the first inner points. */
const LARGEST_RADIUS = 0.8;
const MARGIN = 0.55;
const SMOOTHING_ROUNDS = 3;
const MOST_ROUNDS = 80;

/** A piece of the boundary, with the domain on its left. */
interface Segment {
  from: number;
  to: number;
}

interface Triangulation {
  /** No point lies in the circle that has a boundary edge as its diameter. */
  points: Vector[];
  triangles: number[][];
}

function circumcentre([a, b, c]: Vector[]): Vector {
  const [u, v] = [minus(b, a), minus(c, a)];
  const twice = 2 * (u[0] * v[1] - u[1] * v[0]);
  const [uu, vv] = [dot(u, u), dot(v, v)];
  return [a[0] + (v[1] * uu - u[1] * vv) / twice, a[1] + (u[0] * vv - v[0] * uu) / twice, 0];
}

/** Negative for a clockwise triangle. */
function leastAngle(a: Vector, b: Vector, c: Vector): number {
  return Math.sign(turn(a, b, c, [0, 0, 1])) * Math.min(angleAt(a, b, c), angleAt(b, c, a), angleAt(c, a, b));
}

/** Points far around a domain, which keep its straight sides off the convex hull. */
export function frameAround(ring: Vector[]): Vector[] {
  const [centre, reach] = [mean(boxOf(ring)), 4 * widthOfRing(ring)];
  return [-1, 1].flatMap((x) => [-1, 1].map((y) => moved(centre, reach, [x, y, 0])));
}

class Refinement {
  readonly points: Vector[];
  private readonly cornerCount: number;
  private readonly frame: Vector[];
  private readonly size: number;
  private readonly segments: Segment[] = [];
  /** For each point inside a side, the corners at that side's ends. */
  private readonly ends = new Map<number, number[]>();

  constructor(outline: Outline, size: number) {
    this.points = outline.flat();
    this.cornerCount = this.points.length;
    this.frame = frameAround(outline[0]);
    this.size = size;
    for (const [a, b] of outline.flatMap(segmentsOf)) {
      const ends = [this.points.indexOf(a), this.points.indexOf(b)];
      const count = Math.max(1, Math.round(distance(a, b) / size));
      let last: Segment = { from: ends[0], to: ends[1] };
      this.segments.push(last);
      for (let left = count; left > 1; left--) last = this.cut(last, 1 / left);
    }
  }

  /** Returns the second part. */
  private cut(segment: Segment, share: number): Segment {
    const { from, to } = segment;
    const id = this.points.push(moved(this.points[from], share, minus(this.points[to], this.points[from]))) - 1;
    this.ends.set(id, this.ends.get(from) ?? this.ends.get(to) ?? [from, to]);
    segment.to = id;
    this.segments.push({ from: id, to });
    return this.segments.at(-1)!;
  }

  /** Beside a corner the cut is at a power of two from it, so that its two sides do not crowd each other for ever. */
  private halve(segment: Segment): void {
    const length = distance(this.points[segment.from], this.points[segment.to]);
    const share = 2 ** Math.round(Math.log2(length / 2)) / length;
    const [starts, stops] = [segment.from < this.cornerCount, segment.to < this.cornerCount];
    this.cut(segment, starts === stops ? 0.5 : starts ? share : 1 - share);
  }

  private crowds([x, y]: Vector, { from, to }: Segment): boolean {
    const [a, b] = [this.points[from], this.points[to]];
    return (a[0] - x) * (b[0] - x) + (a[1] - y) * (b[1] - y) < 0;
  }

  /** Finds which of the present segments a point crowds. */
  private crowding(): (point: Vector) => Segment[] {
    const endsOf = ({ from, to }: Segment): Vector[] => [this.points[from], this.points[to]];
    const near = nearby(this.segments, endsOf, ([a, b]) => distance(a, b) / 2);
    return (point) => near([point]).filter((segment) => this.crowds(point, segment));
  }

  private clearSides(): void {
    for (let isClear = false; !isClear;) {
      const found = new Set(this.points.flatMap(this.crowding()));
      const crowded = this.segments.filter((segment) => found.has(segment));
      crowded.forEach((segment) => this.halve(segment));
      isClear = crowded.length === 0;
    }
  }

  /** The triangles inside the domain, counter-clockwise. */
  triangulate(): number[][] {
    this.clearSides();
    const coords = Float64Array.from([...this.points, ...this.frame].flatMap(([x, y]) => [x, y]));
    const { triangles, halfedges, hull } = new Delaunay(coords);
    const constraints = this.segments.map(({ from, to }): [number, number] => [from, to]);
    new Constrainautor({ coords, triangles, halfedges, hull }).constrainAll(constraints);

    // The library's triangles are clockwise, so an inner one runs against its segment.
    const walls = new Set(this.segments.map(({ from, to }) => directedKey(to, from)));
    const isWall = (edge: number): boolean =>
      walls.has(directedKey(triangles[edge], triangles[edge % 3 === 2 ? edge - 2 : edge + 1]));
    const inside = new Set([...triangles.keys()].filter(isWall).map((edge) => edge - (edge % 3)));
    for (const first of inside) {
      for (const edge of [first, first + 1, first + 2]) {
        if (!isWall(edge)) inside.add(halfedges[edge] - (halfedges[edge] % 3));
      }
    }
    return [...inside].map((first) => [triangles[first], triangles[first + 2], triangles[first + 1]]);
  }

  /** Moves each inner point to the mean of its neighbours, if that widens the least angle there and crowds no side. */
  smooth(triangles: number[][]): void {
    const rims = new Map<number, number[][]>();
    for (const [a, b, c] of triangles) {
      append(rims, a, [b, c]);
      append(rims, b, [c, a]);
      append(rims, c, [a, b]);
    }
    const crowdedBy = this.crowding();
    for (const [id, edges] of rims) {
      if (id < this.cornerCount || this.ends.has(id)) continue;
      const rim = edges.map((edge) => edge.map((end) => this.points[end]));
      const quality = (point: Vector): number => Math.min(...rim.map(([a, b]) => leastAngle(point, a, b)));
      const centre = mean(rim.map(([a]) => a));
      if (quality(centre) <= quality(this.points[id])) continue;
      if (crowdedBy(centre).length === 0) this.points[id] = centre;
    }
  }

  /** Whether an edge cuts across a sharp corner of the domain, where no new point can help. */
  private spansCorner(a: number, b: number): boolean {
    const corner = this.ends.get(a)?.find((id) => this.ends.get(b)?.includes(id));
    if (corner === undefined || this.ends.get(a) === this.ends.get(b)) return false;
    const [apex, p, q] = [corner, a, b].map((id) => this.points[id]);
    return angleAt(apex, p, q) < 2 * LEAST_GOOD_ANGLE && Math.abs(distance(apex, p) / distance(apex, q) - 1) < 0.01;
  }

  /** Returns whether any triangle was poor. */
  improve(triangles: number[][]): boolean {
    const added: Vector[] = [];
    const crowded = new Set<Segment>();
    for (const triangle of triangles) {
      const length = ([a, b]: number[]): number => distance(this.points[a], this.points[b]);
      const [shortest] = edgesOf(triangle).sort((e, f) => length(e) - length(f));
      const centre = circumcentre(triangle.map((id) => this.points[id]));
      const radius = distance(centre, this.points[triangle[0]]);
      const isThin = length(shortest) < 2 * radius * Math.sin(LEAST_GOOD_ANGLE) && !this.spansCorner(...shortest);
      if (!isThin && radius <= LARGEST_RADIUS * this.size) continue;
      if (added.some((point) => distance(point, centre) < radius)) continue;
      const sides = this.segments.filter((segment) => this.crowds(centre, segment));
      if (sides.length === 0) added.push(centre);
      for (const side of sides) crowded.add(side);
    }
    this.points.push(...added);
    for (const segment of crowded) this.halve(segment);
    return added.length + crowded.size > 0;
  }
}

/** The points of an equilateral lattice that lie well inside, each displaced by up to `jitter` cell sizes. */
function innerPoints(outline: Outline, size: number, jitter: number, seed: number): Vector[] {
  const [low, high] = boxOf(outline[0]);
  const [width, height] = minus(high, low);
  const [columns, rows] = [Math.round(width / size), Math.round(height / size / Math.sin(Math.PI / 3))];
  const random = seededRandom(seed);
  const near = sidesWithin(outline.flatMap(segmentsOf), MARGIN * size);
  const points: Vector[] = [];
  for (let row = 1; row < rows; row++) {
    for (let column = (row % 2) / 2; column < columns; column++) {
      const exact: Vector = [low[0] + (width * column) / columns, low[1] + (height * row) / rows, 0];
      points.push(moved(exact, jitter * size, [2 * random() - 1, 2 * random() - 1, 0]));
    }
  }
  return points.filter(
    (point) =>
      outline.every((ring, i) => encloses(ring, point) === (i === 0)) &&
      near([point]).every(([a, b]) => distanceToSegment(point, a, b) > MARGIN * size),
  );
}

/** Triangles with sides of about `size`, and smaller where the outline has finer detail. */
export function* triangulateDomain(
  outline: Outline,
  size: number,
  jitter: number,
  seed: number = 1,
): Task<Triangulation> {
  const refinement = new Refinement(outline, size);
  refinement.points.push(...innerPoints(outline, size, jitter, seed));
  function* smooth(): Task<void> {
    for (let round = 0; round < SMOOTHING_ROUNDS; round++) {
      yield { stage: 'Meshing', fraction: round / SMOOTHING_ROUNDS };
      refinement.smooth(refinement.triangulate());
    }
  }
  yield* smooth();
  for (let round = 0; round < MOST_ROUNDS && refinement.improve(refinement.triangulate()); round++) {
    yield { stage: 'Meshing', fraction: round / MOST_ROUNDS };
  }
  yield* smooth();
  return { points: refinement.points, triangles: refinement.triangulate() };
}
