import { inputError } from '../fault';
import type { InlineMesh } from '../scenario/types';
import { boxSides, nameBoundaries, nameBoxSides } from './boundaries';
import { connectPolygons, connectPolyhedra, packPolygons, packPolyhedra } from './connect';
import { checkContacts, findHangingNodes } from './input/contacts';
import { flatten } from './input/flatten';
import { polygonFlaw } from './input/polygon';
import { checkFaces, orientFaces, splitIfWarped } from './input/polyhedron';
import { checkCount, counted, type MeshInput, readLoops } from './input/read';
import { weld } from './input/weld';
import { MAX_SIDES } from './limits';
import type { Dimension, Mesh } from './mesh';
import { polygonOf } from './shape';
import { append, edgeKey, edgesOf, faceKey, outwardFaces, pointsOfFace } from './topology';
import { areaVector, type Vector } from './vector';

export type { MeshInput };

/** A mesh on its way in, with what is needed to speak of it in the input's numbers. */
interface Draft {
  points: Vector[];
  inputIds: number[];
  /** Each as loops of points: one for a polygon, one a face for a polyhedron. */
  cells: number[][][];
  inputCells: number[];
  /** The pieces of the faces that mending has split, by `faceKey`. */
  pieces: Map<string, number[][]>;
  notes: string[];
}

/** Checks a user's mesh, mends what has one meaning and says so in `notes`, and refuses the rest. */
export function buildMesh(input: MeshInput): { mesh: Mesh; notes: string[] } {
  const notes: string[] = [];
  const { solid, loops } = readLoops(input);
  const { points, newIds, inputIds } = weld(input.points, loops, notes);
  const renumber = (loop: number[]): number[] => withoutStutter(loop.map((id) => newIds[id] ?? -1));

  let stutters = 0;
  const tidied = loops.map((own) => {
    const tidy = own.map(renumber);
    if (tidy.some((loop, i) => loop.length < own[i].length)) stutters++;
    return solid ? tidy.filter((face) => face.length > 2) : tidy;
  });
  if (stutters > 0) notes.push(`Dropped a vertex listed twice in a row from ${counted(stutters, 'cell')}.`);
  const { inputCells, newCells } = distinctCells(tidied);
  if (inputCells.length < loops.length) {
    notes.push(`Dropped ${counted(loops.length - inputCells.length, 'repeated cell')}.`);
  }

  const cells = inputCells.map((cell) => tidied[cell]);
  const draft: Draft = { points, inputIds, cells, inputCells, pieces: new Map(), notes };
  const mesh = solid ? mendPolyhedra(draft) : mendPolygons(draft);
  checkContacts(mesh, inputCells);

  const parts = new Map<string, number[][]>();
  for (const { name, faces } of input.boundaries ?? []) {
    for (const face of faces.map(renumber)) {
      for (const piece of draft.pieces.get(faceKey(face)) ?? [face]) append(parts, name, piece);
    }
  }
  nameBoundaries(mesh, parts);
  nameBoxSides(mesh);
  nameRegions(mesh, input, newCells);
  return { mesh, notes };
}

function withoutStutter(loop: number[]): number[] {
  return loop.filter((id, i) => id !== loop[(i + 1) % loop.length]);
}

/** The first of each set of equal cells, and for every cell its number among those. */
function distinctCells(cells: number[][][]): { inputCells: number[]; newCells: number[] } {
  const inputCells: number[] = [];
  const alike = new Map<number, number[]>();
  const spelling = (cell: number): string =>
    cells[cell]
      .map((loop) => faceKey(edgesOf(loop).map(([a, b]) => edgeKey(a, b))))
      .sort()
      .join(' ');
  const newCells = cells.map((loops, cell) => {
    let hash = 0;
    for (const loop of loops) {
      for (const id of loop) {
        const mixed = Math.imul(id + 1, 0x9e3779b1);
        hash = (hash + Math.imul(mixed ^ (mixed >>> 15), mixed | 1)) & 0x3fffffff;
      }
    }
    const twin = alike.get(hash)?.find((other) => spelling(inputCells[other]) === spelling(cell));
    if (twin !== undefined) return twin;
    append(alike, hash, inputCells.length);
    return inputCells.push(cell) - 1;
  });
  return { inputCells, newCells };
}

function packPoints(points: Vector[], dimension: Dimension): Float64Array {
  const packed = new Float64Array(points.length * dimension);
  for (let i = 0; i < packed.length; i++) packed[i] = points[Math.floor(i / dimension)][i % dimension];
  return packed;
}

function mendPolygons({ points: inSpace, inputIds, cells, inputCells, pieces, notes }: Draft): Mesh {
  const points = flatten(inSpace, inputIds, notes);
  const checked = (polygon: number[], cell: number): Vector[] => {
    const corners = polygon.map((id) => points[id]);
    const flaw = polygonFlaw(corners);
    if (flaw) throw inputError('mesh', `Cell ${inputCells[cell]} ${flaw}.`);
    return corners;
  };
  let turned = 0;
  const polygons = cells.map(([polygon], cell) => {
    if (areaVector(checked(polygon, cell))[2] > 0) return polygon;
    turned++;
    return polygon.reverse();
  });
  if (turned > 0) notes.push(`Reversed the orientation of ${counted(turned, 'clockwise cell')}.`);
  const packed = packPoints(points, 2);
  const mesh = connectPolygons(packPolygons(packed, polygons), inputCells);

  const chains = findHangingNodes(mesh);
  if (chains.size === 0) return mesh;
  for (const chain of chains.values()) pieces.set(faceKey([chain[0], chain.at(-1)!]), edgesOf(chain).slice(0, -1));
  const split = polygons.map((polygon, cell) => {
    const longer = edgesOf(polygon).flatMap(([a, b]) => {
      const chain = chains.get(edgeKey(a, b)) ?? [a, b];
      return (chain[0] === a ? chain : chain.toReversed()).slice(0, -1);
    });
    checkCount(longer.length, MAX_SIDES, `With its hanging nodes, cell ${inputCells[cell]}`, 'side');
    if (longer.length > polygon.length) checked(longer, cell);
    return longer;
  });
  notes.push(`Split ${counted(chains.size, 'edge')} at hanging nodes that their cells did not list.`);
  return connectPolygons(packPolygons(packed, split), inputCells);
}

function mendPolyhedra({ points, inputIds, cells, inputCells, pieces, notes }: Draft): Mesh {
  let turned = 0;
  const polyhedra = cells.map((listed, cell) => {
    checkFaces(points, listed, inputCells[cell]);
    const faces = listed.flatMap((face) => {
      const triangles = splitIfWarped(points, face);
      if (triangles) pieces.set(faceKey(face), triangles);
      return triangles ?? [face];
    });
    if (orientFaces(points, faces, inputCells[cell], inputIds)) turned++;
    return faces;
  });
  if (turned > 0) notes.push(`Corrected the orientation of faces in ${counted(turned, 'cell')}.`);
  if (pieces.size > 0) notes.push(`Split ${counted(pieces.size, 'warped face')} into triangles.`);
  return connectPolyhedra(packPolyhedra(packPoints(points, 3), polyhedra), inputCells);
}

function nameRegions(mesh: Mesh, { regions = [] }: MeshInput, newCells: number[]): void {
  const members = new Map<string, number[]>();
  for (const { name, cells } of regions) {
    for (const cell of cells) {
      if (newCells[cell] === undefined) {
        const range = `the mesh has ${counted(newCells.length, 'cell')}, numbered from 0`;
        throw inputError('mesh', `The region "${name}" lists cell ${cell}, which is out of range: ${range}.`);
      }
      append(members, name, newCells[cell]);
    }
  }
  for (const [name, cells] of members) mesh.regions.set(name, Int32Array.from(new Set(cells)).sort());
}

/** The inverse of `buildMesh`. It leaves out the names that `buildMesh` gives by itself. */
export function toInline(mesh: Mesh): InlineMesh {
  const { dimension } = mesh;
  const points = Array.from({ length: mesh.points.length / dimension }, (_, id) =>
    Array.from(mesh.points.subarray(id * dimension, (id + 1) * dimension)),
  );
  const all = Array.from({ length: mesh.cellCount }, (_, cell) => cell);
  const cells =
    dimension === 2 ? all.map((cell) => polygonOf(mesh, cell)) : all.map((cell) => outwardFaces(mesh, cell));
  const automatic = boxSides(mesh);
  const boundaries = [...mesh.boundaries]
    .filter(([name, faces]) => automatic.get(name)?.join() !== faces.join())
    .map(([name, faces]) => ({ name, faces: Array.from(faces, (face) => pointsOfFace(mesh, face)) }));
  const regions = [...mesh.regions].map(([name, members]) => ({ name, cells: Array.from(members) }));
  return { points, cells, ...(boundaries.length > 0 && { boundaries }), ...(regions.length > 0 && { regions }) };
}
