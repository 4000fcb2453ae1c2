import { useState, type ReactNode } from 'react';

interface Props {
  label: string;
  /** Text stands for a value that the user did not choose, such as a range. */
  value: number | string;
  onChange: (value: number) => void;
}

function read(text: string): number {
  return text.trim() === '' ? NaN : Number(text.replace('−', '-'));
}

/** A typed number, taken on Enter or on leaving. Whether it is in range is for the receiver to say. */
export function NumberInput({ label, value, onChange }: Props): ReactNode {
  const [draft, setDraft] = useState<string | null>(null);
  const unreadable = draft !== null && !Number.isFinite(read(draft));
  const commit = (): void => {
    if (draft !== null && !unreadable) onChange(read(draft));
    setDraft(null);
  };
  return (
    <input
      type="text"
      className="number"
      aria-label={label}
      aria-invalid={unreadable}
      autoComplete="off"
      value={draft ?? value}
      onFocus={(event) => event.target.select()}
      onChange={(event) => {
        event.target.setCustomValidity('');
        setDraft(event.target.value);
      }}
      onBlur={({ target }) => {
        target.setCustomValidity('');
        commit();
      }}
      onKeyDown={({ key, currentTarget }) => {
        if (key === 'Escape') setDraft(null);
        if (key !== 'Enter') return;
        if (!unreadable) return commit();
        currentTarget.setCustomValidity('Type a number, such as 2, 0.5 or 1e-3.');
        currentTarget.reportValidity();
      }}
    />
  );
}
