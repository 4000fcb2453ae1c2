import { useRef, type ReactNode } from 'react';
import { rounded } from '../../engine/edit/plane';
import { ARROWS } from '../ui/arrows';
import './marks.css';
import type { Projection } from './projection';

/** In pixels, and with Shift. */
const [NUDGE, FINE_NUDGE] = [8, 1];

interface Props {
  /** What it is, for those who do not see it. */
  title: string;
  kind: 'probe' | 'end' | 'source';
  at: number[];
  /** Written beside it. */
  text?: string;
  projection: Projection;
  onMove(at: number[]): void;
}

/** A point on the picture. In the flat view it follows the pointer and the arrow keys. */
export function Handle({ title, kind, at, text, projection, onMove }: Props): ReactNode {
  const { toPixel, toMesh, width } = projection;
  const [left, top] = toPixel(at);
  /** From the pointer to the point, while it is held. */
  const grip = useRef<number[]>(undefined);
  const moveTo = (x: number, y: number): void => {
    if (!toMesh) return;
    const pixelSize = toMesh([1, 0])[0] - toMesh([0, 0])[0];
    onMove(rounded([...toMesh([x, y]), 0], 3 * pixelSize).slice(0, 2));
  };
  return (
    <div className="handle" data-kind={kind} data-text={left > width - 170 ? 'left' : 'right'} style={{ left, top }}>
      <button
        aria-label={title}
        title={toMesh ? `${title}: drag it, or use the arrow keys` : title}
        disabled={!toMesh}
        onPointerDown={({ currentTarget, pointerId, clientX, clientY }) => {
          currentTarget.setPointerCapture(pointerId);
          grip.current = [left - clientX, top - clientY];
        }}
        onPointerMove={({ clientX, clientY }) =>
          grip.current && moveTo(clientX + grip.current[0], clientY + grip.current[1])
        }
        onLostPointerCapture={() => (grip.current = undefined)}
        onKeyDown={(event) => {
          const arrow = ARROWS[event.key];
          if (!arrow) return;
          event.preventDefault();
          const step = event.shiftKey ? FINE_NUDGE : NUDGE;
          moveTo(left + step * arrow[0], top - step * arrow[1]);
        }}
      >
        <span data-ink />
      </button>
      {text && (
        <span className="mark-text" data-ink>
          {text}
        </span>
      )}
    </div>
  );
}
