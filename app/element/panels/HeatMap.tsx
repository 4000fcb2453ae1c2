import { useCallback, useMemo, useRef, type MouseEvent, type ReactNode } from 'react';
import { largestEntry } from '../../../engine/linalg/vector';
import { useCanvasTheme } from '../../ui/canvas-theme';
import { short } from '../../ui/format';
import { useSize } from '../../ui/use-size';
import { Canvas } from '../figures/Canvas';
import { css, signedColour } from '../figures/palette';
import type { Pen } from '../figures/pen';
import { shade, startsGroup, type Entry, type Labelled, type Line, type MatrixProps } from './matrix-axes';

/** In pixels: the first entry's corner, and the size of each. */
interface Layout {
  left: number;
  top: number;
  across: number;
  down: number;
}

function layoutOf({ rows, columns }: Labelled, width: number, height: number, rem: number): Layout {
  const top = 2.4 * rem;
  const tall = (height - top - 1.6 * rem) / rows.length;
  const names = tall > 0.8 * rem ? Math.max(...rows.map(({ name }) => name.length)) : 0;
  const margin = (1.9 + 0.4 * names) * rem;
  const across = Math.min((width - margin - 2) / columns.length, 5.5 * rem);
  const down = Math.min(tall, 4.8 * rem, Math.max(across, 1.2 * rem));
  return { left: margin + (width - margin - 2 - across * columns.length) / 2, top, across, down };
}

function paintEntries(pen: Pen, { matrix }: Labelled, { left, top, across, down }: Layout): void {
  const { context, palette } = pen;
  const reach = largestEntry(matrix.data);
  const size = Math.min(1.15, across / 3.5 / palette.rem, down / 1.3 / palette.rem);
  const hasNumbers = size > 0.6;
  matrix.data.forEach((value, i) => {
    const [x, y] = [left + (i % matrix.cols) * across, top + Math.floor(i / matrix.cols) * down];
    const share = shade(value, reach);
    context.fillStyle = css(signedColour(palette, share));
    if (value !== 0) context.fillRect(x, y, across + 0.5, down + 0.5);
    const colour = value === 0 ? palette.muted : Math.abs(share) > 0.7 ? palette.paper : palette.ink;
    const centre = [x + across / 2, y + down / 2];
    if (hasNumbers) pen.text(short(value, size > 0.9 && Math.abs(value) >= 0.1 ? 3 : 2), centre, { colour, size });
    else if (value < 0 && Math.min(across, down) > 4) {
      context.fillStyle = css(colour);
      context.fillRect(centre[0] - across / 5, centre[1] - 0.5, across / 2.5, 1);
    }
  });
  if (reach > 0) pen.colourBar(reach, top + matrix.rows * down + 1.6 * palette.rem, ', root scale');
}

function paintAxes(pen: Pen, { rows, columns }: Labelled, { left, top, across, down }: Layout): void {
  const { muted, ink, rem } = pen.palette;
  const [right, bottom] = [left + across * columns.length, top + down * rows.length];
  const groups = (lines: Line[]): number[][] => {
    const starts = [...lines.keys()].filter((i) => startsGroup(lines, i));
    return starts.map((start, g) => [start, starts[g + 1] ?? lines.length]);
  };
  const hasColumnNames = across > 1.4 * rem;
  const nameWidth = down > 0.8 * rem ? 0.4 * rem * Math.max(...rows.map(({ name }) => name.length)) : 0;
  for (const [start, end] of groups(columns)) {
    pen.line(
      [top, bottom].map((y) => [left + start * across, y]),
      css(muted, 0.6),
    );
    const at = [left + ((start + end) / 2) * across, top - (hasColumnNames ? 1.8 : 0.7) * rem];
    if ((end - start) * across > rem) pen.text(columns[start].group, at, { colour: ink, size: 1 });
  }
  for (const [start, end] of groups(rows)) {
    pen.line(
      [left, right].map((x) => [x, top + start * down]),
      css(muted, 0.6),
    );
    const at = [left - nameWidth - 1.1 * rem, top + ((start + end) / 2) * down];
    if ((end - start) * down > 0.8 * rem) pen.text(rows[start].group, at, { colour: ink, size: 1 });
  }
  if (hasColumnNames) columns.forEach(({ name }, j) => pen.text(name, [left + (j + 0.5) * across, top - 0.7 * rem]));
  if (nameWidth) rows.forEach(({ name }, i) => pen.text(name, [left - 4, top + (i + 0.5) * down], { align: 'right' }));
  pen.loop(
    [
      [left, top],
      [right, top],
      [right, bottom],
      [left, bottom],
    ],
    css(ink),
  );
}

export function HeatMap({ matrix, rows, columns, entry, onPoint, onChoose }: MatrixProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(host);
  const { rem } = useCanvasTheme();
  const layout = useMemo(
    () => layoutOf({ matrix, rows, columns }, width, height, rem),
    [matrix, rows, columns, width, height, rem],
  );
  const { left, top, across, down } = layout;
  const paint = useCallback(
    (pen: Pen) => [paintEntries, paintAxes].forEach((part) => part(pen, { matrix, rows, columns }, layout)),
    [matrix, rows, columns, layout],
  );
  const entryAt = ({ currentTarget, clientX, clientY }: MouseEvent): Entry | undefined => {
    const box = currentTarget.getBoundingClientRect();
    const [i, j] = [(clientY - box.top - top) / down, (clientX - box.left - left) / across].map(Math.floor);
    return rows[i] && columns[j] ? [i, j] : undefined;
  };
  return (
    <div ref={host} className="heat-map">
      <Canvas
        label={`Heat map of ${rows.length} by ${columns.length} entries`}
        paint={paint}
        onPointerMove={(event) => onPoint(entryAt(event))}
        onPointerLeave={() => onPoint()}
        onClick={(event) => onChoose(entryAt(event) ?? entry)}
      />
      <div
        className="cursor"
        style={{ left: left + entry[1] * across, top: top + entry[0] * down, width: across, height: down }}
      />
    </div>
  );
}
