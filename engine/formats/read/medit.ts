import type { BinaryType } from './binary';
import {
  Elements,
  HEXAHEDRON,
  LINE,
  PRISM,
  PYRAMID,
  QUADRILATERAL,
  TETRAHEDRON,
  TRIANGLE,
  type Contents,
  type Shape,
} from './elements';
import { FILE_LIMITS } from './limits';
import { quote, repeat, type Scanner } from './scanner';

/** Keyword, its code in binary files, shape, and nodes an element. */
const ELEMENT_SECTIONS: [string, number | undefined, Shape, number][] = [
  ['edges', 5, LINE, 2],
  ['edgesp2', 25, LINE, 3],
  ['triangles', 6, TRIANGLE, 3],
  ['trianglesp2', 24, TRIANGLE, 6],
  ['trianglesp3', 90, TRIANGLE, 10],
  ['quadrilaterals', 7, QUADRILATERAL, 4],
  ['quadrangles', undefined, QUADRILATERAL, 4],
  ['quadrilateralsq2', 27, QUADRILATERAL, 9],
  ['tetrahedra', 8, TETRAHEDRON, 4],
  ['tetrahedrap2', 30, TETRAHEDRON, 10],
  ['tetrahedrap3', 96, TETRAHEDRON, 20],
  ['pyramids', 49, PYRAMID, 5],
  ['pyramidsp2', 87, PYRAMID, 14],
  ['prisms', 9, PRISM, 6],
  ['pentahedra', undefined, PRISM, 6],
  ['prismsp2', 86, PRISM, 18],
  ['hexahedra', 10, HEXAHEDRON, 8],
  ['hexaedra', undefined, HEXAHEDRON, 8],
  ['hexahedraq2', 33, HEXAHEDRON, 27],
];
/** Skipping these would leave holes in the mesh. */
const OTHER_CELLS = /^(poly(gons|hedra)|(triangles|quadrilaterals|tetrahedra|pyramids|prisms|hexahedra)[pq]\d)$/;
const CODES: Map<number | undefined, string> = new Map([
  ...ELEMENT_SECTIONS.map(([keyword, code]) => [code, keyword] as const),
  [3, 'dimension'],
  [4, 'vertices'],
  [46, 'polyhedra'],
  [47, 'polygons'],
]);
const END_CODE = 54;

interface Layout {
  /** Where the data of each keyword starts. Keywords come in any order, so they are found first. */
  sections: { keyword: string; start: number }[];
  integer?: BinaryType;
  real?: BinaryType;
}

function textLayout(scanner: Scanner): Layout {
  const sections: Layout['sections'] = [];
  while (!scanner.atEnd()) {
    scanner.skipWord('');
    const first = String.fromCharCode(scanner.bytes[scanner.mark]);
    if (first === '"') {
      scanner.position = scanner.mark + 1;
      scanner.skipPast('"');
    } else if (first >= 'A') {
      scanner.position = scanner.mark;
      const keyword = scanner.word('').toLowerCase();
      if (keyword === 'end') break;
      scanner.checkLimit(sections.push({ keyword, start: scanner.position }), 'keywords', FILE_LIMITS.labels);
    }
  }
  return { sections };
}

function binaryLayout(scanner: Scanner): Layout {
  scanner.littleEndian = scanner.bytes[0] === 1;
  scanner.position = 4;
  const version = scanner.integer('the version', 'Int32');
  if (version < 1 || version > 4) throw scanner.error(`binary Medit version ${version} is not supported`);
  const sections: Layout['sections'] = [];
  for (;;) {
    const code = scanner.integer('a keyword', 'Int32');
    if (code === END_CODE) break;
    const next = scanner.integer('the place of the next keyword', version >= 3 ? 'Int64' : 'Int32');
    sections.push({ keyword: CODES.get(code) ?? '', start: scanner.position });
    scanner.checkLimit(sections.length, 'keywords', FILE_LIMITS.labels);
    if (next === 0) break;
    if (next < scanner.position) throw scanner.error('the place of the next keyword lies before this one');
    scanner.skipBytes(next - scanner.position, "a keyword's data");
  }
  return { sections, integer: version === 4 ? 'Int64' : 'Int32', real: version === 1 ? 'Float32' : 'Float64' };
}

/** Medit's .mesh and, if the scanner is set to binary, .meshb. */
export function readMedit(scanner: Scanner): Contents {
  const elements = new Elements(scanner);
  const { sections, integer, real } = scanner.binary ? binaryLayout(scanner) : textLayout(scanner);
  const goTo = (keyword: string): void => {
    const section = sections.find((candidate) => candidate.keyword === keyword.toLowerCase());
    if (!section) throw scanner.error(`the keyword ${keyword} is missing`);
    scanner.position = section.start;
  };
  const endSection = (): void => {
    if (!scanner.binary && !/^[a-z]/i.test(scanner.peek())) scanner.expectEnd("a keyword's last record");
  };

  goTo('Dimension');
  const dimension = scanner.dimension('Int32');
  goTo('Vertices');
  const nodes = scanner.count('nodes', FILE_LIMITS.nodes, integer);
  elements.points = repeat(nodes, () => {
    const point = scanner.point(dimension, real);
    scanner.integer("a node's reference number", integer);
    return point;
  });
  endSection();

  for (const { keyword, start } of sections) {
    scanner.position = scanner.mark = start;
    const section = ELEMENT_SECTIONS.find(([name]) => name === keyword);
    if (!section) {
      if (OTHER_CELLS.test(keyword)) throw scanner.error(`Medit's ${quote(keyword)} are not supported`);
      continue;
    }
    const [, , shape, size] = section;
    for (let left = scanner.count('elements', FILE_LIMITS.elements, integer); left > 0; left--) {
      const element = repeat(size, () => scanner.node(nodes, 1, integer));
      elements.add(shape, element, [scanner.integer('a reference number', integer)]);
    }
    endSection();
  }
  elements.advice = 'A geometry file must be meshed first';
  return { format: scanner.binary ? 'Medit binary' : 'Medit', elements };
}
