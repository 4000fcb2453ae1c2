// The jobs that read the user's files and write results, either of which would hold up the page.
import { holdsPoint } from '../engine/edit/holds';
import { inputError } from '../engine/fault';
import { readJson } from '../engine/formats/json';
import { extensionOf, PARTS } from '../engine/formats/read/detect';
import { checkFileSize, readMesh, type MeshFile } from '../engine/formats/read-mesh';
import { decodeText } from '../engine/formats/text';
import { writeMatrixMarket } from '../engine/formats/write/matrix-market';
import { writeMeshSvg } from '../engine/formats/write/svg';
import { writeFacesVtu, writeVtu } from '../engine/formats/write/vtu';
import { namesInUse } from '../engine/mesh/boundaries';
import { buildMesh } from '../engine/mesh/build';
import { boundingBox } from '../engine/mesh/geometry';
import type { Mesh } from '../engine/mesh/mesh';
import { hasOnlyParallelotopes } from '../engine/mesh/parallelotope';
import { parseDraft } from '../engine/scenario/draft';
import type { InlineMesh, Scenario } from '../engine/spec';
import { lastFrame } from '../engine/studies/result';
import type { Task } from '../engine/task';
import { keptFunction, keptResult } from './scene';

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

export interface OpenedMesh {
  spec: InlineMesh;
  isSimplicial: boolean;
  hasOnlyParallelotopes: boolean;
  boundaryNames: string[];
  regionNames: string[];
  /** Its lowest corner and its highest. */
  box: number[][];
  /** Of the sets of points that were asked about, those that lie wholly outside it. */
  outside: number[][][];
}

/** `title` names the files for the user, and `notes` say what was mended in them. */
export type Opened =
  | { kind: 'mesh'; title: string; notes: string[]; mesh: OpenedMesh }
  | { kind: 'scenario'; title: string; notes: string[]; scenario: Scenario }
  | { kind: 'incomplete'; request: string; held: File[] };

const extension = ({ name }: File): string => extensionOf(name).toLowerCase();
const isPart = (file: File): boolean => PARTS.some((part) => part === extension(file));

function bytesOf(blob: Blob): Uint8Array {
  return new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob));
}

function read(file: File, length?: number): MeshFile {
  try {
    return { name: file.name, bytes: bytesOf(file.slice(0, length)) };
  } catch {
    throw inputError('', `${file.name} cannot be read. It may be a folder, or have changed since it was chosen.`);
  }
}

function isScenario(file: File): boolean {
  return extension(file) === 'json' || decodeText(read(file, 64).bytes).trimStart().startsWith('{');
}

function missingHalf(files: File[]): string | undefined {
  if (files.length === 0 || !files.every(isPart)) return undefined;
  const missing = ['node', 'ele'].filter((wanted) => !files.some((file) => extension(file) === wanted));
  if (missing.length === 0) return undefined;
  if (files.length === 1 && extension(files[0]) === 'poly') {
    return `${files[0].name} is an outline with no cells. Now give the .node and .ele files that Triangle makes of it.`;
  }
  // An outline's name lacks the number that Triangle adds to those of its mesh.
  const { name } = files.find((file) => extension(file) !== 'poly') ?? files[0];
  const names = missing.map((wanted) => name.replace(/\w+$/, wanted));
  return `${name} is only part of a mesh. Now give ${names.join(' and ')}.`;
}

export function describeMesh(spec: InlineMesh, mesh: Mesh, pointSets: number[][][]): OpenedMesh {
  const { min, max } = boundingBox(mesh);
  return {
    spec,
    isSimplicial: mesh.cellFaces.length === mesh.cellCount * (mesh.dimension + 1),
    hasOnlyParallelotopes: hasOnlyParallelotopes(mesh),
    boundaryNames: namesInUse(mesh.boundaries),
    regionNames: namesInUse(mesh.regions),
    box: [min, max].map((corner) => Array.from(corner).slice(0, mesh.dimension)),
    outside: pointSets.filter((points) => !points.some((point) => holdsPoint(mesh, point))),
  };
}

function openMesh(files: File[], pointSets: number[][][], weld?: boolean): Extract<Opened, { kind: 'mesh' }> {
  const { spec, mesh, format, notes } = readMesh(
    files.map((file) => read(file)),
    { weld },
  );
  return {
    kind: 'mesh',
    title: `${files.map(({ name }) => name).join(' and ')} (${format})`,
    notes,
    mesh: describeMesh(spec, mesh, pointSets),
  };
}

function openScenario(file: File, meshFiles: File[]): Opened {
  const title = file.name;
  const scenario = parseDraft(readJson(title, read(file).bytes));
  const { mesh } = scenario;
  if (!('file' in mesh)) {
    if (meshFiles.length > 0) throw inputError('', `${title} has a mesh of its own. Open one file at a time.`);
    return { kind: 'scenario', title, scenario, notes: 'cells' in mesh ? buildMesh(mesh).notes : [] };
  }
  if (meshFiles.length === 0) {
    return { kind: 'incomplete', request: `${title} names its mesh by file. Now give ${mesh.file}.`, held: [file] };
  }
  const opened = openMesh(meshFiles, [], mesh.weld);
  const whole = {
    ...scenario,
    mesh: {
      ...opened.mesh.spec,
      ...(mesh.refine ? { refine: mesh.refine } : {}),
      ...(mesh.warp !== undefined && { warp: mesh.warp }),
    },
  };
  return { kind: 'scenario', title: `${title} with ${opened.title}`, notes: opened.notes, scenario: whole };
}

interface OpenRequest {
  files: File[];
  /** The files of an earlier, incomplete answer. Those that the new files complete are used with them. */
  held: File[];
  /** Where the user's probes, lines and point sources lie. */
  pointSets: number[][][];
}

export function openFiles({ files, held, pointSets }: OpenRequest): Opened {
  for (const { name, size } of files) checkFileSize(name, size);
  const completes = (old: File): boolean =>
    isPart(old) ? files.every((file) => isPart(file) && extension(file) !== extension(old)) : !files.some(isScenario);
  const all = [...held.filter(completes), ...files];
  const scenarios = all.filter(isScenario);
  const meshFiles = all.filter((file) => !scenarios.includes(file));
  if (scenarios.length > 1) throw inputError('', 'These files are more than one scenario. Open one at a time.');
  const request = missingHalf(meshFiles);
  if (request) return { kind: 'incomplete', request, held: all };
  return scenarios.length > 0 ? openScenario(scenarios[0], meshFiles) : openMesh(meshFiles, pointSets);
}

const WRITERS = {
  vtu: (id: number): Iterable<string> => writeVtu(lastFrame(keptResult(id))),
  'faces.vtu': (id: number): Iterable<string> => writeFacesVtu(lastFrame(keptResult(id))),
  mtx: (id: number): Iterable<string> => writeMatrixMarket(keptResult(id).system),
  svg: (id: number): Iterable<string> => [writeMeshSvg(keptFunction(id).space.mesh)],
};
export type ResultFormat = keyof typeof WRITERS;

/** Of the solution that the page shows as `id`. */
export function* writeResult({ id, format }: { id: number; format: ResultFormat }): Task<Blob> {
  const pieces: string[] = [];
  for (const piece of WRITERS[format](id)) {
    pieces.push(piece);
    yield { stage: 'Writing the file', fraction: 0 };
  }
  return new Blob(pieces);
}

/** A line for each part, so that method and problem are easy to edit beside a long mesh. */
export function writeScenario({ mesh, ...rest }: Scenario): Blob {
  const lines = Object.entries({ ...rest, mesh }).filter(([, value]) => value !== undefined);
  return new Blob([`{\n${lines.map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`).join(',\n')}\n}\n`]);
}
