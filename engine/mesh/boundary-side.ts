// The sides of a boundary, each with a `where` that means it on this mesh and on any finer one.
import { boxSideCondition } from './boundaries';
import { boundingBox } from './geometry';
import type { Mesh } from './mesh';
import { append, boundaryFacesOf, edgeKey, edgesOf, outwardBoundaryFace, perMesh } from './topology';
import { areaVector, boxOf, cornersOf, dot, extentOf, norm, scaled, type Vector } from './vector';

const AXES = ['x', 'y', 'z'];
/** Faces that meet at more than 25° are on different sides. */
const SMOOTH_COSINE = 0.9;

/** No more sides than this are told apart where they have no names. */
const MOST_UNNAMED = 16;

export interface Side {
  where: string;
  faces: number[];
}

interface Facet {
  face: number;
  corners: Vector[];
  normal: Vector;
  /** The points (2D) or edges (3D) that it shares with its neighbours. */
  joints: number[];
}

function facetOf(mesh: Mesh, face: number): Facet {
  const ids = outwardBoundaryFace(mesh, face);
  const corners = cornersOf(mesh.points, mesh.dimension, ids);
  const area = areaVector(corners);
  const joints = mesh.dimension === 2 ? ids : edgesOf(ids).map(([a, b]) => edgeKey(a, b));
  return { face, corners, normal: scaled(area, 1 / norm(area)), joints };
}

function spread(start: Facet, facets: Facet[], joins: (from: Facet, to: Facet) => boolean): Set<Facet> {
  const atJoint = new Map<number, Facet[]>();
  for (const facet of facets) for (const joint of facet.joints) append(atJoint, joint, facet);
  const reached = new Set([start]);
  for (const from of reached) {
    for (const to of from.joints.flatMap((joint) => atJoint.get(joint) ?? [])) if (joins(from, to)) reached.add(to);
  }
  return reached;
}

function written(value: number, within: number): number {
  const digits = Math.ceil(Math.log10(Math.abs(value) / within)) + 1;
  return digits < 1 ? 0 : Number(value.toPrecision(Math.min(digits, 17)));
}

/** The side's box, without the bounds that keep out none of the rivals; undefined if it cannot keep them all out. */
function bounds(side: Set<Facet>, rivals: Facet[], slack: number): string[] | undefined {
  const [low, high] = boxOf([...side].flatMap(({ corners }) => corners));
  let boxes = rivals.map(({ corners }) => boxOf(corners));
  const candidates = AXES.flatMap((name, a) => {
    if (high[a] - low[a] <= slack) return [];
    return [
      { text: `${name} > ${written(low[a] - slack, slack)}`, bars: (box: Vector[]) => box[1][a] < low[a] + slack },
      { text: `${name} < ${written(high[a] + slack, slack)}`, bars: (box: Vector[]) => box[0][a] > high[a] - slack },
    ];
  });
  const needed: string[] = [];
  for (const { text, bars } of candidates) {
    if (boxes.some(bars)) needed.push(text);
    boxes = boxes.filter((box) => !bars(box));
  }
  return boxes.length === 0 ? needed : undefined;
}

/** |n·x − c| < slack, scaled so that a side along an axis reads |x − 1| < slack. */
function nearPlane({ normal, corners }: Facet, reach: number, slack: number): string {
  const lead = normal.reduce((best, n) => (Math.abs(n) > Math.abs(best) * (1 + 1e-9) ? n : best));
  const slopes = normal.map((n) => written(n / lead, slack / reach / 10)) as Vector;
  const terms = slopes.flatMap((slope, a) => (slope === 0 ? [] : slope === 1 ? AXES[a] : `${slope}*${AXES[a]}`));
  const offset = written(-dot(slopes, corners[0]), slack / 10);
  return `abs(${[...terms, ...(offset ? [offset] : [])].join(' + ').replaceAll('+ -', '- ')}) < ${2 * slack}`;
}

const facetsOf = perMesh((mesh) => boundaryFacesOf(mesh).map((face) => facetOf(mesh, face)));

function unnamedSide(mesh: Mesh, face: number): Side {
  const facets = facetsOf(mesh);
  const start = facets.find((facet) => facet.face === face)!;
  const side = (own: Set<Facet>, where: string): Side => ({ where, faces: Array.from(own, (facet) => facet.face) });
  const { min, max } = boundingBox(mesh);
  const reach = Math.hypot(...max.map((x, a) => x - min[a]));
  // Above the noise of a single-precision file, and far below the faces of any refinement.
  const slack = Number(`1e${Math.floor(Math.log10(Math.min(1e-5 * reach, 1e-3 * extentOf(start.corners))))}`);
  const level = dot(start.normal, start.corners[0]);
  const isLevel = ({ corners }: Facet): boolean => corners.every((x) => Math.abs(dot(start.normal, x) - level) < slack);
  const beside = (side: Set<Facet>): Facet[] => facets.filter((facet) => !side.has(facet));

  const smooth = spread(start, facets, (from, to) => dot(from.normal, to.normal) > SMOOTH_COSINE);
  if (![...smooth].every(isLevel)) {
    const rest = beside(smooth);
    if (rest.length === 0) return side(smooth, `x > ${written(min[0] - slack, slack)}`);
    const inside = bounds(smooth, rest, slack);
    if (inside) return side(smooth, inside.join(' and '));
    const holes = bounds(new Set(rest), [...smooth], slack);
    if (holes) return side(smooth, `not (${holes.join(' and ')})`);
  }
  const flat = spread(start, facets, (_, to) => isLevel(to));
  return side(
    flat,
    [nearPlane(start, reach, slack), ...(bounds(flat, beside(flat).filter(isLevel), slack) ?? [])].join(' and '),
  );
}

/**
 * Each face's name: the smallest part that holds it, of the declared ones if any does, and else of the bounding box's
 * sides. A name for the whole boundary tells no sides apart, so it serves only where there are no corners either.
 */
function namesOfFaces(mesh: Mesh, declared: string[]): Map<number, string> {
  const faces = boundaryFacesOf(mesh);
  const isSide = ([name, part]: [string, Int32Array]): boolean =>
    (declared.includes(name) || boxSideCondition(mesh, name) !== undefined) &&
    part.every((face) => mesh.faceCells[2 * face + 1] < 0) &&
    (part.length < faces.length || isRound(mesh));
  const rank = (name: string): number => +declared.includes(name);
  const parts = [...mesh.boundaries].filter(isSide).reverse();
  // Later entries of a map win.
  parts.sort(([a, one], [b, other]) => rank(a) - rank(b) || other.length - one.length);
  return new Map(parts.flatMap(([name, part]) => Array.from(part, (face): [number, string] => [face, name])));
}

/** Whether the boundary is one curve or surface without corners. The coarsest circle turns by 30° at a vertex. */
function isRound(mesh: Mesh): boolean {
  const facets = facetsOf(mesh);
  return spread(facets[0], facets, (from, to) => dot(from.normal, to.normal) > 0.85).size === facets.length;
}

/** The side that holds a boundary face. `declared` are the names that a user or a file gave. */
export function sideOf(mesh: Mesh, face: number, declared: string[]): Side {
  const where = namesOfFaces(mesh, declared).get(face);
  return where === undefined ? unnamedSide(mesh, face) : { where, faces: [...mesh.boundaries.get(where)!] };
}

/** Every boundary face lies in one of these. The last has no `where` if it gathers those that were too many. */
export function sidesOf(mesh: Mesh, declared: string[]): (Side | { where?: undefined; faces: number[] })[] {
  const names = namesOfFaces(mesh, declared);
  const named = new Map<string, number[]>([...mesh.boundaries.keys()].map((name) => [name, []]));
  for (const [face, name] of names) append(named, name, face);
  const left = new Set(boundaryFacesOf(mesh).filter((face) => !names.has(face)));
  const unnamed = new Map<string, number[]>();
  for (const face of left) {
    if (unnamed.size === MOST_UNNAMED) break;
    const { where, faces } = unnamedSide(mesh, face);
    for (const own of [face, ...faces]) if (left.delete(own)) append(unnamed, where, own);
  }
  const sides = [...named, ...unnamed].map(([where, faces]) => ({ where, faces }));
  return [...sides, { faces: [...left] }].filter(({ faces }) => faces.length > 0);
}
