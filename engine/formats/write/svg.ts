import { inputError } from '../../fault';
import type { Mesh } from '../../mesh/mesh';

const SIZE = 800;
const MARGIN = 8;

/** A 2D mesh as line art: thin inner edges, and a heavier boundary. */
export function writeMeshSvg({ dimension, points, faceCount, facePoints, faceCells }: Mesh): string {
  if (dimension !== 2) throw inputError('mesh', 'Only a 2D mesh can be saved as SVG.');
  const [low, high] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  points.forEach((x, i) => {
    low[i % 2] = Math.min(low[i % 2], x);
    high[i % 2] = Math.max(high[i % 2], x);
  });
  const scale = SIZE / Math.max(high[0] - low[0], high[1] - low[1]);
  // Four decimals keep the smallest cells of a graded mesh apart under zoom.
  const pixels = (length: number): number => Number((MARGIN + scale * length).toFixed(4));
  const place = (point: number): string =>
    `${pixels(points[2 * point] - low[0])} ${pixels(high[1] - points[2 * point + 1])}`;

  const [inner, boundary]: string[][] = [[], []];
  for (let face = 0; face < faceCount; face++) {
    const edges = faceCells[2 * face + 1] < 0 ? boundary : inner;
    edges.push(`M${place(facePoints[2 * face])}L${place(facePoints[2 * face + 1])}`);
  }
  const [width, height] = [0, 1].map((axis) => Math.ceil(pixels(high[axis] - low[axis]) + MARGIN));
  const stroke = Math.min(1, 50 / Math.sqrt(faceCount)).toPrecision(2);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
<g fill="none" stroke="black" stroke-linecap="round">
<path stroke-width="${stroke}" d="${inner.join('')}"/>
<path stroke-width="2" d="${boundary.join('')}"/>
</g>
</svg>
`;
}
