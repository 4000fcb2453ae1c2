import { lazy, Suspense, useMemo, type ReactNode } from 'react';
import { textOf } from '../../engine/equations/definition';
import { strongFormTeX } from '../../engine/equations/typeset';
import { presets } from '../../engine/scenario/presets';
import { studyPresets } from '../../engine/scenario/study-presets';
import type { Dimension } from '../../engine/mesh/mesh';
import { dimensionOf } from '../../engine/scenario/parse';
import type { EquationSpec, Scenario, StudySpec } from '../../engine/spec';
import { pictureWorker } from '../jobs/client';
import { useJob } from '../jobs/use-job';
import { chooseMesh } from '../scenario/change-domain';
import { chooseScenario } from '../scenario/choose';
import { CoefficientFields, ExactField, SourceField, StudyFields, useEquation } from '../scenario/EquationFields';
import { Notices } from '../scenario/Notices';
import { domainOf, isOwn, presetOf, studyPresetOf, withPreset } from '../scenario/edits';
import { changePart, changeScenario, defaultPage, patched, useDimension, usePage } from '../state/page';
import { Fold } from '../ui/Fold';
import { Section } from '../ui/Section';
import { Select } from '../ui/Select';
import { Tex } from '../ui/Tex';
import { withScripts } from '../ui/scripts';
import { BoundaryList } from './BoundaryList';
import { ParameterList } from './ParameterList';
import { PointSourceList } from './PointSourceList';
import { RegionList } from './RegionList';

const StudyControls = lazy(() => import('./StudyControls'));

/** The source is derived at one time, which shows only one branch of these. */
const BRANCHES = /[<>?|]|abs|max|min|if|step|heavi/i;
const OWN = 'own';
const STUDIES: Record<StudySpec['kind'], string> = {
  heat: 'Heat equation',
  wave: 'Wave equation',
  modes: 'Modes of vibration',
};

function chooseStudy(id: string): void {
  const preset = studyPresets.find((candidate) => candidate.id === id);
  void import('../scenario/studies').then(({ chooseStudyKind, chooseStudyPreset }) =>
    preset ? chooseStudyPreset(preset) : chooseStudyKind(id as StudySpec['kind']),
  );
}

/** In each dimension, the user's problem that a preset last took the place of. */
const putAside: Partial<Record<Dimension, Pick<Scenario, 'problem' | 'study'>>> = {};

function choosePreset(id: string): void {
  const preset = presets.find((candidate) => candidate.id === id);
  const { scenario: present } = usePage.getState();
  if (id === OWN) return changeScenario(putAside[dimensionOf(present)] ?? { problem: { source: '1' } });
  const example = studyPresetOf(present);
  if (!presetOf(present.problem) && !example && !Object.hasOwn(STUDIES, id))
    putAside[dimensionOf(present)] = { problem: present.problem, study: present.study };
  if (!preset) return chooseStudy(id);
  // What came with an example leaves with it.
  const own = example?.mesh === present.mesh && isOwn(present.mesh) && { mesh: defaultPage.scenario.mesh };
  const scenario = patched(present, { study: undefined, ...own, ...(example && { measure: undefined }) });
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
  const { data } = useEquation();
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
      onChange={choosePreset}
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
