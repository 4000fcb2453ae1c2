import { useMemo, type ReactNode } from 'react';
import { writeLatex } from '../../engine/formats/write/latex';
import { writeCsv } from '../../engine/formats/write/table';
import { comparisonTable } from '../../engine/papers/compare';
import { tableRows, type Paper, type PaperTable } from '../../engine/papers/table';
import { useRegisterTable } from '../export/registry';
import { save } from '../export/save';
import { formatSeconds } from '../ui/format';
import { ProgressBar } from '../ui/ProgressBar';
import { printedTable } from './printed-table';
import { Results } from './Results';
import { cancelRun, lookUpIn, recomputeRows, useOutcomes, useRun, type Run } from './runs';
import { TextWithTex } from './TextWithTex';

function ending({ status, seconds = 0, fault }: Run): string {
  if (status === 'done') return `Computed here in ${formatSeconds(seconds)}.`;
  if (status === 'failed') return `The run stopped. ${fault}`;
  return status === 'cancelled' ? 'Cancelled. The finished rows are kept.' : '';
}

function RunButtons({ table }: { table: PaperTable }): ReactNode {
  const { slow } = table;
  const rows = tableRows(table);
  return (
    <>
      {slow && (
        <button
          className="button primary"
          onClick={() =>
            recomputeRows(
              table,
              rows.filter(({ level }) => level !== slow.level),
            )
          }
        >
          Recompute all but level {slow.level}
        </button>
      )}
      <button className={slow ? 'button' : 'button primary'} onClick={() => recomputeRows(table, rows)}>
        Recompute the table
      </button>
    </>
  );
}

export function TablePage({ paper, table }: { paper: Paper; table: PaperTable }): ReactNode {
  const known = useOutcomes();
  const outcomes = useMemo(() => lookUpIn(known), [known]);
  const run = useRun((latest) => (latest?.table === table ? latest : null));
  const exported = useMemo(
    () => ({ ...comparisonTable(table, outcomes), printed: printedTable(paper, table, outcomes) }),
    [paper, table, outcomes],
  );
  useRegisterTable(`${paper.authors}, ${table.label}`, exported);
  return (
    <article
      className="paper"
      data-table={table.id}
      data-status={run?.status ?? 'idle'}
      aria-busy={run?.status === 'running'}
    >
      <header className="prose">
        <p className="hint">
          {paper.authors},{' '}
          <cite>
            <TextWithTex>{paper.title}</TextWithTex>
          </cite>
        </p>
        <h2>{table.label}</h2>
        <p>
          <TextWithTex>{table.caption}</TextWithTex>
        </p>
        <p>
          <strong>What to expect.</strong> <TextWithTex>{table.expectation}</TextWithTex>
        </p>
      </header>
      {table.slow && (
        <div className="notice warning">
          <p>{table.slow.warning}</p>
        </div>
      )}
      <div className="row paper-tools">
        <RunButtons table={table} />
        {run?.status === 'running' && <ProgressBar progress={run.progress} onCancel={cancelRun} />}
        <span role="status">{run && ending(run)}</span>
        <button className="button" onClick={() => void save(`${table.id}.csv`, () => writeCsv(exported))}>
          Save CSV
        </button>
        <button className="button" onClick={() => void save(`${table.id}.tex`, () => writeLatex(exported.printed))}>
          Save LaTeX
        </button>
      </div>
      <p className="hint sideways">Scroll sideways for the other columns, and to run or open a row.</p>
      {table.parts.map((part, i) => (
        <Results key={i} table={table} part={part} outcomes={outcomes} />
      ))}
      <section className="prose conventions">
        <h3>Conventions</h3>
        <ul>
          {table.conventions.map((line) => (
            <li key={line}>
              <TextWithTex>{line}</TextWithTex>
            </li>
          ))}
        </ul>
      </section>
    </article>
  );
}
