import type { ReactNode } from 'react';
import { Swatch } from '../convergence/Swatch';
import { symbolOf } from '../export/titles';
import { setScenario, usePage } from '../state/page';
import { Tex } from '../ui/Tex';
import { short } from '../ui/format';
import { withValue, type SweepPoint, type Swept } from './sweep-points';
import type { Quantity } from './sweep-quantities';

interface Props {
  swept: Swept;
  /** The value that the page's scenario has. */
  present: unknown;
  points: SweepPoint[];
  quantities: Quantity[];
}

export function SweepTable({ swept, present, points, quantities }: Props): ReactNode {
  const { name } = swept;
  return (
    <div className="scroll-x">
      <table className="table sweep-table" aria-label="Sweep">
        <thead>
          <tr>
            <th scope="col">
              <i>{symbolOf(name)}</i>
            </th>
            {quantities.map((quantity, i) => (
              <th key={i} scope="col">
                <Swatch norm={quantity} />{' '}
                {quantity.tex ? <Tex>{quantity.tex}</Tex> : <span aria-hidden>{quantity.title}</span>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {points.map((point) => (
            <tr key={point.value} aria-current={point.value === present}>
              <th scope="row">
                <button
                  aria-label={`Use ${symbolOf(name)} = ${short(point.value, 12)}`}
                  onClick={() => setScenario(withValue(usePage.getState().scenario, swept, point.value))}
                >
                  {short(point.value, 12)}
                </button>
              </th>
              {point.fault ? (
                <td className="refused" colSpan={quantities.length}>
                  {point.fault.kind === 'singular' ? 'singular' : point.fault.message}
                </td>
              ) : (
                quantities.map((quantity, i) => {
                  const value = quantity.of(point);
                  const text = typeof value === 'number' ? quantity.format(value) : '–';
                  return <td key={i}>{quantity.isRoundOff?.(point) ? `(${text})` : text}</td>;
                })
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
