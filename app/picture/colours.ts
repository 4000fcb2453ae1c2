import { interpolateCividis, interpolateMagma, interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import { Color, LinearSRGBColorSpace } from 'three';
import type { ColourMapName } from '../../engine/picture/view';

export const mapSize = 256;

/** The components as CSS gives them. Nothing here converts them, so the picture matches its colour bar. */
export function colourOf(css: string): Color {
  return new Color().setStyle(css, LinearSRGBColorSpace);
}

function tabulate(colourAt: (t: number) => string): Uint8Array {
  const table = new Uint8Array(4 * mapSize);
  for (let i = 0; i < mapSize; i++) {
    const components = colourOf(colourAt(i / (mapSize - 1))).toArray();
    table.set([...components.map((component) => Math.round(255 * component)), 255], 4 * i);
  }
  return table;
}

const interpolators: Record<ColourMapName, (t: number) => string> = {
  viridis: interpolateViridis,
  magma: interpolateMagma,
  cividis: interpolateCividis,
  diverging: (t) => interpolateRdBu(1 - t),
  // Short of black and white, so that lines and the paper stand out.
  grey: (t) => `hsl(0,0%,${15 + 79 * t}%)`,
};
const tables: Partial<Record<ColourMapName, Uint8Array>> = {};

/** RGBA, from the low end to the high. */
export function colourTable(name: ColourMapName): Uint8Array {
  return (tables[name] ??= tabulate(interpolators[name]));
}

/** Where a share of the range, from 0 to 1, has its colour in a map. */
export function mapOffset(share: number): number {
  return 4 * Math.round(Math.min(1, Math.max(0, share)) * (mapSize - 1));
}

export function cssColour(name: ColourMapName, share: number): string {
  const at = mapOffset(share);
  return `rgb(${colourTable(name)
    .subarray(at, at + 3)
    .join()})`;
}
