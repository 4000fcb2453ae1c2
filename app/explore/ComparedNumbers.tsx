import type { ReactNode } from 'react';
import { limitText, StepRate, valueText } from '../convergence/NumberTable';
import { Swatch } from '../convergence/Swatch';
import type { ShownStudy } from '../convergence/table';

/** Both studies follow the same list of measures. */
export function ComparedNumbers({ studies }: { studies: ShownStudy[] }): ReactNode {
  const titles = new Set(studies.flatMap(({ numbers }) => numbers.map(({ title }) => title)));
  return (
    <div className="scroll-x" tabIndex={0} role="group" aria-label="Measures of both">
      <table className="table labelled compared-numbers">
        <thead>
          <tr>
            <td colSpan={2} />
            <th scope="col">
              <i>n</i>
            </th>
            <th scope="col">value</th>
            <th scope="col">rate</th>
            <th scope="col">limit</th>
          </tr>
        </thead>
        {[...titles].map((title) => {
          const halves = studies.flatMap(({ name, levels, numbers }, half) =>
            numbers.filter((number) => number.title === title).map((number) => ({ name, half, levels, number })),
          );
          return (
            <tbody key={title}>
              {halves.map(({ name, half, levels, number }, i) => (
                <tr key={half}>
                  {i === 0 && (
                    <th scope="rowgroup" rowSpan={halves.length}>
                      <Swatch norm={number} /> <span aria-hidden>{title}</span>
                    </th>
                  )}
                  <th scope="row">
                    <span className={half === 0 ? 'line-key dashed' : 'line-key'} /> {name}
                  </th>
                  <td>{levels.at(-1)!.n}</td>
                  <td>{valueText(number.steps.at(-1)!)}</td>
                  <td>
                    <StepRate step={number.steps.at(-1)!} />
                  </td>
                  <td>{limitText(number)}</td>
                </tr>
              ))}
            </tbody>
          );
        })}
      </table>
    </div>
  );
}
