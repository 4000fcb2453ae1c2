import { inputError } from '../../fault';
import { nameCells } from '../connect';
import { cellMeasures } from '../geometry';
import type { Mesh } from '../mesh';
import { boundaryFacesOf, outwardBoundaryFace, outwardFaces } from '../topology';
import { triangulate } from '../triangulate';
import {
  areaVector,
  boxOf,
  cornersOf,
  cross,
  dot,
  mean,
  minus,
  moved,
  norm,
  pointAt,
  sixVolumes,
  type Vector,
} from '../vector';
import { type Box, boxesMeeting, boxTree } from './box-tree';
import { leastWidth, segmentsCross } from './polygon';
import { counted } from './read';

/** Gaps narrower than this share of a cell's thickness are taken for rounding. */
export const GAP = 1e-4;

function cellBox({ dimension, points, cellOffsets, cellFaces, faceOffsets, facePoints }: Mesh, cell: number): Box {
  const corners: Vector[] = [];
  for (let side = cellOffsets[cell]; side < cellOffsets[cell + 1]; side++) {
    const face = cellFaces[side];
    for (let i = faceOffsets[face]; i < faceOffsets[face + 1]; i++) {
      corners.push(pointAt(points, dimension, facePoints[i]));
    }
  }
  return boxOf(corners);
}

/** The narrowest real gap beside a boundary face. */
export function gapAt(mesh: Mesh, face: number): number {
  const cell = mesh.faceCells[2 * face];
  let surface = 0;
  for (const ids of outwardFaces(mesh, cell)) surface += norm(areaVector(cornersOf(mesh.points, mesh.dimension, ids)));
  return (GAP * 2 * mesh.dimension * cellMeasures(mesh)[cell]) / surface;
}

/** Refuses cells that overlap, or that meet without sharing whole faces and may not be the lips of a slit. */
export function checkContacts(mesh: Mesh, inputCells: number[], notes: string[]): void {
  const { dimension, points, faceCells } = mesh;
  const faces = boundaryFacesOf(mesh);
  const outlines = faces.map((face) => cornersOf(points, dimension, outwardBoundaryFace(mesh, face)));
  const refuse = (i: number, cell: number, flaw: string): never => {
    throw inputError('mesh', `Cells ${nameCells([faceCells[2 * faces[i]], cell], inputCells)} ${flaw}.`);
  };

  if (dimension === 2) {
    const edges = boxTree(outlines.map(boxOf));
    outlines.forEach(([a, b], i) => {
      for (const j of boxesMeeting(edges, boxOf([a, b]))) {
        const [c, d] = outlines[j];
        if (j > i && segmentsCross(a, b, c, d, [0, 0, 1], leastWidth([a, b, c, d]))) {
          refuse(i, faceCells[2 * faces[j]], 'overlap: their edges cross');
        }
      }
    });
  }

  // A step outwards from a true boundary face ends in no cell.
  const probes = outlines.flatMap((outline, i) => {
    const area = areaVector(outline);
    const step = gapAt(mesh, faces[i]) / norm(area);
    return triangulate(outline, [...outline.keys()]).map((tile) => {
      const foot = mean(tile.map((corner) => outline[corner]));
      return { i, outside: moved(foot, step, area), inside: moved(foot, -step, area) };
    });
  });
  const tree = boxTree(probes.map(({ outside }) => [outside, outside]));
  const lips = new Set<number>();
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const near = boxesMeeting(tree, cellBox(mesh, cell)).filter((p) => faceCells[2 * faces[probes[p].i]] !== cell);
    if (near.length === 0) continue;
    const sides = outwardFaces(mesh, cell).map((ids) => cornersOf(points, dimension, ids));
    for (const { i, outside, inside } of near.map((p) => probes[p])) {
      if (!encloses(sides, outside)) continue;
      if (encloses(sides, inside)) refuse(i, cell, 'overlap');
      if (mesh.weld === false) lips.add(i);
      else refuse(i, cell, 'touch, but their faces do not match, which would make a wall inside the domain');
    }
  }
  if (lips.size > 0) notes.push(`Kept ${counted(lips.size, 'face')} apart, as the lips of a slit.`);
}

/** By the angle, plane or solid, that the sides subtend: a full turn from inside and none from outside. */
export function encloses(sides: Vector[][], point: Vector): boolean {
  let angle = 0;
  for (const side of sides) {
    const arms = side.map((corner) => minus(corner, point));
    if (side.length === 2) angle += Math.atan2(cross(arms[0], arms[1])[2], dot(arms[0], arms[1]));
    for (let i = 2; i < arms.length; i++) {
      const [a, b, c] = [arms[0], arms[i - 1], arms[i]];
      const cosine = norm(a) * (norm(b) * norm(c) + dot(b, c)) + norm(b) * dot(a, c) + norm(c) * dot(a, b);
      angle += Math.atan2(sixVolumes([0, 0, 0], a, b, c), cosine);
    }
  }
  return angle > 1.5 * Math.PI;
}
