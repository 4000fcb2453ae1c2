import { useCallback, useRef, type PointerEvent, type ReactNode } from 'react';
import type { Ground, Relief } from '../../../engine/inspect/sketch';
import type { Vector } from '../../../engine/mesh/vector';
import type { ColourName } from '../../ui/canvas-theme';
import { short } from '../../ui/format';
import { longest, paintArrows } from './arrows';
import { Canvas } from './Canvas';
import type { Pen } from './pen';
import { paintSolid } from './solid';
import { paintSurface } from './surface';
import { setTurn, useTurn } from './view';

/** A canvas that turns all the pictures when it is dragged sideways. */
export function Turnable({ label, paint }: { label: string; paint: (pen: Pen, turn: number) => void }): ReactNode {
  const turn = useTurn();
  const grip = useRef(0);
  const onPointerDown = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    currentTarget.setPointerCapture(pointerId);
    grip.current = turn - clientX / 2;
  };
  const onPointerMove = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    if (currentTarget.hasPointerCapture(pointerId)) setTurn(grip.current + clientX / 2);
  };
  const turned = useCallback((pen: Pen) => paint(pen, turn), [paint, turn]);
  return <Canvas className="sketch turnable" label={label} paint={turned} {...{ onPointerDown, onPointerMove }} />;
}

/** From the least value to the greatest, zero included. */
export function rangeOf(...reliefs: Relief[]): [number, number] {
  const all = reliefs.flatMap(({ inside, traces, vb }) => [inside, ...traces, ...vb]);
  const low = Math.min(0, ...all.map((values) => Math.min(...values)));
  const high = Math.max(0, ...all.map((values) => Math.max(...values)));
  const noise = 1e-10 * (high - low);
  return [-low < noise ? 0 : low, high < noise ? 0 : high];
}

interface ReliefProps {
  name: string;
  ground: Ground;
  relief: Relief;
  colour?: ColourName;
  /** Of all the pictures that share one scale. */
  range?: [number, number];
  small?: boolean;
}

export function ReliefPicture({ name, ground, relief, colour = 'u0', range, small }: ReliefProps): ReactNode {
  const own = rangeOf(relief);

  const paint = useCallback(
    (pen: Pen, turn: number) => {
      const look = { turn, colour: pen.palette[colour], range: range ?? rangeOf(relief), small };
      (ground.dimension === 2 ? paintSurface : paintSolid)(pen, ground, relief, look);
    },
    [ground, relief, colour, range, small],
  );
  return <Turnable label={`${name}, with values between ${short(own[0], 3)} and ${short(own[1], 3)}`} paint={paint} />;
}

interface FieldProps {
  name: string;
  ground: Ground;
  field: Vector[];
  colour?: ColourName;
  /** The longest arrow of all the pictures that share one scale. */
  reach?: number;
}

export function FieldPicture({
  name,
  ground,
  field,
  colour = 'gradient',
  reach = longest(field),
}: FieldProps): ReactNode {
  const paint = useCallback(
    (pen: Pen, turn: number = 0) => paintArrows(pen, ground, field, { turn, colour: pen.palette[colour], reach }),
    [ground, field, colour, reach],
  );
  const Picture = ground.dimension === 2 ? Canvas : Turnable;
  return <Picture label={`${name}, as arrows up to ${short(longest(field), 3)} long`} paint={paint} />;
}
