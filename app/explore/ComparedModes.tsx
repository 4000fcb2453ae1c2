import type { ReactNode } from 'react';
import { chooseMode } from '../scenario/studies';
import { useResults } from '../state/results';
import { short } from '../ui/format';

/** The eigenvalues of both halves. A press shows that mode of each. */
export function ComparedModes({ pinned }: { pinned: number[] }): ReactNode {
  const frame = useResults(({ shown }) => shown?.frame);
  if (!frame?.eigenvalues) return null;
  const modes = [...frame.eigenvalues.keys()];
  return (
    <div className="scroll-x compared-modes">
      <table className="table labelled" aria-label="Eigenvalues of both">
        <thead>
          <tr>
            <th scope="col">Mode</th>
            {modes.map((i) => (
              <th key={i} scope="col">
                <button
                  className="chip"
                  aria-label={`Mode ${i + 1}`}
                  aria-pressed={i === frame.index}
                  onClick={() => chooseMode(i + 1)}
                >
                  {i + 1}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {Object.entries({ Pinned: pinned, Current: frame.eigenvalues }).map(([half, values]) => (
            <tr key={half}>
              <th scope="row">{half}</th>
              {modes.map((i) => (
                <td key={i}>{values[i] !== undefined && short(values[i], 5)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
