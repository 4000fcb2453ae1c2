import { range } from 'd3-array';
import type { ReactNode } from 'react';
import { areaVector } from '../../../engine/mesh/vector';
import { short } from '../../ui/format';
import { sideName } from '../figures/view';
import { HEIGHT, inPlaneOf, onBoard, snapped, WIDTH, type Board } from './board';
import { inPlane } from './polygon-edits';

function Grid({ board }: { board: Board }): ReactNode {
  const { step } = board;
  const [low, high] = [inPlaneOf(board, [0, HEIGHT]), inPlaneOf(board, [WIDTH, 0])];
  return [0, 1].flatMap((axis) => {
    const first = Math.ceil(low[axis] / step);
    return range(Math.min(20, Math.ceil(high[axis] / step) - first)).map((i) => {
      const value = snapped((first + i) * step, step);
      const at = onBoard(board, [value, value])[axis];
      const isNamed = (first + i) % 2 === 0 && at > 7 && at < (axis ? HEIGHT : WIDTH) - 7;
      return (
        <g key={`${axis} ${i}`} className={value === 0 ? 'grid axis' : 'grid'}>
          <path d={axis ? `M0 ${at}H${WIDTH}` : `M${at} 0V${HEIGHT}`} />
          {isNamed && (
            <text x={axis ? 1 : at} y={axis ? at : HEIGHT - 2.5} textAnchor={axis ? 'start' : 'middle'}>
              {short(value, 6)}
            </text>
          )}
        </g>
      );
    });
  });
}

/** The polygon on squared paper, with its edges named and an arrow on each in the direction of t. */
export function Drawing({ board, vertices }: { board: Board; vertices: number[][] }): ReactNode {
  const points = vertices.map((vertex) => onBoard(board, vertex));
  const outwards = Math.sign(areaVector(inPlane(vertices))[2]);
  return (
    <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-hidden>
      <Grid board={board} />
      <polygon points={points.join(' ')} />
      {points.map(([x, y], edge) => {
        const [dx, dy] = points[(edge + 1) % points.length].map((value, a) => value - [x, y][a]);
        const length = Math.hypot(dx, dy) || 1;
        const off = (6 * outwards) / length;
        const turn = `translate(${x + 0.77 * dx} ${y + 0.77 * dy}) rotate(${(Math.atan2(dy, dx) * 180) / Math.PI})`;
        return (
          <g key={edge} className="edge">
            {length > 22 && <path d="M1.4 0-1.2 1.3V-1.3Z" transform={turn} />}
            <text x={x + dx / 2 - off * dy} y={y + dy / 2 + off * dx} textAnchor="middle">
              {sideName(edge)}
            </text>
          </g>
        );
      })}
    </svg>
  );
}
