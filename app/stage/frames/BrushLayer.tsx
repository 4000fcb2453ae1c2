import type { PointerEvent, ReactNode } from 'react';
import type { Projection } from '../../picture';
import { dab } from './brush';
import './frames.css';

/** Takes a drag across the flat picture. In any other view a click on a cell dabs. */
export default function BrushLayer({ projection: { toMesh } }: { projection: Projection }): ReactNode {
  if (!toMesh) return null;
  const dabAt = ({ clientX, clientY, currentTarget, type }: PointerEvent): void => {
    const { left, top } = currentTarget.getBoundingClientRect();
    dab(toMesh([clientX - left, clientY - top]), type === 'pointermove');
  };
  return (
    <div
      className="brush-layer"
      onPointerDown={(event) => event.button === 0 && dabAt(event)}
      onPointerMove={(event) => event.buttons === 1 && dabAt(event)}
    />
  );
}
