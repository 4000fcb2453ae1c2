import { colourOf, colourTable, cssColour, mapOffset } from './colours';
import { projectPoints, type Layout } from './layout';
import { pensOf, type Pen } from './pens';

/** Colours each pixel by its own value, as the shader does: a canvas has no triangles with graded colours. */
function rasterize(layout: Layout, image: ImageData): void {
  const { picture, shade } = layout;
  const { points, triangles } = picture.patches;
  const { width, height } = image;
  const pixels = new Uint32Array(image.data.buffer);
  const colours = new Uint32Array(colourTable(layout.colours).buffer);
  const at = projectPoints(layout, points);
  for (let t = 0; t < triangles.length; t += 3) {
    const [a, b, c] = [triangles[t], triangles[t + 1], triangles[t + 2]];
    const [x, y] = [at[3 * a], at[3 * a + 1]];
    const [bx, by, cx, cy] = [at[3 * b] - x, at[3 * b + 1] - y, at[3 * c] - x, at[3 * c + 1] - y];
    const inverse = 1 / (bx * cy - by * cx);
    const value = points[4 * a + 3];
    const [toB, toC] = [points[4 * b + 3] - value, points[4 * c + 3] - value];
    const [left, right] = [Math.max(0, Math.ceil(x + Math.min(0, bx, cx))), x + Math.max(0, bx, cx)];
    const [top, bottom] = [Math.max(0, Math.ceil(y + Math.min(0, by, cy))), y + Math.max(0, by, cy)];
    for (let row = top; row <= bottom && row < height; row++) {
      for (let column = left; column <= right && column < width; column++) {
        const u = ((column - x) * cy - (row - y) * cx) * inverse;
        const v = ((row - y) * bx - (column - x) * by) * inverse;
        if (!(u > -1e-4 && v > -1e-4 && u + v < 1 + 1e-4)) continue;
        pixels[row * width + column] = colours[mapOffset(shade[0] * (value + u * toB + v * toC) + shade[1]) / 4];
      }
    }
  }
}

/** Past this many strokes, a canvas takes longer than a frame or two. Isolines are worth the wait. */
const mostStrokes = 20_000;
const tones = 64;

function paintStrokes(context: CanvasRenderingContext2D, layout: Layout, pen: Pen): void {
  const { strokes, aside = 0, byValue = 0, arrow } = pen;
  if (strokes.length > 8 * mostStrokes && !pen.name.startsWith('isoline')) return;
  const at = projectPoints(layout, strokes);
  const paths = new Map<number, Path2D>();
  const pathOf = (share: number): Path2D => {
    const tone = byValue ? Math.round(tones * share) / tones : 0;
    if (!paths.has(tone)) paths.set(tone, new Path2D());
    return paths.get(tone)!;
  };
  for (let s = 0; s < strokes.length / 8; s++) {
    const [first, last] = [3, 7].map((end) => layout.shade[0] * strokes[8 * s + end] + layout.shade[1]);
    const [x, y, dx, dy] = [at[6 * s + 3], at[6 * s + 4], at[6 * s + 3] - at[6 * s], at[6 * s + 4] - at[6 * s + 1]];
    const span = Math.hypot(dx, dy) || 1;
    const [ax, ay] = [dx / span, dy / span];
    // A stroke has one colour, so one whose value changes is drawn in parts.
    const parts = Math.ceil(Math.min(byValue * tones * Math.abs(last - first), span / 2, tones)) || 1;
    for (let part = 0; part < parts; part++) {
      const path = pathOf(first + ((part + 0.5) / parts) * (last - first));
      const [from, to] = [part / parts - 1, (part + 1) / parts - 1];
      path.moveTo(x + from * dx - aside * ay, y + from * dy + aside * ax);
      path.lineTo(x + to * dx - aside * ay, y + to * dy + aside * ax);
    }
    if (!arrow) continue;
    const path = pathOf(last);
    const head = Math.min(0.7 * arrow[0], span / 2);
    path.moveTo(x - head * (ax + ay / 2), y - head * (ay - ax / 2));
    path.lineTo(x, y);
    path.lineTo(x - head * (ax - ay / 2), y - head * (ay + ax / 2));
  }
  context.lineWidth = pen.width + 2 * (arrow?.[1] ?? 0);
  context.lineCap = pen.dash ? 'butt' : 'round';
  context.setLineDash(pen.dash ?? []);
  for (const [tone, path] of paths) {
    const colour = colourOf(pen.colour).lerp(colourOf(cssColour(layout.colours, tone)), byValue);
    context.strokeStyle = `rgb(${255 * colour.r} ${255 * colour.g} ${255 * colour.b})`;
    context.stroke(path);
  }
}

/** The flat picture without WebGL. */
export function paintFlat(context: CanvasRenderingContext2D, layout: Layout): void {
  const image = new ImageData(Math.ceil(layout.width), Math.ceil(layout.height));
  rasterize(layout, image);
  const buffer = Object.assign(document.createElement('canvas'), { width: image.width, height: image.height });
  buffer.getContext('2d')?.putImageData(image, 0, 0);
  context.save();
  context.drawImage(buffer, 0, 0);
  for (const pen of pensOf(layout)) paintStrokes(context, layout, pen);
  context.restore();
}
