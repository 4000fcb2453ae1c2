import { Fragment, type ReactNode } from 'react';
import { errorKeys } from '../../engine/methods/definition';
import { compare, type Comparison, type Outcomes } from '../../engine/papers/compare';
import type { PaperNorm } from '../../engine/papers/norms';
import type { Basis, Block, PaperTable, Part, Row } from '../../engine/papers/table';
import { defaultView } from '../../engine/picture/view';
import { tellOfScenario } from '../state/messages';
import { usePage } from '../state/page';
import { formatError, formatRate } from '../ui/format';
import { Tex } from '../ui/Tex';
import { keyOf, recomputeRows, useRun } from './runs';
import { TextWithTex } from './TextWithTex';
import { differenceText, tagOf, texOf } from './wording';

const COLUMNS_A_NORM = 5;

function Entries({ comparison, basis }: { comparison: Comparison; basis: Basis }): ReactNode {
  const { printed, value, rate } = comparison;
  return (
    <>
      <td className="opens">{printed ? formatError(printed.value, printed.digits) : '–'}</td>
      <td>{printed?.rate?.toFixed(printed.rateDecimals)}</td>
      <td className="ours">{value === undefined ? '' : formatError(value, printed?.digits ?? 4)}</td>
      <td className="ours">{rate === undefined ? '' : formatRate(rate)}</td>
      <td className="hint">{differenceText(comparison, basis)}</td>
    </>
  );
}

function Attempt({ row, outcomes, norms }: { row: Row; outcomes: Outcomes; norms: number }): ReactNode {
  const outcome = outcomes(row.scenario);
  return (
    <>
      <td className="opens words" colSpan={2}>
        singular
      </td>
      <td className="ours words" colSpan={norms * COLUMNS_A_NORM - 2}>
        {outcome && (outcome === 'singular' ? 'singular: the solver found a function with no energy' : 'not singular')}
      </td>
    </>
  );
}

function openInPlayground({ scenario }: Row, norms: PaperNorm[]): void {
  const shared = errorKeys.filter(
    (key) => norms.includes(key) || (key === 'energyProjected' && norms.includes('energyAndMass')),
  );
  usePage.setState(({ explore }) => ({
    place: 'playground',
    scenario,
    view: defaultView,
    plot: { against: 'h', norms: shared.length > 0 ? shared : null },
    explore: { ...explore, tool: 'solution' },
  }));
  const text = 'The Playground measures errors in integral norms, so its numbers are not those of the table’s row.';
  if (shared.length === 0) tellOfScenario({ text });
}

interface Props {
  table: PaperTable;
  part: Part;
  outcomes: Outcomes;
}

function BlockRows({ table, part: { norms }, block, outcomes }: Props & { block: Block }): ReactNode {
  const current = useRun((run) => run?.current);
  const tag = tagOf(block);
  return (
    <tbody>
      <tr>
        <th scope="rowgroup" colSpan={norms.length * COLUMNS_A_NORM + 2}>
          <span>
            <TextWithTex>{block.title}</TextWithTex> {tag && <span className="tag">{tag}</span>}
          </span>
        </th>
      </tr>
      {block.rows.map((row) => {
        const name = `${table.levelName} ${row.level} of ${block.title.replace(/[$\\]/g, '')}`;
        return (
          <tr key={row.level} data-running={keyOf(row.scenario) === current}>
            <th scope="row">{row.level}</th>
            {row.printed === 'singular' ? (
              <Attempt row={row} outcomes={outcomes} norms={norms.length} />
            ) : (
              norms.map((norm, i) => (
                <Entries key={norm} comparison={compare(row, norm, i, outcomes)} basis={block.basis} />
              ))
            )}
            <td className="opens">
              <button className="button quiet" aria-label={`Run ${name}`} onClick={() => recomputeRows(table, [row])}>
                Run
              </button>
              <button
                className="button quiet"
                title="Open in the Playground"
                aria-label={`Open ${name} in the Playground`}
                onClick={() => openInPlayground(row, norms)}
              >
                Open
              </button>
            </td>
          </tr>
        );
      })}
    </tbody>
  );
}

/** The print and the recomputed numbers of one part of a table, side by side. */
export function Results(props: Props): ReactNode {
  const { table, part } = props;
  return (
    <div className="scroll-x">
      <table className="table results" aria-label={`${table.label}, printed and recomputed`}>
        <thead>
          <tr>
            <th rowSpan={2} scope="col">
              {table.levelName === 'level' ? 'level' : <Tex>1/h</Tex>}
            </th>
            {part.norms.map((norm) => (
              <th key={norm} colSpan={COLUMNS_A_NORM} scope="colgroup" className="norm opens">
                <Tex>{texOf(norm)}</Tex>
              </th>
            ))}
            <th rowSpan={2} scope="col">
              <span className="visually-hidden">Actions</span>
            </th>
          </tr>
          <tr>
            {part.norms.map((norm) => (
              <Fragment key={norm}>
                <th scope="col" className="opens value">
                  printed
                </th>
                <th scope="col" className="rate">
                  rate
                </th>
                <th scope="col" className="ours value">
                  recomputed
                </th>
                <th scope="col" className="ours rate">
                  rate
                </th>
                <th scope="col" className="value">
                  difference
                </th>
              </Fragment>
            ))}
          </tr>
        </thead>
        {part.blocks.map((block) => (
          <BlockRows key={block.title} {...props} block={block} />
        ))}
      </table>
    </div>
  );
}
