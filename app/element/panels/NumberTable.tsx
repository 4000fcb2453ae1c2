import { range } from 'd3-array';
import { useEffect, useRef, type ReactNode } from 'react';
import { largestEntry } from '../../../engine/linalg/vector';
import { short } from '../../ui/format';
import { shade, startsGroup, type Entry, type MatrixProps } from './matrix-axes';

/** Of a larger matrix, the table holds the block with the chosen entry. */
const BLOCK = 40;

export function NumberTable({
  matrix,
  rows,
  columns,
  entry,
  chosen,
  onPoint,
  onChoose,
}: MatrixProps & { chosen: Entry }): ReactNode {
  const reach = largestEntry(matrix.data);
  const [down, across] = [rows, columns].map((lines, a) => {
    const first = chosen[a] - (chosen[a] % BLOCK);
    return range(first, Math.min(first + BLOCK, lines.length));
  });
  const marked = useRef<HTMLTableCellElement>(null);
  const place = chosen.join();
  useEffect(() => {
    if (place) marked.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [place]);
  const cell = (i: number, j: number): ReactNode => {
    const value = matrix.data[i * matrix.cols + j];
    const tint = `color-mix(in srgb, var(--${value < 0 ? 'accent' : 'danger'}) ${32 * Math.abs(shade(value, reach))}%, var(--paper))`;
    return (
      <td
        key={j}
        ref={i === chosen[0] && j === chosen[1] ? marked : undefined}
        style={{ background: tint }}
        data-ruled={startsGroup(columns, j)}
        aria-current={i === entry[0] && j === entry[1]}
        onPointerMove={() => onPoint([i, j])}
        onClick={() => onChoose([i, j])}
      >
        {short(value, 5)}
      </td>
    );
  };
  return (
    <table className="table entries" aria-label="Entries" onPointerLeave={() => onPoint()}>
      {(down.length < rows.length || across.length < columns.length) && (
        <caption className="hint">
          Rows {down[0] + 1} to {down[0] + down.length} and columns {across[0] + 1} to {across[0] + across.length}: the
          block with the chosen entry.
        </caption>
      )}
      <thead>
        <tr>
          <td />
          {across.map((j) => (
            <th key={j} scope="col" data-ruled={startsGroup(columns, j)}>
              {columns[j].name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {down.map((i) => (
          <tr key={i} data-ruled={startsGroup(rows, i)}>
            <th scope="row">
              {startsGroup(rows, i) && <span className="hint">{rows[i].group}</span>} {rows[i].name}
            </th>
            {across.map((j) => cell(i, j))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
