import { range as wholeNumbers } from 'd3-array';
import type { BoundaryType } from '../../engine/spec';
import { clamp } from './camera';
import { cssColour } from './colours';
import type { Layout } from './layout';
import { rule, write } from './lettering';
import { formatNumber, ticksOf } from './numbers';
import { boundaryColour, boundaryStyles, isolineInks } from './pens';

export function paintColourBar(context: CanvasRenderingContext2D, layout: Layout): void {
  const { picture, theme, width, height, range, colours, levels, isCut } = layout;
  const { rem } = theme;
  const upright = layout.bar === 'right';
  const whole = picture.scale === 'whole';
  const [min, max] = layout.colourRange;
  const thickness = 0.8 * rem;
  const room = upright ? clamp(height - 8 * rem, 2 * rem, 19 * rem) : clamp(width - 7.5 * rem, 2 * rem, 22 * rem);
  const length = whole ? Math.min(room, 3 * rem * (max - min)) : room;
  const [x, y] = upright
    ? [width - 4.6 * rem, (height + length) / 2 + rem]
    : [(width - length) / 2 + 2.2 * rem, height - 2.5 * rem];
  const at = (share: number, across: number): [number, number] =>
    upright ? [x + across, y - share * length] : [x + share * length, y + across];

  const gradient = context.createLinearGradient(...at(0, 0), ...at(1, 0));
  const steps = whole ? Math.round(max - min) : 64;
  for (let i = 0; i < steps; i++) {
    const ends = whole ? [i, i + 1] : [i + 0.5];
    for (const stop of ends) gradient.addColorStop(stop / steps, cssColour(colours, (i + 0.5) / steps));
  }
  // An end comes to a point where values lie beyond it.
  const [lowTip, highTip] = isCut.map((cut) => (cut ? thickness : 0));
  const [start, end] = [at(-lowTip / length, thickness / 2), at(1 + highTip / length, thickness / 2)];
  rule(context, theme.muted, 1.5, at(0, 0), at(1, 0), end, at(1, thickness), at(0, thickness), start, at(0, 0));
  context.fillStyle = gradient;
  context.fill();

  for (const level of levels) {
    const share = (level - min) / (max - min);
    for (const ink of isolineInks) rule(context, ink.colour, ink.width, at(share, 0), at(share, thickness));
  }

  const labels = clamp(length / ((upright ? 3.2 : 4.2) * rem), 2, 6);
  const { marks, note } = whole
    ? { marks: wholeNumbers(range[0], range[1] + 1).map((value) => ({ value, text: String(value) })), note: '' }
    : ticksOf([min, max], (levels.length && layout.view.isolines) || labels);
  // The labels are those of isolines, and so of every second or fifth where there are many.
  const stride = levels.length ? ([1, 2, 5].find((n) => marks.length <= n * (labels + 2)) ?? 10) : 1;
  for (const { value, text } of marks) {
    if (stride > 1 && Math.round(value / (marks[1].value - marks[0].value)) % stride) continue;
    const share = (value - min) / (max - min);
    rule(context, theme.muted, 1, at(share, thickness), at(share, thickness + 0.25 * rem));
    write(context, theme, text, at(share, thickness + (upright ? 0.45 : 0.85) * rem), { align: upright ? 0 : 0.5 });
  }
  if (picture.level !== undefined) {
    const share = clamp((picture.level - min) / (max - min), 0, 1);
    rule(context, theme.paper, 5, at(share, -0.4 * rem), at(share, thickness));
    rule(context, theme.ink, 2.5, at(share, -0.4 * rem), at(share, thickness));
  }

  // A long label gives way to the left, rather than leave the canvas.
  const long = picture.label.length > (picture.view.field === 'formula' ? 4 : 9);
  const title = { maths: true, size: long ? 1 : 1.25 };
  if (upright) {
    const [centre, align] = long || note.length > 10 ? [width - 0.4 * rem, 1] : [x + 1.3 * rem, 0.5];
    write(context, theme, picture.label, [centre, y - length - highTip - (note ? 2.5 : 1.4) * rem], {
      ...title,
      align,
    });
    write(context, theme, note, [centre, y - length - highTip - 1.15 * rem], { align });
  } else {
    const place: [number, number] = long ? [x, y - 0.8 * rem] : [x - lowTip - 0.8 * rem, y + 0.2 * rem];
    write(context, theme, picture.label, place, { ...title, align: long ? 0 : 1 });
    write(context, theme, note, [x + length, y - 0.7 * rem], { align: 1 });
  }
}

function paintSample(
  context: CanvasRenderingContext2D,
  layout: Layout,
  type: BoundaryType,
  x: number,
  y: number,
): void {
  const { rem, muted } = layout.theme;
  const { dash = [], pattern } = boundaryStyles[type];
  const [colour, end] = [boundaryColour(layout, type), x + 1.75 * rem];
  if (layout.picture.dimension === 2) {
    context.setLineDash(dash);
    rule(context, colour, 3.5, [x, y], [end, y]);
    context.setLineDash([]);
    return;
  }
  rule(context, muted, 1, [x, y - 7], [end, y - 7], [end, y + 7], [x, y + 7], [x, y - 7]);
  for (let left = x + 3; left < end - 6; left += 8) {
    if (pattern === 1) rule(context, colour, 1.5, [left, y + 6], [left + 7, y - 6]);
    if (pattern === 2) for (const row of [y - 3, y + 3]) rule(context, colour, 3, [left + 1, row], [left + 4, row]);
  }
}

/** A line at the top: the types of boundary, the arrows' scale, and what was left out. */
export function paintKey(context: CanvasRenderingContext2D, layout: Layout): void {
  const { picture, theme, mixed, width } = layout;
  const { rem } = theme;
  let [x, y] = [0.6 * rem, 0.9 * rem];
  const makeRoom = (needed: number): void => {
    if (x > rem && x + needed * rem > width) [x, y] = [0.6 * rem, y + 1.2 * rem];
  };
  for (const { type } of mixed ? picture.boundary : []) {
    makeRoom(6);
    paintSample(context, layout, type, x, y);
    x += 3 * rem + write(context, theme, boundaryStyles[type].title, [x + 2.1 * rem, y]);
  }
  if (picture.arrows.length) {
    makeRoom(14);
    x += write(context, theme, picture.layers.gradient ?? '', [x, y], {
      maths: true,
      size: 1.1,
      colour: theme.gradient,
    });
    x += rem + write(context, theme, `: longest arrow ${formatNumber(picture.longestArrow, 3)}`, [x, y]);
  }
  makeRoom(18);
  write(context, theme, picture.omitted ?? '', [x, y], { colour: theme.muted });
}
