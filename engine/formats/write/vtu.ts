import { solutionsOf, type Frame, type Solution } from '../../analysis/solution';
import { lagrangeFaces } from './lagrange-faces';
import { lagrangeGrid, type SimplexGrid } from './lagrange-grid';

/** VTK's cell types, by dimension. */
const LAGRANGE_SIMPLEX: Record<number, number> = { 1: 68, 2: 69, 3: 71 };
/** A multiple of three, so that base64 pads only the last piece. */
const PIECE_BYTES = 3 * 4096;

function base64(bytes: Uint8Array): string {
  return btoa(String.fromCharCode.apply(null, bytes as unknown as number[]));
}

function* dataArray(name: string, values: Float64Array | Int32Array, components: number = 1): Generator<string> {
  const type = values instanceof Float64Array ? 'Float64' : 'Int32';
  const shape = components > 1 ? ` NumberOfComponents="${components}"` : '';
  yield `<DataArray type="${type}" Name="${name}"${shape} format="binary">`;
  const bytes = new Uint8Array(4 + values.byteLength);
  new DataView(bytes.buffer).setUint32(0, values.byteLength, true);
  bytes.set(new Uint8Array(values.buffer), 4);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) yield base64(bytes.subarray(at, at + PIECE_BYTES));
  yield '</DataArray>\n';
}

function* document(grid: SimplexGrid, dimension: number, owner: 'cell' | 'face'): Generator<string> {
  const { nodesPerSimplex, points, connectivity, owners, fields } = grid;
  const offsets = owners.map((_, simplex) => (simplex + 1) * nodesPerSimplex);
  const [scalars, vectors] = [owner === 'cell' ? 'u0' : 'ub', 'weakGradient'].map((end) =>
    Object.keys(fields).find((name) => name.endsWith(end)),
  );
  yield `<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32">
<UnstructuredGrid>
<Piece NumberOfPoints="${connectivity.length}" NumberOfCells="${owners.length}">
<PointData Scalars="${scalars}"${vectors ? ` Vectors="${vectors}"` : ''}>\n`;
  for (const [name, values] of Object.entries(fields)) {
    yield* dataArray(name, values, values.length / connectivity.length);
  }
  yield '</PointData>\n<CellData>\n';
  yield* dataArray(owner, owners);
  yield '</CellData>\n<Points>\n';
  yield* dataArray('Points', points, 3);
  yield '</Points>\n<Cells>\n';
  yield* dataArray('connectivity', connectivity);
  yield* dataArray('offsets', offsets);
  yield* dataArray('types', new Int32Array(owners.length).fill(LAGRANGE_SIMPLEX[dimension]));
  yield '</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n';
}

/** Where there are several components, each array's name starts with that of its own: "w.u0". */
function gridOf(frame: Frame, sample: (solution: Solution) => SimplexGrid): SimplexGrid {
  const solutions = solutionsOf(frame);
  const grids = solutions.map(sample);
  const arrays = grids.flatMap(({ fields }, i) =>
    Object.entries(fields).map(([name, values]) => [grids.length > 1 ? `${solutions[i].name}.${name}` : name, values]),
  );
  return { ...grids[0], fields: Object.fromEntries(arrays) };
}

/** A frame for ParaView, as pieces of text to pass to a Blob or a file. It holds no text of the user's. */
export function writeVtu(frame: Frame): Generator<string> {
  return document(gridOf(frame, lagrangeGrid), solutionsOf(frame)[0].space.mesh.dimension, 'cell');
}

/** Likewise ub. It has a file of its own, since faces among the cells would spoil every sum and filter over those. */
export function writeFacesVtu(frame: Frame): Generator<string> {
  return document(gridOf(frame, lagrangeFaces), solutionsOf(frame)[0].space.mesh.dimension - 1, 'face');
}
