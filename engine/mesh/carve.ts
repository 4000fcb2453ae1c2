import { inputError } from '../fault';
import { depth, starCentre, type Wall, wallOf } from './star';
import { directedKey, edgeKey, edgesOf } from './topology';
import { triangulate } from './triangulate';
import { areaVector, dot, mean, minus, moved, scaled, turn, type Vector } from './vector';

/** A facet as one solid has it: `sign` is +1 if the facet's own normal points out of the solid. */
interface Side {
  facet: number;
  sign: number;
}

interface StarPiece {
  sides: Side[];
  centre: Vector;
}

/** Depths below this count as zero. */
const ON_PLANE = 1e-7;
/** Blends of the two walls at a reflex edge that are tried as knives: each wall itself, and planes between. */
const BLENDS = [0, 1, 0.5, 0.3, 0.7];
const MAX_LEVELS = 64;

/**
 * Slices polyhedra through their reflex edges until the pieces are star-shaped. Facets and edges remember how they
 * were split, so that every solid that shares one sees the same parts, and all stay conforming.
 */
export class Carving {
  /** Grows as edges are split. */
  private readonly points: Vector[];
  private readonly loops: number[][];
  private readonly parts = new Map<number, number[]>();
  private readonly splitPoints = new Map<number, number>();

  constructor(points: Vector[], faces: number[][]) {
    this.points = points;
    this.loops = [...faces];
  }

  /** The facets that now make up a facet, all turning as it does. */
  partsOf(facet: number): number[] {
    return this.parts.get(facet)?.flatMap((part) => this.partsOf(part)) ?? [facet];
  }

  /** A facet's points, with those that have since been put on its edges. */
  loopOf(facet: number): number[] {
    const along = (a: number, b: number): number[] => {
      const between = this.splitPoints.get(edgeKey(a, b));
      return between === undefined ? [a] : [...along(a, between), ...along(between, b)];
    };
    return edgesOf(this.loops[facet]).flatMap(([a, b]) => along(a, b));
  }

  current(sides: Side[]): Side[] {
    return sides.flatMap(({ facet, sign }) => this.partsOf(facet).map((part) => ({ facet: part, sign })));
  }

  outwardLoop({ facet, sign }: Side): number[] {
    return sign > 0 ? this.loopOf(facet) : this.loopOf(facet).reverse();
  }

  carve(solid: Side[], level: number = 0): StarPiece[] {
    const sides = this.current(solid);
    const loops = sides.map((side) => this.outwardLoop(side));
    const vertices = this.cornersOf([...new Set(loops.flat())]);
    const walls = loops.map((loop) => wallOf(this.cornersOf(loop), vertices));
    const centre = starCentre(vertices, walls);
    if (centre) return [{ sides, centre }];
    for (const knife of level < MAX_LEVELS ? this.knives(loops, walls, vertices) : []) {
      const pieces = this.slice(sides, knife);
      if (pieces) return pieces.flatMap((piece) => this.carve(piece, level + 1));
    }
    throw inputError(
      'mesh',
      'A non-convex cell is too intricate to be cut into tetrahedra. Split it into simpler cells.',
    );
  }

  private cornersOf(ids: number[]): Vector[] {
    return ids.map((id) => this.points[id]);
  }

  /** Planes through reflex edges; first those that keep clear of other vertices, and so leave no slivers. */
  private knives(loops: number[][], walls: Wall[], vertices: Vector[]): Wall[] {
    const owners = ownersOfEdges(loops);
    const knives: { knife: Wall; merit: number }[] = [];
    loops.forEach((loop, f) => {
      for (const [a, b] of edgesOf(loop)) {
        const g = owners.get(directedKey(b, a))!;
        if (g < f) continue;
        const [p, q] = this.cornersOf([a, b]);
        // A step from the edge into face g leaves the cell's side of face f just if the edge is reflex.
        const beyond = this.triangleAt(loops[g], b, a);
        if (depth(walls[f], beyond) > -10 * ON_PLANE) continue;
        for (const blend of BLENDS) {
          const inward = moved(scaled(walls[f].inward, 1 - blend), -blend, walls[g].inward);
          const depths = vertices.map((vertex) => dot(inward, minus(vertex, p)));
          const range = Math.max(...depths) - Math.min(...depths);
          const clearance = Math.min(...depths.map((d) => Math.abs(d) / range).filter((d) => d > ON_PLANE));
          const knife = { point: mean([p, q]), inward: scaled(inward, 1 / range) };
          knives.push({ knife, merit: Math.round(1e4 * clearance * (blend % 1 === 0 ? 2 : 1)) });
        }
      }
    });
    return knives.sort((a, b) => b.merit - a.merit).map(({ knife }) => knife);
  }

  /** The far corner of the triangle of a facet that stands on its edge from a to b. */
  private triangleAt(loop: number[], a: number, b: number): Vector {
    const triangle = triangulate(this.cornersOf(loop), loop).find((ids) => ids.includes(a) && ids.includes(b))!;
    return this.points[triangle.find((id) => id !== a && id !== b)!];
  }

  /** The pieces on both sides of a plane; nothing, and no change, if its section has a hole or a pinch. */
  private slice(solid: Side[], knife: Wall): Side[][] | undefined {
    const [pointCount, facetCount] = [this.points.length, this.loops.length];
    const sideOf = (id: number): number => {
      const height = id < pointCount ? depth(knife, this.points[id]) : 0;
      return Math.abs(height) > ON_PLANE ? Math.sign(height) : 0;
    };
    for (const { facet } of solid) this.splitFacet(facet, knife, sideOf);
    const behind: Side[] = [];
    const ahead: Side[] = [];
    for (const side of this.current(solid)) {
      const loop = this.outwardLoop(side);
      const where = loop.map(sideOf).find(Boolean) ?? -dot(areaVector(this.cornersOf(loop)), knife.inward);
      (where > 0 ? ahead : behind).push(side);
    }
    const caps = ahead.length > 0 && behind.length > 0 ? this.capsOf(behind, knife) : undefined;
    for (const cap of caps ?? []) {
      const facet = this.loops.push(cap) - 1;
      behind.push({ facet, sign: 1 });
      ahead.push({ facet, sign: -1 });
    }
    const halves = caps && [behind, ahead].map((half) => this.shellsOf(half));
    if (halves?.every((shells) => shells !== undefined)) return halves.flat();

    this.points.length = pointCount;
    this.loops.length = facetCount;
    for (const [facet, parts] of this.parts) if (parts[0] >= facetCount) this.parts.delete(facet);
    for (const [edge, id] of this.splitPoints) if (id >= pointCount) this.splitPoints.delete(edge);
    return undefined;
  }

  private splitFacet(facet: number, knife: Wall, sideOf: (id: number) => number): void {
    const whole = this.loopOf(facet);
    if (!whole.some((id) => sideOf(id) > 0) || !whole.some((id) => sideOf(id) < 0)) return;
    for (const [a, b] of edgesOf(whole)) {
      if (sideOf(a) * sideOf(b) >= 0) continue;
      const [p, q] = this.cornersOf([a, b]);
      const share = depth(knife, p) / (depth(knife, p) - depth(knife, q));
      this.splitPoints.set(edgeKey(a, b), this.points.push(moved(p, share, minus(q, p))) - 1);
    }
    const parts = this.splitLoop(this.loopOf(facet), sideOf).map((loop) => this.loops.push(loop) - 1);
    this.parts.set(facet, parts);
  }

  /** Splits a polygon along chords between its points on the plane, until no part lies on both sides. */
  private splitLoop(loop: number[], sideOf: (id: number) => number): number[][] {
    if (!loop.some((id) => sideOf(id) > 0) || !loop.some((id) => sideOf(id) < 0)) return [loop];
    const corners = this.cornersOf(loop);
    const normal = areaVector(corners);
    const onPlane = [...loop.keys()].filter((i) => sideOf(loop[i]) === 0);
    const direction = minus(corners[onPlane[1]], corners[onPlane[0]]);
    onPlane.sort((i, j) => dot(minus(corners[i], corners[j]), direction));
    for (let k = 1; k < onPlane.length; k++) {
      const [i, j] = [Math.min(onPlane[k - 1], onPlane[k]), Math.max(onPlane[k - 1], onPlane[k])];
      const halves = [loop.slice(i, j + 1), [...loop.slice(j), ...loop.slice(0, i + 1)]];
      // A chord outside the polygon leaves one half turning the wrong way.
      if (halves.every((half) => half.length > 2 && dot(areaVector(this.cornersOf(half)), normal) > 0)) {
        return halves.flatMap((half) => this.splitLoop(half, sideOf));
      }
    }
    return [loop];
  }

  /** The polygons that close the part behind the knife. */
  private capsOf(behind: Side[], knife: Wall): number[][] | undefined {
    const loops = behind.map((side) => this.outwardLoop(side));
    const owners = ownersOfEdges(loops);
    const next = new Map<number, number>();
    for (const [a, b] of loops.flatMap(edgesOf)) {
      if (owners.has(directedKey(b, a))) continue;
      if (next.has(b)) return undefined;
      next.set(b, a);
    }
    const caps: number[][] = [];
    for (const start of next.keys()) {
      const cap: number[] = [];
      for (let id = start; next.has(id);) {
        cap.push(id);
        id = next.get(id)!;
        next.delete(cap.at(-1)!);
      }
      if (!this.isSound(cap, knife.inward)) return undefined;
      caps.push(cap);
    }
    return caps;
  }

  /** Whether a polygon turns about `normal` and can be cut into triangles of real area. */
  private isSound(loop: number[], normal: Vector): boolean {
    const area = dot(areaVector(this.cornersOf(loop)), normal);
    return (
      area > 0 &&
      triangulate(this.cornersOf(loop), loop).every(
        ([a, b, c]) => turn(this.points[a], this.points[b], this.points[c], normal) > ON_PLANE * area,
      )
    );
  }

  /** Sorts facets into connected surfaces; nothing if two surfaces meet along an edge. */
  private shellsOf(sides: Side[]): Side[][] | undefined {
    const loops = sides.map((side) => this.outwardLoop(side));
    const owners = ownersOfEdges(loops);
    if (owners.size < loops.flat().length) return undefined;
    const left = new Set(sides.keys());
    const shells: Side[][] = [];
    for (const first of left) {
      const shell = new Set([first]);
      for (const f of shell) {
        left.delete(f);
        for (const [a, b] of edgesOf(loops[f])) shell.add(owners.get(directedKey(b, a))!);
      }
      shells.push([...shell].map((f) => sides[f]));
    }
    return shells;
  }
}

function ownersOfEdges(loops: number[][]): Map<number, number> {
  return new Map(loops.flatMap((loop, f) => edgesOf(loop).map(([a, b]) => [directedKey(a, b), f] as const)));
}
