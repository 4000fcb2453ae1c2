import { useEffect, useRef, type ComponentProps, type ReactNode } from 'react';
import { useSize } from '../../ui/use-size';
import { usePalette } from './palette';
import { Pen } from './pen';

interface Props extends ComponentProps<'div'> {
  label: string;
  /** Called again whenever it changes, so memoize it. */
  paint: (pen: Pen) => void;
}

/** A 2D canvas: a browser has too few WebGL contexts for so many small pictures. */
export function Canvas({ label, paint, ...rest }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height } = useSize(canvas);
  const palette = usePalette();
  useEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context || !width || !height) return;
    context.canvas.width = Math.round(width * devicePixelRatio);
    context.canvas.height = Math.round(height * devicePixelRatio);
    context.scale(devicePixelRatio, devicePixelRatio);
    paint(new Pen(context, palette, width, height));
  }, [paint, palette, width, height]);
  return (
    <div className="sketch" role="img" aria-label={label} {...rest}>
      <canvas ref={canvas} />
    </div>
  );
}
