import { useState, type ReactNode } from 'react';
import type { Sides } from '../../engine/picture/sides';
import type { BoundarySpec, BoundaryType } from '../../engine/spec';
import { ConditionFields, valueSymbol } from '../scenario/ConditionFields';
import { CONDITIONS } from '../scenario/conditions';
import { ComponentFields } from '../scenario/EquationFields';
import { FormulaField } from '../scenario/FormulaField';
import { Notices } from '../scenario/Notices';
import { useSides } from '../stage/sides/state';
import { changePart, patched, useDimension, usePage } from '../state/page';
import { useResults } from '../state/results';
import { Fold } from '../ui/Fold';
import { RemoveButton } from '../ui/RemoveButton';
import { Select } from '../ui/Select';
import { Tex } from '../ui/Tex';

const TYPES = Object.entries(CONDITIONS).map(([value, { label }]) => ({ value: value as BoundaryType, label }));

function overriding({ held, takenBy }: Sides['entries'][number]): string {
  const takers = new Intl.ListFormat('en-GB').format(takenBy.map((entry) => String(entry + 1)));
  const by = `by condition${takenBy.length > 1 ? 's' : ''} ${takers}`;
  return held > 0 ? `Partly overridden ${by}.` : `Has no effect: overridden ${by}.`;
}

export function BoundaryList(): ReactNode {
  const dimension = useDimension();
  const problem = usePage((page) => page.scenario.problem);
  const { boundary = [], dirichlet, exact } = problem;
  const names = useResults((results) => results.shown?.boundaryNames) ?? [];
  const isOfModes = usePage((page) => page.scenario.study?.kind === 'modes');
  const [isOpen, setOpen] = useState(false);
  const sides = useSides(isOpen || boundary.length > 0);
  // The counts of an earlier list would mark the wrong rows.
  const isSameList = sides?.solved.problem.boundary?.length === boundary.length;
  const setList = (list: BoundarySpec[]): void =>
    changePart('problem', { boundary: list.length > 0 ? list : undefined });
  // The new row changes nothing until it is edited.
  const add = (): void => {
    const isListed = (side: string): boolean => boundary.some(({ where }) => where === side);
    const where = sides
      ? sides.parts.find((side) => side.entry < 0 && !isListed(side.where))?.where
      : names.find((name) => !isListed(name));
    setList([
      ...boundary,
      where ? { where, type: 'dirichlet' } : (boundary.at(-1) ?? { where: 'r >= 0', type: 'dirichlet' }),
    ]);
  };

  return (
    <Fold title="Boundary conditions" inUse={boundary.length > 0 || dirichlet !== undefined} onToggle={setOpen}>
      <p className="hint">
        Click a side in the picture to set its condition there.{isOfModes && ' For modes, every g counts as 0.'}
      </p>
      <div className="stack" data-overridden={isSameList && sides.defaulted === 0 ? '' : undefined}>
        <p className="hint">
          <Tex>u = g</Tex>{' '}
          {boundary.length === 0
            ? 'on the whole boundary'
            : isSameList && sides.defaulted === 0
              ? 'holds on no side but those below'
              : 'wherever no condition below applies'}
        </p>
        <ComponentFields
          title="Dirichlet value"
          symbol={valueSymbol}
          dimension={dimension}
          field="problem.dirichlet"
          value={dirichlet}
          placeholder={exact ? 'derived from u' : '0'}
          onChange={(text) => changePart('problem', { dirichlet: text })}
        />
      </div>
      {boundary.map((condition, i) => {
        const field = `problem.boundary.${i}`;
        const name = `condition ${i + 1}`;
        const change = (part: Partial<BoundarySpec>): void => setList(boundary.with(i, patched(condition, part)));
        const share = isSameList && sides.entries[i].takenBy.length > 0 ? sides.entries[i] : undefined;
        return (
          <div key={i} className="stack item" data-overridden={share?.held === 0 ? '' : undefined}>
            <div className="field-heading condition-heading">
              <strong aria-hidden>{i + 1}</strong>
              <Select
                label={`Type of ${name}`}
                hideLabel
                options={TYPES}
                value={condition.type}
                onChange={(type) => change({ type, coefficient: undefined })}
              />
              <RemoveButton what={name} onClick={() => setList(boundary.toSpliced(i, 1))} />
            </div>
            {share && <p className="overriding">{overriding(share)}</p>}
            <Tex>{CONDITIONS[condition.type].tex}</Tex>
            <FormulaField
              title={`Place of ${name}`}
              symbol="\text{on}"
              field={`${field}.where`}
              value={condition.where}
              names={names}
              placeholder="a name, or x > 0.99"
              onChange={(where = '') => change({ where })}
            />
            <ConditionFields name={name} field={field} condition={condition} onChange={change} />
            <Notices field={field} />
          </div>
        );
      })}
      <Notices field="problem.boundary" />
      {boundary.length > 1 && <p className="hint">Where several apply, the last one wins.</p>}
      <button className="button" onClick={add}>
        Add a condition
      </button>
    </Fold>
  );
}
