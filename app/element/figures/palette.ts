import { useMemo } from 'react';
import { colourNames, useCanvasTheme, type ColourName } from '../../ui/canvas-theme';

export type Rgb = number[];

/** The page's colours as numbers, which can be mixed. */
export type Palette = Record<ColourName, Rgb> & { font: string; rem: number };

/** The theme's colours are all written as #rrggbb. */
export function usePalette(): Palette {
  const theme = useCanvasTheme();
  return useMemo(() => {
    const read = (name: ColourName): Rgb => (theme[name].match(/\w\w/g) ?? []).map((pair) => parseInt(pair, 16));
    const colours = Object.fromEntries(colourNames.map((name) => [name, read(name)]));
    return { ...colours, font: theme.font, rem: theme.rem } as Palette;
  }, [theme]);
}

export function mix(from: Rgb, to: Rgb, share: number): Rgb {
  return from.map((value, i) => Math.round(value + share * (to[i] - value)));
}

export function css(colour: Rgb, opacity: number = 1): string {
  return `rgb(${colour.join(' ')} / ${opacity})`;
}

/** From −1 to 1, through the colour of the page at zero. */
export function signedColour(palette: Palette, share: number): Rgb {
  return mix(palette.paper, share < 0 ? palette.accent : palette.danger, Math.min(1, Math.abs(share)));
}
