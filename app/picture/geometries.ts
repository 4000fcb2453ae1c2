import {
  BufferAttribute,
  BufferGeometry,
  InstancedBufferAttribute,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
} from 'three';
import type { Surface } from '../../engine/picture/picture';
import type { Pen } from './pens';

const band = [0, -1, 0, 1, -1, 0, 1, 1, 0, 0, 1, 0];
const arrowHead = [1, -1, 1, 1, 0, 1, 1, 1, 1];

export function surfaceGeometry({ points, slopes, triangles }: Surface, anchors?: Float32Array): BufferGeometry {
  const geometry = new BufferGeometry();
  geometry.setIndex(new BufferAttribute(triangles, 1));
  geometry.setAttribute('point', new BufferAttribute(points, 4));
  geometry.setAttribute('slope', new BufferAttribute(slopes, 3));
  if (anchors) geometry.setAttribute('anchor', new BufferAttribute(anchors, 3));
  return geometry;
}

/** One band, or one arrow, repeated for each stroke. */
export function strokeGeometry({ strokes, arrow, anchors, normals }: Pen): BufferGeometry {
  const geometry = new InstancedBufferGeometry();
  geometry.setIndex([0, 1, 2, 0, 2, 3, ...(arrow ? [4, 5, 6] : [])]);
  geometry.setAttribute('position', new BufferAttribute(new Float32Array([...band, ...arrowHead]), 3));
  const ends = new InstancedInterleavedBuffer(strokes, 8);
  geometry.setAttribute('start', new InterleavedBufferAttribute(ends, 4, 0));
  geometry.setAttribute('end', new InterleavedBufferAttribute(ends, 4, 4));
  if (anchors) geometry.setAttribute('anchor', new InstancedBufferAttribute(anchors, 3));
  if (normals) geometry.setAttribute('outward', new InstancedBufferAttribute(normals, 3));
  geometry.instanceCount = strokes.length / 8;
  return geometry;
}
