import { useId, type ReactNode } from 'react';

interface Props<Value> {
  label: string;
  /** For a list that stands under a heading which says the same. */
  hideLabel?: boolean;
  /** Those with a `group` come last, under that heading. */
  options: { value: Value; label: string; group?: string }[];
  value: Value;
  onChange: (value: Value) => void;
}

export function Select<Value extends string>({ label, hideLabel, options, value, onChange }: Props<Value>): ReactNode {
  const id = useId();
  const optionsIn = (group?: string): ReactNode =>
    options
      .filter((option) => option.group === group)
      .map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ));
  return (
    <div className="select">
      <label htmlFor={id} className={hideLabel ? 'visually-hidden' : undefined}>
        {label}
      </label>
      <select id={id} value={value} onChange={(event) => onChange(event.target.value as Value)}>
        {!options.some((option) => option.value === value) && <option>{value}</option>}
        {optionsIn()}
        {[...new Set(options.flatMap(({ group }) => group ?? []))].map((group) => (
          <optgroup key={group} label={group}>
            {optionsIn(group)}
          </optgroup>
        ))}
      </select>
    </div>
  );
}
