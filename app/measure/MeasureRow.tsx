import { useMemo, useState, type ReactNode } from 'react';
import { variablesOf } from '../../engine/analysis/measures/variables';
import { componentsOf } from '../../engine/equations/definition';
import type { MeasureSpec } from '../../engine/spec';
import type { Reading } from '../../workers/measure';
import { useEquation } from '../scenario/EquationFields';
import { FormulaField } from '../scenario/FormulaField';
import { useDimension } from '../state/page';
import { useResults } from '../state/results';
import { NoticeBox } from '../ui/NoticeBox';
import { PointInput } from '../ui/PointInput';
import { RemoveButton } from '../ui/RemoveButton';
import { short } from '../ui/format';
import { changeMeasure, removeMeasure } from './measures';
import { ProfilePlot } from './ProfilePlot';

const SYMBOLS = { integral: '\\textstyle\\int', max: '\\max', min: '\\min', of: '\\text{of}' };

function NameField({ name, onChange }: { name: string; onChange: (name: string) => void }): ReactNode {
  const [draft, setDraft] = useState<string | null>(null);
  const commit = (): void => {
    if (draft?.trim()) onChange(draft.trim());
    setDraft(null);
  };
  return (
    <input
      type="text"
      className="measure-name"
      aria-label={`Name of ${name}`}
      value={draft ?? name}
      onChange={({ target }) => setDraft(target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => key === 'Enter' && commit()}
    />
  );
}

interface Props {
  index: number;
  spec: MeasureSpec;
  reading?: Reading;
  isCurrent: boolean;
}

export function MeasureRow({ index, spec, reading, isCurrent }: Props): ReactNode {
  const { name, at, line } = spec;
  const { value, profile, fault, findings = [] } = reading ?? {};
  const [equation, dimension] = [useEquation(), useDimension()];
  const isOnFaces = spec.boundary !== undefined;
  const variables = useMemo(
    () => variablesOf(componentsOf(equation, dimension), dimension, isOnFaces),
    [equation, dimension, isOnFaces],
  );
  const boundaryNames = useResults(({ shown }) => shown?.boundaryNames) ?? [];
  const regionNames = useResults(({ shown }) => shown?.regionNames) ?? [];
  const change = (part: Partial<MeasureSpec>): void => changeMeasure(index, part);
  const formula = at || line ? 'of' : (['integral', 'max', 'min'] as const).find((key) => spec[key] !== undefined);
  const place = spec.flux !== undefined ? 'flux' : formula === 'integral' && (isOnFaces ? 'boundary' : 'region');
  const fieldOf = (key: string): string => `measure.${index}.${key}`;
  const propsOf = (key: keyof MeasureSpec): { field: string; value: string | undefined; fault?: Reading['fault'] } => ({
    field: fieldOf(key),
    value: spec[key] as string | undefined,
    fault: fault?.field === fieldOf(key) ? fault : undefined,
  });
  const isFaultPlaced = [formula, place].some((key) => key && fault?.field === fieldOf(key));

  return (
    <div className="stack item" role="group" aria-label={name}>
      <div className="field-heading">
        <NameField name={name} onChange={(next) => change({ name: next })} />
        {!line && (
          <output className={isCurrent ? undefined : 'stale'} aria-label={`Value of ${name}`} aria-live="off">
            {value === undefined ? '–' : short(value, 6)}
          </output>
        )}
        <RemoveButton what={name} onClick={() => removeMeasure(index)} />
      </div>
      {profile && <ProfilePlot name={name} of={spec.of} profile={profile} />}
      {line?.map((end, j) => (
        <div key={j} className="row point-row">
          <span>{j === 0 ? 'from' : 'to'}</span>
          <PointInput
            label={`${j === 0 ? 'Start' : 'End'} of ${name}`}
            value={end}
            onChange={(next) => change({ line: line.with(j, next) })}
          />
        </div>
      ))}
      {at && (
        <div className="row point-row">
          <span>at</span>
          <PointInput label={`Place of ${name}`} value={at} onChange={(next) => change({ at: next })} />
        </div>
      )}
      {formula && (
        <FormulaField
          {...propsOf(formula)}
          title={`Formula of ${name}`}
          symbol={SYMBOLS[formula]}
          variables={variables}
          placeholder={`${variables[0]}, or a formula in ${variables.slice(0, dimension + 1).join(', ')}`}
          onChange={(text) => change({ [formula]: formula === 'of' ? text : (text ?? variables[0]) })}
        />
      )}
      {place && (
        <FormulaField
          {...propsOf(place)}
          title={`Place of ${name}`}
          symbol={place === 'flux' ? '\\text{through}' : '\\text{over}'}
          names={place === 'flux' ? boundaryNames : [...regionNames, ...boundaryNames]}
          placeholder={place === 'flux' ? 'a side’s name, or x > 0.99' : 'the domain, or a name or x > 0.5'}
          onChange={(text) => {
            if (place === 'flux') return change({ flux: text ?? '' });
            const isSide = text !== undefined && !regionNames.includes(text) && boundaryNames.includes(text);
            const key =
              isSide || (isOnFaces && text !== undefined && !regionNames.includes(text)) ? 'boundary' : 'region';
            change({ region: undefined, boundary: undefined, [key]: text });
          }}
        />
      )}
      {formula === 'integral' && spec[place as 'region' | 'boundary'] !== undefined && (
        <p className="hint">{isOnFaces ? 'Along the boundary.' : 'Over the cells that this selects.'}</p>
      )}
      {fault && !isFaultPlaced && <NoticeBox notice={fault} />}
      {findings.map(({ field, message }) => (
        <NoticeBox key={message} notice={{ field, message }} />
      ))}
    </div>
  );
}
