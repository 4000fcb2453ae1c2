import type { Mesh } from './mesh';

export function pointsOfFace({ faceOffsets, facePoints }: Mesh, face: number): number[] {
  const ids: number[] = [];
  for (let i = faceOffsets[face]; i < faceOffsets[face + 1]; i++) ids.push(facePoints[i]);
  return ids;
}

export function facesOfCell({ cellOffsets, cellFaces }: Mesh, cell: number): number[] {
  const faces: number[] = [];
  for (let i = cellOffsets[cell]; i < cellOffsets[cell + 1]; i++) faces.push(cellFaces[i]);
  return faces;
}

/** The cell's faces as lists of points, each turned so that its normal points outwards. */
export function outwardFaces(mesh: Mesh, cell: number): number[][] {
  return facesOfCell(mesh, cell).map((face, i) => {
    const ids = pointsOfFace(mesh, face);
    return mesh.cellFaceSigns[mesh.cellOffsets[cell] + i] > 0 ? ids : ids.reverse();
  });
}

/** A boundary face's points, turned so that its normal points out of the domain. */
export function outwardBoundaryFace(mesh: Mesh, face: number): number[] {
  const side = mesh.cellFaces.indexOf(face, mesh.cellOffsets[mesh.faceCells[2 * face]]);
  const ids = pointsOfFace(mesh, face);
  return mesh.cellFaceSigns[side] > 0 ? ids : ids.reverse();
}

export function boundaryFacesOf({ faceCount, faceCells }: Mesh): number[] {
  const faces: number[] = [];
  for (let face = 0; face < faceCount; face++) if (faceCells[2 * face + 1] < 0) faces.push(face);
  return faces;
}

/** The same for every listing of the same points. */
export function faceKey(ids: readonly number[]): string {
  return ids.toSorted((a, b) => a - b).join();
}

/** One number for the edge from a to b. */
export function directedKey(a: number, b: number): number {
  return a * 2 ** 26 + b;
}

export function edgeKey(a: number, b: number): number {
  return a < b ? directedKey(a, b) : directedKey(b, a);
}

/** Each point of a closed loop with the next. */
export function edgesOf(loop: readonly number[]): [number, number][] {
  return loop.map((id, i) => [id, loop[(i + 1) % loop.length]]);
}

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** Computes once for each mesh. */
export function perMesh<Value>(compute: (mesh: Mesh) => Value): (mesh: Mesh) => Value {
  const cache = new WeakMap<Mesh, Value>();
  return (mesh) => {
    if (!cache.has(mesh)) cache.set(mesh, compute(mesh));
    return cache.get(mesh)!;
  };
}
