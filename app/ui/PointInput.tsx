import type { ReactNode } from 'react';
import { NumberInput } from './NumberInput';

interface Props {
  /** Each coordinate's field has this name, and then its axis. */
  label: string;
  value: number[];
  onChange: (value: number[]) => void;
}

export function PointInput({ label, value, onChange }: Props): ReactNode {
  return value.map((x, axis) => (
    <NumberInput
      key={axis}
      label={`${label}, ${'xyz'[axis]}`}
      value={x}
      onChange={(next) => onChange(value.with(axis, next))}
    />
  ));
}
