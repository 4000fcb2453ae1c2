import { useMemo, type ReactNode } from 'react';
import { encode } from 'uqr';

/** What the largest code holds, at the least correction. A screen is never smudged, so larger squares serve better. */
export const MAX_QR_LENGTH = 2953;
const QUIET_ZONE = 4;

/** Black on white in either theme, as some scanners read nothing else. */
export function QrCode({ text }: { text: string }): ReactNode {
  const { data, size } = useMemo(() => encode(text, { ecc: 'L', border: QUIET_ZONE }), [text]);
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')));
  return (
    <svg className="qr-code" viewBox={`0 0 ${size} ${size}`} role="img" aria-label="QR code of the link">
      <rect width={size} height={size} fill="white" />
      <path d={squares.join('')} fill="black" shapeRendering="crispEdges" />
    </svg>
  );
}
