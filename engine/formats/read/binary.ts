export type BinaryType =
  'Int8' | 'UInt8' | 'Int16' | 'UInt16' | 'Int32' | 'UInt32' | 'Int64' | 'UInt64' | 'Float32' | 'Float64';

interface BinaryReader {
  size: number;
  get(view: DataView, at: number, littleEndian: boolean): number;
}

export const BINARY_TYPES: Record<BinaryType, BinaryReader> = {
  Int8: { size: 1, get: (view, at) => view.getInt8(at) },
  UInt8: { size: 1, get: (view, at) => view.getUint8(at) },
  Int16: { size: 2, get: (view, at, little) => view.getInt16(at, little) },
  UInt16: { size: 2, get: (view, at, little) => view.getUint16(at, little) },
  Int32: { size: 4, get: (view, at, little) => view.getInt32(at, little) },
  UInt32: { size: 4, get: (view, at, little) => view.getUint32(at, little) },
  Int64: { size: 8, get: (view, at, little) => Number(view.getBigInt64(at, little)) },
  UInt64: { size: 8, get: (view, at, little) => Number(view.getBigUint64(at, little)) },
  Float32: { size: 4, get: (view, at, little) => view.getFloat32(at, little) },
  Float64: { size: 8, get: (view, at, little) => view.getFloat64(at, little) },
};

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
