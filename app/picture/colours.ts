import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import { Color, LinearSRGBColorSpace } from 'three';
import type { ColourScale, Range } from '../../engine/picture/picture';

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

const viridis = tabulate(interpolateViridis);

/** RGBA, from the low end to the high. */
export const colourMaps: Record<ColourScale, Uint8Array> = {
  sequential: viridis,
  whole: viridis,
  diverging: tabulate((t) => interpolateRdBu(1 - t)),
};

/** The values at the two ends of the colour map. */
export function colourRange(scale: ColourScale, [min, max]: Range): Range {
  if (scale === 'whole') return [min - 0.5, max + 0.5];
  const reach = Math.max(-min, max);
  return scale === 'diverging' ? [-reach, reach] : [min, max];
}

/** Where a share of the range, from 0 to 1, has its colour in a map. */
export function mapOffset(share: number): number {
  return 4 * Math.round(Math.min(1, Math.max(0, share)) * (mapSize - 1));
}

export function cssColour(scale: ColourScale, share: number): string {
  const at = mapOffset(share);
  return `rgb(${colourMaps[scale].subarray(at, at + 3).join()})`;
}
