// What several panels are made of.
import { useId, useState, type ReactNode } from 'react';
import { faultOf } from '../../../engine/fault';
import { parseFormula } from '../../../engine/formula';
import type { Scheme } from '../../../engine/methods/definition';
import type { JobState } from '../../jobs/use-job';
import { NoticeBox } from '../../ui/NoticeBox';
import { Segmented } from '../../ui/Segmented';
import { Tex } from '../../ui/Tex';
import { changeElement, dimensionOfCell, useElement } from '../store';

/** A panel, whose last good answer stays while the next is computed or refused. */
export function Answer({ job, children }: { job: Omit<JobState<unknown>, 'value'>; children: ReactNode }): ReactNode {
  return (
    <div className="panel" aria-busy={job.running} data-refused={Boolean(job.fault)}>
      {job.fault && <NoticeBox notice={job.fault} />}
      {children}
    </div>
  );
}

export function Figure({ title, note, children }: { title: string; note?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <figure>
      {children}
      <figcaption>
        <Tex>{title}</Tex>
        {note && <span className="hint">{note}</span>}
      </figcaption>
    </figure>
  );
}

/** Nodal and simplified elements have one basis only. */
export function BasisChooser({ scheme }: { scheme?: Scheme }): ReactNode {
  const basis = useElement('basis');
  if (scheme?.unknowns !== 'weak') return null;
  return (
    <Segmented
      label="Basis"
      options={[
        { value: 'monomial', label: 'Monomial' },
        { value: 'orthonormal', label: 'Orthonormal' },
      ]}
      value={basis}
      onChange={(next) => changeElement({ basis: next })}
    />
  );
}

interface FormulaProps {
  title: string;
  symbol: string;
  value: string;
  /** What an empty field means. Without it, the field cannot be empty. */
  placeholder?: string;
  onChange: (text: string) => void;
}

/** Passes on each text that is a formula as it is typed, and says what is wrong with another once typing ends. */
export function FormulaInput({ title, symbol, value, placeholder, onChange }: FormulaProps): ReactNode {
  const id = useId();
  const dimension = dimensionOfCell(useElement('cell'));
  const [draft, setDraft] = useState<{ text: string; over: string; flaw: string; isDone?: boolean }>();
  const shown = draft?.over === value ? draft : undefined;
  const type = (text: string): void => {
    try {
      if (text.trim() !== '' || !placeholder) parseFormula(text, { field: '', dimension });
      setDraft(undefined);
      onChange(text);
    } catch (error) {
      setDraft({ text, over: value, flaw: faultOf(error).message });
    }
  };
  const finish = (): void => setDraft(shown && { ...shown, isDone: true });
  return (
    <div className="formula-input">
      <Tex>{`${symbol} = {}`}</Tex>
      <input
        type="text"
        aria-label={title}
        aria-invalid={Boolean(shown?.isDone)}
        aria-describedby={shown?.isDone ? id : undefined}
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        placeholder={placeholder}
        value={shown?.text ?? value}
        onChange={(event) => type(event.target.value)}
        onBlur={finish}
        onKeyDown={({ key }) => key === 'Enter' && finish()}
      />
      {shown?.isDone && (
        <div id={id} className="notice fault" role="alert">
          <p>{shown.flaw}</p>
        </div>
      )}
    </div>
  );
}

/** By `KeyboardEvent.key`: the step down the rows, and along the columns. */
export const GRID_KEYS: Record<string, number[] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};
