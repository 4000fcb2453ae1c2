import { Fragment, type ReactNode } from 'react';
import { formatError, formatOrder, formatRate } from '../ui/format';
import { Tex } from '../ui/Tex';
import { type Curve, type Entry } from './curves';
import type { Level } from './study';
import { Swatch } from './Swatch';

function EntryCells({ entry }: { entry?: Entry }): ReactNode {
  return (
    <>
      <td className={entry?.isRoundOff ? 'round-off' : undefined}>{entry && formatError(entry.value)}</td>
      <td className="rate">
        {entry?.isRoundOff ? (
          <abbr title="round-off">r.o.</abbr>
        ) : (
          entry && entry.rate !== null && formatRate(entry.rate)
        )}
      </td>
    </>
  );
}

interface Props {
  levels: Level[];
  curves: Curve[];
  /** The level in the picture. */
  presentN?: number;
  /** Adds a column of ‖u0‖. */
  withNorm: boolean;
}

export function RateTable({ levels, curves, presentN, withNorm }: Props): ReactNode {
  return (
    <div className="scroll-x" tabIndex={0} role="group" aria-label="Errors and rates">
      <table className="table rates" data-dense={curves.length > 2}>
        <thead>
          <tr>
            <th scope="col">
              <Tex>n</Tex>
            </th>
            {withNorm && (
              <th scope="col">
                <Tex>{'\\|\\cell{u_0}\\|'}</Tex>
              </th>
            )}
            {curves.map((curve) => (
              <th key={curve.title} scope="col" colSpan={2} title={`${curve.title}, and its rate`}>
                <Swatch norm={curve} />
                <Tex>{curve.tex}</Tex>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {levels.map((level) => (
            <tr key={level.n} aria-current={level.n === presentN}>
              <th scope="row">{level.n}</th>
              {withNorm && <td>{level.norm.toPrecision(8)}</td>}
              {curves.map(({ title, entries }) => (
                <EntryCells key={title} entry={entries.find((entry) => entry.level === level)} />
              ))}
            </tr>
          ))}
        </tbody>
        {curves.some(({ promised }) => promised !== undefined) && (
          <tfoot>
            <tr>
              <th scope="row" colSpan={2}>
                rate in theory
              </th>
              {curves.map(({ title, promised }, i) => (
                <Fragment key={title}>
                  {i > 0 && <td />}
                  <td className="rate">{promised === undefined ? '–' : formatOrder(promised)}</td>
                </Fragment>
              ))}
            </tr>
          </tfoot>
        )}
      </table>
    </div>
  );
}
