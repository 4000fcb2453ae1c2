import { useMemo, type ReactNode } from 'react';
import { isScalar, textOf } from '../../engine/equations/definition';
import { strongFormTeX } from '../../engine/equations/typeset';
import { presets } from '../../engine/scenario/presets';
import type { Dimension } from '../../engine/mesh/mesh';
import { dimensionOf } from '../../engine/scenario/parse';
import type { EquationSpec, ProblemSpec } from '../../engine/spec';
import { pictureWorker } from '../jobs/client';
import { useJob } from '../jobs/use-job';
import { chooseMesh } from '../scenario/change-domain';
import { chooseScenario } from '../scenario/choose';
import { CoefficientFields, ExactField, SourceField, useEquation } from '../scenario/EquationFields';
import { Notices } from '../scenario/Notices';
import { domainOf, isOwn, presetOf, withPreset } from '../scenario/edits';
import { changePart, changeScenario, useDimension, usePage } from '../state/page';
import { Fold } from '../ui/Fold';
import { Section } from '../ui/Section';
import { Select } from '../ui/Select';
import { Tex } from '../ui/Tex';
import { withScripts } from '../ui/scripts';
import { BoundaryList } from './BoundaryList';
import { ParameterList } from './ParameterList';
import { PointSourceList } from './PointSourceList';
import { RegionList } from './RegionList';

const OWN = 'own';

/** In each dimension, the user's problem that a preset last took the place of. */
const putAside: Partial<Record<Dimension, ProblemSpec>> = {};

function choosePreset(id: string): void {
  const preset = presets.find((candidate) => candidate.id === id);
  const { scenario } = usePage.getState();
  if (!preset) return changeScenario({ problem: putAside[dimensionOf(scenario)] ?? { source: '1' } });
  if (!presetOf(scenario.problem)) putAside[dimensionOf(scenario)] = scenario.problem;
  const { title, domain, dimension } = preset;
  const isUnitBox = domain === undefined || domain === 'square' || dimension === 3;
  const fits = !isOwn(scenario.mesh) || isUnitBox;
  if (fits) return chooseScenario(withPreset(scenario, preset));
  const run = (): Promise<void> =>
    chooseMesh({ ...usePage.getState().scenario, mesh: { family: 'squares', n: 4, domain } });
  const text = `“${title}” has a domain of its own, but your mesh has been kept.`;
  chooseScenario(withPreset(scenario, preset), [text], [{ label: 'Use its domain', run }]);
}

export function ProblemPanel(): ReactNode {
  const problem = usePage((page) => page.scenario.problem);
  const dimension = useDimension();
  const equation = useEquation();
  const { data } = equation;
  const domain = usePage((page) => domainOf(page.scenario.mesh));
  const preset = presetOf(problem, domain);
  const request = useMemo(
    () => (problem.exact && !problem.source ? { problem, dimension } : null),
    [problem, dimension],
  );
  const derived = useJob(pictureWorker, 'derivedSource', request);
  const onChange = (change: EquationSpec): void => changePart('problem', change);
  const props = { field: 'problem', spec: problem, dimension, onChange };

  const chooser = (
    <Select
      label="Problem"
      hideLabel
      options={[
        { value: OWN, label: 'Your own problem' },
        ...presets.filter((each) => each.dimension === dimension).map(({ id, title }) => ({ value: id, label: title })),
      ]}
      value={preset?.dimension === dimension ? preset.id : OWN}
      onChange={choosePreset}
    />
  );
  return (
    <Section title="Problem" tools={chooser}>
      {strongFormTeX(problem).map((tex) => (
        <div key={tex} className="equation">
          <Tex>{tex}</Tex>
        </div>
      ))}
      {preset && (
        <p className="hint" title={preset.source}>
          {withScripts(preset.description)}
        </p>
      )}
      {!preset && isScalar(equation) && (
        <p className="hint">
          For heat, <Tex>f</Tex> is what the body makes, and the conductivity is the diffusion <Tex>A</Tex> below. Leave
          units out.
        </p>
      )}
      <ParameterList />
      <ExactField {...props} />
      <SourceField {...props} derived={request && !derived.fault ? derived.value : undefined} />
      <Notices field="problem" />
      <Fold
        title="Coefficients and point sources"
        inUse={Object.keys(data).some((name) => textOf(problem, name)) || problem.pointSources !== undefined}
      >
        <CoefficientFields {...props} />
        <PointSourceList />
      </Fold>
      <BoundaryList />
      <RegionList />
    </Section>
  );
}
