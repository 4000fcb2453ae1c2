import type { ReactNode } from 'react';
import { isScalar } from '../../engine/equations/definition';
import { innerPoint } from '../picture/inner-point';
import { chooseScenario } from '../scenario/choose';
import { withOwnData } from '../scenario/conditions';
import { useEquation } from '../scenario/EquationFields';
import { Notices } from '../scenario/Notices';
import { changePart, showFlat, usePage } from '../state/page';
import { useResults } from '../state/results';
import { NumberInput } from '../ui/NumberInput';
import { PointInput } from '../ui/PointInput';
import { RemoveButton } from '../ui/RemoveButton';

export function PointSourceList(): ReactNode {
  const sources = usePage((page) => page.scenario.problem.pointSources) ?? [];
  const hasPicture = useResults(({ shown }) => shown !== undefined);
  const setList = (list: typeof sources): void =>
    changePart('problem', { pointSources: list.length > 0 ? list : undefined });
  const add = (): void => {
    const { picture } = useResults.getState().shown!;
    const { scenario } = usePage.getState();
    const pointSources = [...sources, { at: innerPoint(picture, sources.length), strength: 1 }];
    const { problem, notes } = withOwnData(scenario.problem, { ...scenario.problem, pointSources });
    chooseScenario({ ...scenario, problem }, notes);
    if (picture.dimension === 2) showFlat();
  };
  if (!isScalar(useEquation())) return null;
  return (
    <>
      {sources.map((source, i) => {
        const name = `point source ${i + 1}`;
        const change = (part: Partial<typeof source>): void => setList(sources.with(i, { ...source, ...part }));
        return (
          <div key={i} className="stack item">
            <div className="field-heading">
              Point source of strength
              <NumberInput
                label={`Strength of ${name}`}
                value={source.strength}
                onChange={(strength) => change({ strength })}
              />
              <RemoveButton what={name} onClick={() => setList(sources.toSpliced(i, 1))} />
            </div>
            <div className="row point-row">
              at <PointInput label={`Place of ${name}`} value={source.at} onChange={(at) => change({ at })} />
            </div>
            <Notices field={`problem.pointSources.${i}`} />
          </div>
        );
      })}
      <button className="button" disabled={!hasPicture} onClick={add}>
        Add a point source
      </button>
    </>
  );
}
