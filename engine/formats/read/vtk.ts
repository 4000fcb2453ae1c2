import { ScenarioError } from '../../fault';
import { BINARY_TYPES, type BinaryType } from './binary';
import { Elements, type Contents } from './elements';
import { FILE_LIMITS } from './limits';
import { quote, repeat, type Scanner } from './scanner';
import { addVtkCells, facesOfStream, labelRank, VTK_TYPES, type Lists } from './vtk-cells';

const TYPES: Map<string, BinaryType> = new Map<string, BinaryType>([
  ['char', 'Int8'],
  ['signed_char', 'Int8'],
  ['unsigned_char', 'UInt8'],
  ['short', 'Int16'],
  ['unsigned_short', 'UInt16'],
  ['int', 'Int32'],
  ['vtkidtype', 'Int32'],
  ['unsigned_int', 'UInt32'],
  ['long', 'Int64'],
  ['unsigned_long', 'UInt64'],
  ['float', 'Float32'],
  ['double', 'Float64'],
  ...(Object.keys(BINARY_TYPES) as BinaryType[]).map((type) => [`vtktype${type.toLowerCase()}`, type] as const),
]);

/** The lists of POLYDATA, each of one cell type. */
const POLYDATA_TYPES: Map<string, number> = new Map([
  ['VERTICES', VTK_TYPES.polyVertex],
  ['LINES', VTK_TYPES.polyLine],
  ['POLYGONS', VTK_TYPES.polygon],
  ['TRIANGLE_STRIPS', VTK_TYPES.strip],
]);
const COMPONENTS: Map<string, number> = new Map([
  ['VECTORS', 3],
  ['NORMALS', 3],
  ['TENSORS', 9],
  ['GLOBAL_IDS', 1],
  ['PEDIGREE_IDS', 1],
]);

type ArrayVisitor = (name: string, count: number, type: BinaryType) => void;

function readType(scanner: Scanner): BinaryType {
  const word = scanner.word('a data type');
  const type = TYPES.get(word.toLowerCase());
  if (!type) throw scanner.error(`the data type ${quote(word)} is not supported`);
  return type;
}

/** A METADATA block ends with an empty line. */
function skipMetadata(scanner: Scanner): void {
  if (scanner.peek() !== 'METADATA') return;
  scanner.skipWord('METADATA');
  scanner.skipLine();
  while (!scanner.atLineEnd()) scanner.skipLine();
}

function readArray(scanner: Scanner, count: number, type: BinaryType, what: string): number[] {
  if (scanner.binary) scanner.skipLine();
  const values = repeat(count, () => scanner.value(what, type));
  skipMetadata(scanner);
  return values;
}

function skipArray(scanner: Scanner, count: number, type: BinaryType): void {
  if (scanner.binary) {
    scanner.skipLine();
    scanner.skipBytes(count * BINARY_TYPES[type].size, "an array's values");
  } else {
    for (let i = 0; i < count; i++) scanner.skipWord("an array's values");
  }
  skipMetadata(scanner);
}

function readField(scanner: Scanner, visit: ArrayVisitor): void {
  scanner.skipWord("the field's name");
  for (let left = scanner.count('arrays'); left > 0; left--) {
    const name = scanner.word("an array's name");
    if (name === 'NULL_ARRAY') continue;
    const count = scanner.count('components') * scanner.count('tuples');
    if (scanner.peek() !== 'string' || scanner.binary) visit(name, count, readType(scanner));
    else for (let line = 0; line <= count && scanner.position < scanner.bytes.length; line++) scanner.skipLine();
  }
}

function readLists(scanner: Scanner): Lists {
  const count = scanner.count('cells', FILE_LIMITS.elements + 1);
  const size = scanner.count('node references', FILE_LIMITS.references);
  if (scanner.peek() === 'OFFSETS') {
    scanner.expect('OFFSETS');
    const ends = readArray(scanner, count, readType(scanner), 'an offset').slice(1);
    scanner.expect('CONNECTIVITY');
    return { ends, values: readArray(scanner, size, readType(scanner), 'a node number') };
  }
  if (scanner.binary) scanner.skipLine();
  const values: number[] = [];
  const ends = repeat(count, (cell) => {
    const length = scanner.count('nodes', Infinity, 'Int32');
    if (values.length + cell + 1 + length > size) throw scanner.error(`the cells hold more than their ${size} numbers`);
    for (let i = 0; i < length; i++) values.push(scanner.integer('a node number', 'Int32'));
    return values.length;
  });
  return { values, ends };
}

/** Looks through the data after the mesh for an array of labels. */
function readLabels(scanner: Scanner, cells: number): number[] | undefined {
  let best: { rank: number; values?: number[] } = { rank: Infinity };
  let onCells = false;
  let tuples = 0;
  const visit: ArrayVisitor = (name, count, type) => {
    const rank = onCells && count === cells ? labelRank(name) : Infinity;
    if (rank < best.rank) best = { rank, values: readArray(scanner, count, type, 'a label') };
    else skipArray(scanner, count, type);
  };
  try {
    while (!scanner.atEnd()) {
      const keyword = scanner.word('a keyword').toUpperCase();
      const components = COMPONENTS.get(keyword);
      if (keyword === 'CELL_DATA' || keyword === 'POINT_DATA') {
        onCells = keyword === 'CELL_DATA';
        tuples = scanner.integer('the number of values');
      } else if (keyword === 'FIELD') {
        readField(scanner, visit);
      } else if (keyword === 'SCALARS') {
        const [name, type] = [scanner.word("an array's name"), readType(scanner)];
        const count = tuples * (scanner.atLineEnd() ? 1 : scanner.count('components'));
        if (scanner.peek().toUpperCase() === 'LOOKUP_TABLE') repeat(2, () => scanner.word("the table's name"));
        visit(name, count, type);
      } else if (components) {
        visit(scanner.word("an array's name"), components * tuples, readType(scanner));
      } else {
        throw scanner.error(`${quote(keyword)} is not supported`);
      }
      if (tuples < 0) throw scanner.error('the number of values is negative');
    }
  } catch (error) {
    // The mesh itself is whole, so this is worth a note and no more.
    if (!(error instanceof ScenarioError)) throw error;
    scanner.notes.add(`Stopped looking for region labels at ${error.message}`);
  }
  return best.values;
}

/** Legacy VTK up to version 5.1: an unstructured grid or polygonal data, as text or big-endian binary. */
export function readVtk(scanner: Scanner): Contents {
  const elements = new Elements(scanner);
  scanner.atEnd();
  scanner.skipLine();
  scanner.skipLine();
  const encoding = scanner.word('ASCII or BINARY').toUpperCase();
  if (encoding !== 'ASCII' && encoding !== 'BINARY') {
    throw scanner.error(`expected ASCII or BINARY, found ${quote(encoding)}`);
  }
  scanner.expect('DATASET');
  const dataset = scanner.word('the kind of data set').toUpperCase();
  if (dataset !== 'UNSTRUCTURED_GRID' && dataset !== 'POLYDATA') {
    throw scanner.error(`the VTK data set ${quote(dataset)} is not supported. Save it as an unstructured grid`);
  }
  scanner.binary = encoding === 'BINARY';
  scanner.littleEndian = false;

  const blocks: { mark: number; connectivity: Lists; types?: number[] }[] = [];
  while (!/^(CELL_DATA|POINT_DATA|)$/i.test(scanner.peek())) {
    const keyword = scanner.word('a keyword').toUpperCase();
    const type = POLYDATA_TYPES.get(keyword);
    if (keyword === 'POINTS') {
      const count = scanner.count('points', FILE_LIMITS.nodes);
      const coordinates = readArray(scanner, 3 * count, readType(scanner), 'a coordinate');
      elements.points = repeat(count, (i) => coordinates.slice(3 * i, 3 * i + 3));
    } else if (keyword === 'CELLS' || type) {
      const { mark } = scanner;
      const connectivity = readLists(scanner);
      blocks.push({ mark, connectivity, types: type ? repeat(connectivity.ends.length, () => type) : undefined });
    } else if (keyword === 'CELL_TYPES' && blocks.length === 1) {
      const count = scanner.count('cell types', FILE_LIMITS.elements);
      const cells = blocks[0].connectivity.ends.length;
      if (count !== cells) throw scanner.error(`there are ${count} cell types for ${cells} cells`);
      blocks[0].types = readArray(scanner, count, 'Int32', 'a cell type');
    } else if (keyword === 'FIELD') {
      readField(scanner, (_, count, arrayType) => skipArray(scanner, count, arrayType));
    } else {
      throw scanner.error(`expected a keyword such as POINTS or CELLS, found ${quote(keyword)}`);
    }
  }

  const cellCount = blocks.reduce((sum, block) => sum + block.connectivity.ends.length, 0);
  const labels = readLabels(scanner, cellCount);
  const facesOf = (cell: number, stream: number[]): number[][] => facesOfStream(scanner, stream, cell);
  for (const { mark, connectivity, types } of blocks) {
    if (!types) throw scanner.truncated('CELL_TYPES');
    scanner.mark = mark;
    addVtkCells(scanner, elements, { connectivity, types, labels: labels?.splice(0, types.length), facesOf });
  }
  return { format: scanner.binary ? 'Legacy VTK binary' : 'Legacy VTK', elements };
}
