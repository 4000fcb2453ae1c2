import { dot, flatMapOf, pixelOf, type FlatMap, type Layout } from './layout';

/** Where the mesh's points appear in any view: in 2D on the floor, below the surface. */
export interface Projection extends Omit<FlatMap, 'toMesh'> {
  /** Only the flat view of a 2D picture has a way back. */
  toMesh?: FlatMap['toMesh'];
  /** Whether a side with this outward normal is at the back. */
  facesAway(normal: number[]): boolean;
}

export function projectionOf(layout: Layout): Projection {
  const { picture, width, height, flat, floor, toward } = layout;
  const { centre, size } = picture.frame;
  const isSolid = picture.dimension === 3;
  const inFrame = (point: ArrayLike<number>): number[] =>
    centre.map((x, axis) => (axis < picture.dimension ? (point[axis] - x) / size : floor));
  return {
    width,
    height,
    toPixel: (point) => pixelOf(layout, inFrame(point)),
    toMesh: flat && !isSolid ? flatMapOf(layout).toMesh : undefined,
    facesAway: (normal) => (isSolid || !flat) && dot(normal, toward) < 0,
  };
}
