import { Elements, LINE, TETRAHEDRON, TRIANGLE, type Contents } from './elements';
import { FILE_LIMITS } from './limits';
import { repeat, type Scanner } from './scanner';

interface Nodes {
  points: number[][];
  dimension: number;
  /** The number of the first node. */
  base: number;
}

function optionalCount(scanner: Scanner, things: string): number {
  return scanner.atLineEnd() ? 0 : scanner.count(things, FILE_LIMITS.labels);
}

function readNodes(scanner: Scanner): Nodes {
  const count = scanner.count('nodes', FILE_LIMITS.nodes);
  const dimension = scanner.dimension();
  const extras = optionalCount(scanner, 'attributes') + optionalCount(scanner, 'markers');
  let base = 0;
  const points = repeat(count, (i) => {
    const number = scanner.integer('a node number');
    if (i === 0) base = number;
    if (number !== base + i) throw scanner.error(`expected node ${base + i}, found node ${number}`);
    const point = scanner.point(dimension);
    repeat(extras, () => scanner.number('an attribute'));
    return point;
  });
  scanner.expectEnd('the last node');
  return { points, dimension, base };
}

function readPolyhedron(scanner: Scanner, { points, base }: Nodes): number[][] {
  return repeat(scanner.count('faces', FILE_LIMITS.elements), () => {
    scanner.integer('a face number');
    return repeat(scanner.count('corners', FILE_LIMITS.nodes), () => scanner.node(points.length, base));
  });
}

/** Triangle's .edge and TetGen's .face: one face a line, with its marker; 0 marks none. */
function readMarkedFaces(
  scanner: Scanner,
  { points, dimension, base }: Nodes,
  order: number,
  elements: Elements,
): void {
  const count = scanner.count('faces', FILE_LIMITS.elements);
  if (optionalCount(scanner, 'markers') === 0) return;
  // Only TetGen lists the second-order nodes of a face.
  const size = dimension === 3 ? 3 * order : 2;
  for (let i = 0; i < count; i++) {
    scanner.integer('a face number');
    const nodes = repeat(size, () => scanner.node(points.length, base));
    const marker = scanner.integer('a marker');
    if (marker !== 0) elements.add(dimension === 3 ? TRIANGLE : LINE, nodes, [marker]);
    scanner.skipLine();
  }
}

export interface NodeEleFiles {
  node: Scanner;
  ele: Scanner;
  edge?: Scanner;
  face?: Scanner;
}

/** Triangle, TetGen and RF, which share their .node file. */
export function readNodeEle({ node, ele, edge, face }: NodeEleFiles): Contents {
  const nodes = readNodes(node);
  const { points, dimension, base } = nodes;
  const elements = new Elements(ele);
  elements.points = points;

  const count = ele.count('cells', FILE_LIMITS.elements);
  const size = ele.integer('the number of nodes a cell');
  const attributes = optionalCount(ele, 'attributes');
  // RF has no fixed number of nodes, and writes 0.
  const polyhedra = size === 0 && dimension === 3;
  const order = (dimension === 2 ? [3, 6] : [4, 10]).indexOf(size) + 1;
  if (!polyhedra && order === 0) {
    throw ele.error(`cells of ${size} nodes are not supported with the ${dimension}D points of ${node.name}`);
  }
  for (let i = 0; i < count; i++) {
    ele.integer('a cell number');
    if (polyhedra) {
      elements.addPolyhedron(readPolyhedron(ele, nodes));
    } else {
      const cell = repeat(size, () => ele.node(points.length, base));
      // Both programs put the region last.
      const region = repeat(attributes, () => ele.value('an attribute')).slice(-1);
      elements.add(dimension === 2 ? TRIANGLE : TETRAHEDRON, cell, region);
    }
  }
  ele.expectEnd('the last cell');
  if (polyhedra) return { format: 'RF', elements };

  const marked = dimension === 2 ? edge : face;
  if (marked) readMarkedFaces(marked, nodes, order, elements);
  return { format: dimension === 2 ? 'Triangle' : 'TetGen', elements };
}
