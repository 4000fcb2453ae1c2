// The boundary as a user sees it: in sides, each with the condition that holds on it.
import { group } from 'd3-array';
import type { Solution } from '../analysis/solution';
import { sideOf, sidesOf } from '../mesh/boundary-side';
import type { Mesh } from '../mesh/mesh';
import { append, edgeKey, edgesOf, outwardBoundaryFace, pointsOfFace } from '../mesh/topology';
import { areaVector, cornersOf, dot, extentOf, mean, minus, moved, norm, scaled, type Vector } from '../mesh/vector';
import { faceCandidates } from '../problem/candidates';
import { select } from '../problem/selection';
import type { MeshSpec } from '../spec';

const MOST_LABELS = 24;

/** A connected part of one side, on which one condition holds. */
export interface SidePart {
  /** Selects the whole side. */
  where: string;
  /** The condition's place in the problem's list, or −1 for the default. */
  entry: number;
  /** Near its middle, with the outward normal there. A hole has its centre, and no normal. */
  at: Vector;
  normal: Vector;
  /** Segments: in 2D its edges, and in 3D its rim. */
  outline: Vector[][];
}

export interface Sides {
  parts: SidePart[];
  /** How many faces are left to the default condition. */
  defaulted: number;
  /** For each listed condition, how many faces it selects, and the later ones that take any of those from it. */
  entries: { selected: number; held: number; takenBy: number[] }[];
}

/** The names that the user or a file gave, which mean more than the sides of the bounding box. */
export function declaredNames(spec: MeshSpec): string[] {
  if ('cells' in spec) return spec.boundaries?.map(({ name }) => name) ?? [];
  if ('family' in spec && spec.domain === 'slit-square') return ['slit'];
  if ('family' in spec && spec.domain === 'l-shape') return ['corner'];
  if (!('family' in spec) || typeof spec.domain !== 'object' || !('outline' in spec.domain)) return [];
  const { outline, holes = [] } = spec.domain;
  return [...(Array.isArray(outline) ? [] : ['outer']), ...holes.map((_, i) => `hole${i + 1}`)];
}

function entriesOfFaces({ problem }: Solution): Map<number, number> {
  return new Map(
    [...problem.sides, ...problem.innerSides].map(({ face, condition }) => [
      face,
      Number(/^problem\.boundary\.(\d+)/.exec(condition.field)?.[1] ?? -1),
    ]),
  );
}

function connectedParts(mesh: Mesh, faces: number[]): number[][] {
  const atPoint = new Map<number, number[]>();
  for (const face of faces) for (const id of pointsOfFace(mesh, face)) append(atPoint, id, face);
  const left = new Set(faces);
  return faces.flatMap((start) => {
    if (!left.delete(start)) return [];
    const part = [start];
    for (const face of part) {
      for (const id of pointsOfFace(mesh, face)) part.push(...atPoint.get(id)!.filter((next) => left.delete(next)));
    }
    return [part];
  });
}

function outlineOf(mesh: Mesh, faces: number[]): Vector[][] {
  const loops = faces.map((face) => pointsOfFace(mesh, face));
  const edges = (): number[][] =>
    [...group(loops.flatMap(edgesOf), ([a, b]) => edgeKey(a, b)).values()].filter((uses) => uses.length === 1).flat();
  return (mesh.dimension === 2 ? loops : edges()).map((ids) => cornersOf(mesh.points, mesh.dimension, ids));
}

/** The centre of a flat part or of a hole; else that of the face nearest to it, or of an upper face if it is closed. */
function middleOf(mesh: Mesh, faces: number[]): Pick<SidePart, 'at' | 'normal'> {
  const facets = faces.map((face) => {
    const corners = cornersOf(mesh.points, mesh.dimension, outwardBoundaryFace(mesh, face));
    return { centre: mean(corners), area: areaVector(corners) };
  });
  const total = facets.reduce((sum, { area }) => sum + norm(area), 0);
  const [{ centre: first }] = facets;
  const centre = facets.reduce((sum, own) => moved(sum, norm(own.area) / total, minus(own.centre, first)), first);
  const flatness = norm(facets.reduce((sum: Vector, { area }) => moved(sum, 1 / total, area), [0, 0, 0]));
  const enclosed = facets.reduce((sum, own) => sum + dot(own.area, minus(own.centre, centre)), 0);
  if (flatness < 1e-6 && enclosed < 0) return { at: centre, normal: [0, 0, 0] };
  const reach = extentOf(facets.map((own) => own.centre));
  const aim = flatness < 0.1 ? moved(centre, reach, mesh.dimension === 2 ? [0, 1, 0] : [0, 0, 1]) : centre;
  const nearest = facets.reduce((a, b) => (norm(minus(b.centre, aim)) < norm(minus(a.centre, aim)) ? b : a));
  return { at: flatness > 0.999 ? centre : nearest.centre, normal: scaled(nearest.area, 1 / norm(nearest.area)) };
}

function partOf(mesh: Mesh, where: string, entry: number, faces: number[]): SidePart {
  return { where, entry, ...middleOf(mesh, faces), outline: outlineOf(mesh, faces) };
}

export function describeSides(u: Solution): Sides {
  const { mesh } = u.space;
  const { problem } = u.scenario;
  const entryOf = entriesOfFaces(u);
  const parts = sidesOf(mesh, declaredNames(u.scenario.mesh))
    .flatMap(({ where, faces }) =>
      [...group(faces, (face) => entryOf.get(face)!)].flatMap(([entry, own]) =>
        where === undefined ? [] : connectedParts(mesh, own).map((part) => ({ where, entry, part })),
      ),
    )
    .slice(0, MOST_LABELS)
    .map(({ where, entry, part }) => partOf(mesh, where, entry, part));
  const candidates = faceCandidates(mesh);
  const entries = (problem.boundary ?? []).map(({ where }, i) => {
    const holders = Array.from(select(problem, candidates, where, '').ids, (face) => entryOf.get(face) ?? -1);
    const takers = holders.filter((entry) => entry > i);
    const held = holders.filter((entry) => entry === i).length;
    return { selected: held + takers.length, held, takenBy: [...new Set(takers)].sort((a, b) => a - b) };
  });
  return { parts, entries, defaulted: [...entryOf.values()].filter((entry) => entry < 0).length };
}

/** The whole side that a boundary face lies on, with that face's condition. */
export function sideAt(u: Solution, face: number): SidePart {
  const { mesh } = u.space;
  const { where, faces } = sideOf(mesh, face, declaredNames(u.scenario.mesh));
  const own = connectedParts(mesh, faces).find((part) => part.includes(face))!;
  return { ...partOf(mesh, where, entriesOfFaces(u).get(face)!, faces), ...middleOf(mesh, own) };
}
