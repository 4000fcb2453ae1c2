import { cellCentres } from '../mesh/geometry';
import { encloses } from '../mesh/input/contacts';
import type { Mesh } from '../mesh/mesh';
import { boundaryFacesOf, outwardBoundaryFace, perMesh } from '../mesh/topology';
import { boxOf, cornersOf, extentOf, minus, moved, pointAt, type Vector } from '../mesh/vector';

/** As a share of a cell: how far a point may miss a face, and the step that leads from there into the cell. */
const [ON_FACE, STEP] = [1e-9, 1e-7];

const boundaryOf = perMesh((mesh) =>
  boundaryFacesOf(mesh).map((face) => {
    const corners = cornersOf(mesh.points, mesh.dimension, outwardBoundaryFace(mesh, face));
    const centre = pointAt(cellCentres(mesh), mesh.dimension, mesh.faceCells[2 * face]);
    return { corners, centre, box: boxOf(corners), slack: ON_FACE * extentOf(corners) };
  }),
);

/** Whether a point lies in the meshed domain, or on its boundary. */
export function holdsPoint(mesh: Mesh, coordinates: number[]): boolean {
  if (coordinates.length !== mesh.dimension) return false;
  const point: Vector = [coordinates[0], coordinates[1], coordinates[2] ?? 0];
  const faces = boundaryOf(mesh);
  const sides = faces.map(({ corners }) => corners);
  const steppedIn = faces
    .filter(({ box: [low, high], slack }) => point.every((t, a) => t >= low[a] - slack && t <= high[a] + slack))
    .map(({ centre }) => moved(point, STEP, minus(centre, point)));
  return [point, ...steppedIn].some((near) => encloses(sides, near));
}
