import type { ReactNode } from 'react';
import { useDimension, usePage } from '../state/page';
import { valueOf, type Condition } from './conditions';
import { ComponentFields } from './EquationFields';
import { FormulaField } from './FormulaField';

export const valueSymbol = (name?: string): string => (name ? `g_{${name}}` : 'g');

interface Props {
  /** Of the condition, for those who do not see its place. */
  name: string;
  field: string;
  condition: Condition;
  onChange: (change: Partial<Condition>) => void;
}

/** The formulas of a boundary condition. */
export function ConditionFields({ name, field, condition, onChange }: Props): ReactNode {
  const implied = usePage(({ scenario }) => valueOf(scenario.problem, { type: condition.type }));
  const dimension = useDimension();
  const hasData = usePage(({ scenario }) => scenario.study?.kind !== 'modes');
  return (
    <>
      {hasData && (
        <ComponentFields
          title={`Value of ${name}`}
          symbol={valueSymbol}
          dimension={dimension}
          field={`${field}.value`}
          value={condition.value}
          placeholder={implied ?? 'derived from u'}
          onChange={(value) => onChange({ value })}
        />
      )}
      {condition.type === 'robin' && (
        <FormulaField
          title={`Coefficient of ${name}`}
          symbol="\alpha"
          field={`${field}.coefficient`}
          value={condition.coefficient}
          placeholder="1"
          onChange={(coefficient) => onChange({ coefficient })}
        />
      )}
    </>
  );
}
