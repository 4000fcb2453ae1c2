import type { Theme } from '../ui/canvas-theme';

/** A run of a label in one style. */
interface Run {
  text: string;
  italic: boolean;
  subscript: boolean;
}

/** Sets a label as mathematics: a letter on its own is a variable, and `_` lowers the next character. */
export function runsOf(label: string): Run[] {
  return [...label.matchAll(/(_?)((?<=_).|\p{L}+|[^\p{L}_]+)/gu)].map(([, lowered, text]) => ({
    text,
    italic: /^\p{L}$/u.test(text),
    subscript: lowered !== '',
  }));
}

interface Lettering {
  /** The share of the text that lies left of the given point. */
  align?: number;
  /** In rem. */
  size?: number;
  colour?: string;
  maths?: boolean;
}

/** Writes a line, centred on y, with a margin of paper in case it crosses the picture. Returns its width. */
export function write(
  context: CanvasRenderingContext2D,
  theme: Theme,
  text: string,
  [x, y]: [number, number],
  { align = 0, size = 0.95, colour = theme.ink, maths = false }: Lettering = {},
): number {
  const pixels = size * theme.rem;
  const runs = (maths ? runsOf(text) : [{ text, italic: false, subscript: false }]).map((run) => {
    const family = !maths ? theme.font : `${run.italic ? 'KaTeX_Math' : 'KaTeX_Main'}, serif`;
    const font = `${run.italic ? 'italic ' : ''}${run.subscript ? 0.72 * pixels : pixels}px ${family}`;
    context.font = font;
    return { ...run, font, width: context.measureText(run.text).width };
  });
  const width = runs.reduce((sum, run) => sum + run.width, 0);
  context.save();
  Object.assign(context, { fillStyle: colour, strokeStyle: theme.paper, lineWidth: 3, lineJoin: 'round' });
  for (const pass of ['strokeText', 'fillText'] as const) {
    let left = x - align * width;
    for (const run of runs) {
      context.font = run.font;
      context[pass](run.text, left, y + pixels * (run.subscript ? 0.5 : 0.32));
      left += run.width;
    }
  }
  context.restore();
  return width;
}

export function rule(context: CanvasRenderingContext2D, colour: string, width: number, ...corners: number[][]): void {
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.beginPath();
  for (const [x, y] of corners) context.lineTo(x, y);
  context.stroke();
}
