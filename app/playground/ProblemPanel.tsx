import { lazy, Suspense, useMemo, type ReactNode } from 'react';
import { isScalar, textOf } from '../../engine/equations/definition';
import { strongFormTeX } from '../../engine/equations/typeset';
import { presets } from '../../engine/scenario/presets';
import { studyPresets } from '../../engine/scenario/study-presets';
import type { EquationSpec } from '../../engine/spec';
import { pictureWorker } from '../jobs/client';
import { useJob } from '../jobs/use-job';
import { CoefficientFields, ExactField, SourceField, StudyFields, useEquation } from '../scenario/EquationFields';
import { Notices } from '../scenario/Notices';
import { domainOf, presetOf, studyPresetOf } from '../scenario/edits';
import { changePart, useDimension, usePage } from '../state/page';
import { Fold } from '../ui/Fold';
import { Section } from '../ui/Section';
import { Select } from '../ui/Select';
import { Tex } from '../ui/Tex';
import { withScripts } from '../ui/scripts';
import { BoundaryList } from './BoundaryList';
import { chooseProblem, OWN, STUDIES } from './choose-problem';
import { ParameterList } from './ParameterList';
import { PointSourceList } from './PointSourceList';
import { RegionList } from './RegionList';

const StudyControls = lazy(() => import('./StudyControls'));

/** The source is derived at one time, which shows only one branch of these. */
const BRANCHES = /[<>?|]|abs|max|min|if|step|heavi/i;

export function ProblemPanel(): ReactNode {
  const problem = usePage((page) => page.scenario.problem);
  const dimension = useDimension();
  const equation = useEquation();
  const { data } = equation;
  const domain = usePage((page) => domainOf(page.scenario.mesh));
  const study = usePage((page) => page.scenario.study);
  const kind = study?.kind;
  const steady = presetOf(problem, domain);
  const preset =
    usePage((page) => studyPresetOf(page.scenario)) ?? (steady?.dimension === dimension ? steady : undefined);
  const request = useMemo(
    () =>
      problem.exact && !problem.source && kind !== 'modes' && !(kind && BRANCHES.test(problem.exact))
        ? { problem, dimension, kind }
        : null,
    [problem, dimension, kind],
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
        ...Object.entries(STUDIES).map(([value, label]) => ({ value, label, group: 'The present problem, as' })),
        ...(dimension === 2 ? studyPresets : []).map(({ id, title }) => ({
          value: id,
          label: title,
          group: 'Heat, waves and modes',
        })),
      ]}
      value={preset?.id ?? OWN}
      onChange={chooseProblem}
    />
  );
  return (
    <Section title="Problem" tools={chooser}>
      {strongFormTeX(problem, kind).map((tex) => (
        <div key={tex} className="equation">
          <Tex>{tex}</Tex>
        </div>
      ))}
      {preset && (!kind || 'study' in preset) && (
        <p className="hint" title={preset.source}>
          {withScripts(preset.description)}
        </p>
      )}
      {!preset && !study && isScalar(equation) && (
        <p className="hint">
          For heat, <Tex>f</Tex> is what the body makes, and the conductivity is the diffusion <Tex>A</Tex> below. Leave
          units out.
        </p>
      )}
      <Suspense>{study && <StudyControls study={study} />}</Suspense>
      <ParameterList />
      <ExactField {...props} />
      <SourceField {...props} derived={request && !derived.fault ? derived.value : undefined} />
      <StudyFields {...props} />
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
