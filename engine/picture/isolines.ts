import type { Picture, Strokes } from './picture';

interface Isolines {
  strokes: Strokes;
  /** Where the cells shrink: three numbers for each segment. */
  anchors?: Float32Array;
}

/** Of the gap between levels. A part that is constant at a level would otherwise be scribbled over by its round-off. */
const lift = 1e-5;

/** The camera moves far more often than the levels change. */
const known = new WeakMap<Picture, Isolines & { key: string }>();

/** Where each triangle of the patches takes some rising values. No line crosses to another cell, so every jump shows. */
export function isolinesOf(picture: Picture, levels: number[]): Isolines {
  const key = levels.join();
  const kept = known.get(picture);
  if (kept?.key === key) return kept;
  const { patches, stored, anchors, range } = picture;
  const { points, triangles } = patches;
  const gap = Math.min(range[1] - range[0], (levels[1] ?? Infinity) - levels[0]);
  const heights = levels.map((level) => (level + lift * gap - stored.origin) / stored.unit);
  const [strokes, centres]: number[][] = [[], []];
  for (let t = 0; t < triangles.length; t += 3) {
    const a = points[4 * triangles[t] + 3];
    const b = points[4 * triangles[t + 1] + 3];
    const c = points[4 * triangles[t + 2] + 3];
    const low = Math.min(a, b, c);
    const high = Math.max(a, b, c);
    for (let l = 0; l < heights.length && heights[l] < high; l++) {
      const height = heights[l];
      if (height < low) continue;
      for (let side = 0; side < 3; side++) {
        const [from, to] = [4 * triangles[t + side], 4 * triangles[t + ((side + 1) % 3)]];
        if (points[from + 3] > height === points[to + 3] > height) continue;
        const share = (height - points[from + 3]) / (points[to + 3] - points[from + 3]);
        for (let i = 0; i < 4; i++) strokes.push(points[from + i] + share * (points[to + i] - points[from + i]));
      }
      if (anchors) centres.push(...anchors.patches.subarray(3 * triangles[t], 3 * triangles[t] + 3));
    }
  }
  const lines = { key, strokes: new Float32Array(strokes), anchors: anchors && new Float32Array(centres) };
  known.set(picture, lines);
  return lines;
}
