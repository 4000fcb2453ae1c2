import type { ReactNode } from 'react';
import type { RegionSpec } from '../../engine/spec';
import { Notices } from '../scenario/Notices';
import { changePart, patched, useDimension, usePage } from '../state/page';
import { useResults } from '../state/results';
import { Fold } from '../ui/Fold';
import { RemoveButton } from '../ui/RemoveButton';
import { CoefficientFields, ExactField, SourceField, StudyFields } from '../scenario/EquationFields';
import { FormulaField } from '../scenario/FormulaField';

export function RegionList(): ReactNode {
  const regions = usePage((page) => page.scenario.problem.regions) ?? [];
  const dimension = useDimension();
  const names = useResults((results) => results.shown?.regionNames) ?? [];
  const setList = (list: RegionSpec[]): void => changePart('problem', { regions: list.length > 0 ? list : undefined });
  const add = (): void => {
    const free = names.find((name) => !regions.some(({ where }) => where === name));
    setList([...regions, { where: free ?? 'x > 0.5' }]);
  };

  return (
    <Fold title="Regions" inUse={regions.length > 0}>
      <p className="hint">A region gives some cells formulas of their own. Where several apply, the last one wins.</p>
      {regions.map((spec, i) => {
        const field = `problem.regions.${i}`;
        const region = `region ${i + 1}`;
        const onChange = (part: Partial<RegionSpec>): void => setList(regions.with(i, patched(spec, part)));
        const props = { field, spec, dimension, region, onChange };
        return (
          <div key={i} className="stack item">
            <div className="field-heading">
              <strong>Region {i + 1}</strong>
              <RemoveButton what={region} onClick={() => setList(regions.toSpliced(i, 1))} />
            </div>
            <FormulaField
              title={`Place of ${region}`}
              symbol="\text{in}"
              field={`${field}.where`}
              value={spec.where}
              names={names}
              placeholder="a name, or x > 0.5"
              onChange={(where = '') => onChange({ where })}
            />
            <ExactField {...props} />
            <SourceField {...props} />
            <StudyFields {...props} />
            <CoefficientFields {...props} />
            <Notices field={field} />
          </div>
        );
      })}
      <Notices field="problem.regions" />
      <button className="button" onClick={add}>
        Add a region
      </button>
    </Fold>
  );
}
