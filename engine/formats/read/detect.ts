import { inputError } from '../../fault';
import { viewOf } from './binary';
import type { Contents } from './elements';
import { freeFemDimension, readFreeFem } from './freefem';
import { readGmsh } from './gmsh';
import { readMedit } from './medit';
import type { NodeEleFiles } from './node-ele';
import { readObj } from './obj';
import { readOff } from './off';
import { quote, type Scanner } from './scanner';
import { readTyp2 } from './typ2';
import { readVtk } from './vtk';
import { readVtu } from './vtu';

type Reader = (scanner: Scanner) => Contents;

const STL = 'an STL surface, which is not supported';

/** Formats that are known and not read, by how they start. */
const UNSUPPORTED: [RegExp, string][] = [
  [/^\x1f\x8b|^PK\x03\x04|^BZh|^\xfd7zXZ/, 'a compressed archive. Unpack it first'], // oxlint-disable-line no-control-regex
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer. Fetch the file that it points to'],
  [/^\s*<(!doctype html|html)/i, 'a web page. Download the raw file instead'],
  [/^\s*[{[]/, 'JSON. Open it as a scenario instead'],
  [/^\x89HDF/, 'an HDF5 file (MED, CGNS or XDMF data), which is not supported'],
  [/^CDF/, 'a NetCDF (Exodus) file, which is not supported'],
  [/^\s*MFEM /, 'an MFEM mesh, which is not supported'],
  [/^\s*Maillage cr/i, 'an FVCA6 mesh ("Maillage cree par"), which is not supported'],
  [/^\s*\(\d+\s/, 'a Fluent mesh, which is not supported'],
  [/^\s*solid\b/, STL],
  [/^ply\s/, 'a PLY surface, which is not supported'],
  [/^\s*\*(\*|heading|node)/i, 'an Abaqus input file, which is not supported'],
  [/^\s*(%.*\s+)*NDIME/, 'an SU2 mesh, which is not supported'],
  [/^\s*(\/\/|SetFactory|Point\s*\()/, 'a Gmsh geometry script. Mesh it with Gmsh first'],
];

/** Formats by their first word, after any comments. */
const KEYWORDS: [RegExp, Reader][] = [
  [/^\$[A-Za-z]/, readGmsh],
  [/^(MeshVersionFormatted|Dimension)$/i, readMedit],
  [/^Vertices$/i, readTyp2],
  [/^[A-Za-z4]{0,6}OFF\d*$/, readOff],
  [/^(v|vt|vn|o|g|s|mtllib|usemtl)$/, readObj],
];

export function extensionOf(name: string): string {
  return /\.([^./\\]+)$/.exec(name)?.[1] ?? '';
}

/** Its header is free text, but the count of triangles after it fixes the file's size. */
function isBinaryStl(bytes: Uint8Array): boolean {
  return bytes.length > 84 && bytes.length === 84 + 50 * viewOf(bytes).getUint32(80, true);
}

function wordsOnLine(scanner: Scanner): string[] {
  const words: string[] = [];
  scanner.atEnd();
  while (!scanner.atLineEnd() && words.length < 10) words.push(scanner.word(''));
  scanner.skipLine();
  return words;
}

/** These formats hold nothing but numbers, so their own extensions count before their shape does. */
function detectNumeric(scanner: Scanner, alone: boolean): Reader | keyof NodeEleFiles {
  const extension = extensionOf(scanner.name).toLowerCase();
  if (extension === 'node' || extension === 'ele' || extension === 'edge' || extension === 'face') return extension;
  if (extension === 'poly') {
    throw inputError(
      'mesh',
      `${scanner.name} is a .poly outline with no cells. Mesh it with Triangle or TetGen first.`,
    );
  }
  const ahead = scanner.part();
  const [header, record] = [wordsOnLine(ahead), wordsOnLine(ahead)];
  const dimension = alone ? freeFemDimension(scanner) : undefined;
  if (dimension === undefined && extension !== 'msh') {
    if (header.length === 4) return 'node';
    if (header.length === 2 || (/^(3|4|6|10)$/.test(header[1]) && record.length > 3)) return 'ele';
  }
  return (file) => readFreeFem(file, dimension ?? (record.length === 4 ? 3 : 2));
}

/** Finds a file's reader from its content, or its part in a set of .node and .ele files, and prepares the scanner. */
export function detect(scanner: Scanner, alone: boolean): Reader | keyof NodeEleFiles {
  const start = String.fromCharCode(...scanner.bytes.subarray(0, 256));
  if (start.startsWith('\x01\0\0\0') || start.startsWith('\0\0\0\x01')) {
    scanner.binary = true;
    return readMedit;
  }
  const unsupported = isBinaryStl(scanner.bytes) ? STL : UNSUPPORTED.find(([pattern]) => pattern.test(start))?.[1];
  if (unsupported) throw inputError('mesh', `${scanner.name} is ${unsupported}.`);
  if (/^\s*#\s*vtk DataFile/i.test(start)) return readVtk;
  if (scanner.peek().startsWith('<')) return readVtu;

  scanner.comments = true;
  const word = scanner.peek();
  if (word === '') throw inputError('mesh', `${scanner.name} is empty.`);
  if (/^\d+$/.test(word)) return detectNumeric(scanner, alone);
  const reader = KEYWORDS.find(([pattern]) => pattern.test(word))?.[1];
  // Medit's keywords come in any order, and typ2 shares one of them.
  if ((!reader || reader === readTyp2) && scanner.find('Dimension') >= 0 && scanner.find('Vertices') >= 0) {
    return readMedit;
  }
  if (reader === readGmsh) scanner.comments = false;
  if (reader) return reader;
  throw inputError(
    'mesh',
    `${scanner.name} is in no known mesh format: it starts with ${quote(word)}. ` +
      'The formats are Gmsh, VTU, legacy VTK, FVCA typ2, RF, Triangle, TetGen, FreeFEM, Medit, OFF and OBJ.',
  );
}
