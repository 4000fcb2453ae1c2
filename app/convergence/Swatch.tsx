import type { ReactNode } from 'react';
import type { Marker, NormStyle } from './norms';

const OUTLINES: Record<Marker, string> = {
  circle: 'M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0',
  square: 'M-4-4h8v8h-8z',
  diamond: 'M0-5 5 0 0 5-5 0z',
  'triangle-up': 'M0-4.5 5 4H-5z',
  'triangle-down': 'M0 4.5 5-4H-5z',
  star: 'M0-5.5 1.3-1.5H5.5L2.1 1 3.4 5 0 2.5-3.4 5-2.1 1-5.5-1.5H-1.3z',
  x: 'M0-2 2.5-4.5 4.5-2.5 2 0 4.5 2.5 2.5 4.5 0 2-2.5 4.5-4.5 2.5-2 0-4.5-2.5-2.5-4.5z',
};

/** The marker of a norm's curve. */
export function Swatch({ norm }: { norm: Omit<NormStyle, 'tex'> }): ReactNode {
  return (
    <svg className="swatch" viewBox="-6 -6 12 12" role="img" aria-label={norm.title}>
      <path d={OUTLINES[norm.marker]} fill={`var(--${norm.colour})`} />
    </svg>
  );
}
