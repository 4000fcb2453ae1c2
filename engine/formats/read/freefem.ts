import { Elements, LINE, TETRAHEDRON, TRIANGLE, type Contents, type Shape } from './elements';
import { FILE_LIMITS } from './limits';
import { repeat, type Scanner } from './scanner';

/** The format has no magic word, but its three counts fix how many words it has. Returns the dimension that fits. */
export function freeFemDimension(file: Scanner): number | undefined {
  const scanner = file.part();
  const [nodes, cells, faces] = repeat(3, () => (scanner.atEnd() ? NaN : Number(scanner.word(''))));
  let words = 0;
  for (; !scanner.atEnd(); words++) scanner.skipWord('');
  return [2, 3].find((d) => words === (d + 1) * (nodes + faces) + (d + 2) * cells);
}

export function readFreeFem(scanner: Scanner, dimension: number): Contents {
  const elements = new Elements(scanner);
  const nodes = scanner.count('nodes', FILE_LIMITS.nodes);
  const cells = scanner.count('cells', FILE_LIMITS.elements);
  const faces = scanner.count('boundary faces', FILE_LIMITS.elements);
  elements.points = repeat(nodes, () => {
    const point = scanner.point(dimension);
    scanner.integer("a node's label");
    return point;
  });
  const readSimplices = (count: number, shape: Shape): void => {
    for (let i = 0; i < count; i++) {
      const corners = repeat(shape.dimension + 1, () => scanner.node(nodes, 1));
      elements.add(shape, corners, [scanner.integer('a label')]);
    }
  };
  readSimplices(cells, dimension === 2 ? TRIANGLE : TETRAHEDRON);
  readSimplices(faces, dimension === 2 ? LINE : TRIANGLE);
  scanner.expectEnd('the last boundary face');
  return { format: 'FreeFEM', elements };
}
