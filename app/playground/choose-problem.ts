// What a choice from the list of problems does.
import type { Dimension } from '../../engine/mesh/mesh';
import { dimensionOf } from '../../engine/scenario/parse';
import { presets, type Preset } from '../../engine/scenario/presets';
import { studyPresets } from '../../engine/scenario/study-presets';
import type { Scenario, StudySpec } from '../../engine/spec';
import { chooseMesh } from '../scenario/change-domain';
import { chooseScenario } from '../scenario/choose';
import { isOwn, presetOf, studyPresetOf, withPreset } from '../scenario/edits';
import { changeScenario, defaultPage, patched, setView, usePage } from '../state/page';

export const OWN = 'own';
export const STUDIES: Record<StudySpec['kind'], string> = {
  heat: 'Heat equation',
  wave: 'Wave equation',
  modes: 'Modes of vibration',
};

/** In each dimension, the user's problem that a preset last took the place of. */
const putAside: Partial<Record<Dimension, Pick<Scenario, 'problem' | 'study'>>> = {};

function chooseSteady(scenario: Scenario, preset: Preset): void {
  const { title, domain, dimension } = preset;
  const isUnitBox = domain === undefined || domain === 'square' || dimension === 3;
  if (!isOwn(scenario.mesh) || isUnitBox) return chooseScenario(withPreset(scenario, preset));
  const run = (): Promise<void> =>
    chooseMesh({ ...usePage.getState().scenario, mesh: { family: 'squares', n: 4, domain } });
  const text = `“${title}” has a domain of its own, but your mesh has been kept.`;
  chooseScenario(withPreset(scenario, preset), [text], [{ label: 'Use its domain', run }]);
}

export async function chooseProblem(id: string): Promise<void> {
  if (Object.hasOwn(STUDIES, id)) return (await import('../scenario/studies')).chooseStudyKind(id as StudySpec['kind']);
  const { scenario, view } = usePage.getState();
  const [dimension, example] = [dimensionOf(scenario), studyPresetOf(scenario)];
  // What came with an example of a study leaves with it.
  if (example?.range) setView(patched(view, { layers: defaultPage.view.layers, range: undefined }));
  const brought = example && {
    ...(example.measure === scenario.measure && { measure: undefined }),
    ...(example.mesh === scenario.mesh && isOwn(example.mesh) && { mesh: defaultPage.scenario.mesh }),
  };
  if (id === OWN) return changeScenario({ ...brought, ...(putAside[dimension] ?? { problem: { source: '1' } }) });
  if (!example && !presetOf(scenario.problem))
    putAside[dimension] = { problem: scenario.problem, study: scenario.study };
  const steady = presets.find((preset) => preset.id === id);
  if (steady) return chooseSteady(patched(scenario, { study: undefined, ...brought }), steady);
  (await import('../scenario/studies')).chooseStudyPreset(studyPresets.find((preset) => preset.id === id)!);
}
