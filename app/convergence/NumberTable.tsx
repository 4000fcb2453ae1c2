import { Fragment, type ReactNode } from 'react';
import { formatRate, short } from '../ui/format';
import { Tex } from '../ui/Tex';
import { NUMBER_DIGITS, type NumberCurve, type Step } from './numbers';
import type { Level } from './study';
import { Swatch } from './Swatch';

export function valueText({ value }: Step): string {
  return value === undefined ? '–' : short(value, NUMBER_DIGITS);
}

export function limitText({ limit }: NumberCurve): string {
  return limit ? `${limit.basis === 'rough' ? '≈\u202f' : ''}${short(limit.value, NUMBER_DIGITS)}` : '–';
}

export function StepRate({ step: { rate, isRoundOff } }: { step: Step }): ReactNode {
  return isRoundOff ? <abbr title="round-off">r.o.</abbr> : rate !== null && formatRate(rate);
}

interface Props {
  levels: Level[];
  numbers: NumberCurve[];
  /** The level in the picture. */
  presentN?: number;
}

function Part({ levels, numbers, presentN }: Props): ReactNode {
  return (
    <table className="table rates numbers-table" data-dense={numbers.length > 1}>
      <thead>
        <tr>
          <th scope="col">
            <Tex>n</Tex>
          </th>
          {numbers.map((number, i) => (
            <Fragment key={i}>
              <th scope="col" title={number.title}>
                <Swatch norm={number} />
                <span aria-hidden>{number.title}</span>
              </th>
              <th scope="col">rate</th>
            </Fragment>
          ))}
        </tr>
      </thead>
      <tbody>
        {levels.map(({ n }, row) => (
          <tr key={n} aria-current={n === presentN}>
            <th scope="row">{n}</th>
            {numbers.map(({ steps }, i) => (
              <Fragment key={i}>
                <td>{valueText(steps[row])}</td>
                <td className="rate">
                  <StepRate step={steps[row]} />
                </td>
              </Fragment>
            ))}
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">limit</th>
          {numbers.map((number, i) => (
            <Fragment key={i}>
              <td>{limitText(number)}</td>
              <td />
            </Fragment>
          ))}
        </tr>
      </tfoot>
    </table>
  );
}

/** The panel has room for two side by side, and a number that is cut off would read as another. */
export function NumberTable({ numbers, ...rest }: Props): ReactNode {
  return (
    <div className="scroll-x stack" tabIndex={0} role="group" aria-label="Measures and rates">
      {numbers.map((_, i) => i % 2 === 0 && <Part key={i} numbers={numbers.slice(i, i + 2)} {...rest} />)}
    </div>
  );
}

export function NumberRemarks({ numbers }: { numbers: Pick<NumberCurve, 'title' | 'remark'>[] }): ReactNode {
  return numbers.map(
    ({ title, remark }, i) =>
      remark && (
        <div key={i} className="notice warning number-remark">
          <p>
            <strong>{title}.</strong> {remark}
          </p>
        </div>
      ),
  );
}
