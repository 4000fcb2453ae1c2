import type { ReactNode } from 'react';

interface Props<Value> {
  label: string;
  /** A title says in words what a label says in symbols. */
  options: { value: Value; label: ReactNode; title?: string }[];
  value: Value;
  onChange: (value: Value) => void;
}

export function Segmented<Value extends string | number>({ label, options, value, onChange }: Props<Value>): ReactNode {
  return (
    <div className="segmented" role="group" aria-label={label}>
      {options.map((option) => (
        <button
          key={option.value}
          title={option.title}
          aria-pressed={option.value === value}
          onClick={() => onChange(option.value)}
        >
          {option.label}
          {option.title && <span className="visually-hidden">: {option.title}</span>}
        </button>
      ))}
    </div>
  );
}
