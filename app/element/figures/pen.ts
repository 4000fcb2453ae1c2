import { short } from '../../ui/format';
import { css, signedColour, type Palette, type Rgb } from './palette';

export type Pixel = number[];

interface Lettering {
  colour?: Rgb;
  align?: CanvasTextAlign;
  /** In rem. */
  size?: number;
  /** Whether to clear the ground under it. */
  halo?: boolean;
}

/** A canvas in CSS pixels, with the few strokes that the small pictures are made of. */
export class Pen {
  readonly context: CanvasRenderingContext2D;
  readonly palette: Palette;
  readonly width: number;
  readonly height: number;

  constructor(context: CanvasRenderingContext2D, palette: Palette, width: number, height: number) {
    this.context = context;
    this.palette = palette;
    this.width = width;
    this.height = height;
    context.lineJoin = context.lineCap = 'round';
    context.textBaseline = 'middle';
  }

  private trace(points: Pixel[]): void {
    this.context.beginPath();
    for (const [x, y] of points) this.context.lineTo(x, y);
  }

  line(points: Pixel[], colour: string, width: number = 1, dashes: number[] = []): void {
    const { context } = this;
    this.trace(points);
    context.strokeStyle = colour;
    context.lineWidth = width;
    context.setLineDash(dashes);
    context.stroke();
  }

  loop(points: Pixel[], colour: string, width?: number, dashes?: number[]): void {
    this.line([...points, points[0]], colour, width, dashes);
  }

  fill(points: Pixel[], colour: string): void {
    this.trace(points);
    this.context.fillStyle = colour;
    this.context.fill();
  }

  /** The outline closes the seams that smoothing would leave between neighbours. */
  facet(points: Pixel[], colour: string): void {
    this.fill(points, colour);
    this.loop(points, colour, 0.8);
  }

  text(text: string, [x, y]: Pixel, { colour, align = 'center', size = 0.85, halo }: Lettering = {}): void {
    const { context, palette } = this;
    context.font = `${size * palette.rem}px ${palette.font}`;
    context.textAlign = align;
    if (halo) {
      context.strokeStyle = css(palette.paper, 0.85);
      context.lineWidth = 3;
      context.setLineDash([]);
      context.strokeText(text, x, y);
    }
    context.fillStyle = css(colour ?? palette.muted);
    context.fillText(text, x, y);
  }

  /** For values from −reach to reach, just above `foot`. */
  colourBar(reach: number, foot: number = this.height, note: string = ''): void {
    const { width, palette } = this;
    const [half, y] = [Math.min(0.15 * width, 5 * palette.rem), foot - 0.6 * palette.rem];
    for (let x = -half; x < half; x++) {
      this.context.fillStyle = css(signedColour(palette, x / half));
      this.context.fillRect(width / 2 + x, y - 4, 2, 8);
    }
    this.text(short(-reach, 3), [width / 2 - half - 5, y], { align: 'right' });
    this.text(short(reach, 3) + note, [width / 2 + half + 6, y], { align: 'left' });
  }
}
