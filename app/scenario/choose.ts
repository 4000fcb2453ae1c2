import { dequal } from 'dequal/lite';
import { dimensionOf } from '../../engine/scenario/parse';
import type { MeshSpec, Scenario } from '../../engine/spec';
import { tellOfScenario, type Message } from '../state/messages';
import { setScenario, usePage } from '../state/page';
import { isChanged } from './domains';
import { isOwn, presetOf, studyPresetOf } from './edits';

function shapeOf(mesh: MeshSpec): unknown {
  return 'family' in mesh ? mesh.domain : mesh;
}

/** The user's mesh, or a domain that they had changed or drawn, if `after` no longer has it. */
export function meshLossIn({ mesh }: Scenario, after: Scenario): string[] {
  if (!isOwn(mesh) || dequal(shapeOf(mesh), shapeOf(after.mesh))) return [];
  if (!('family' in mesh)) return ['mesh'];
  return isChanged(mesh.domain!, dimensionOf({ mesh })) ? ['domain'] : [];
}

/** What the user had made, and `after` no longer has. */
function lossesIn(before: Scenario, after: Scenario): string[] {
  const isShorter = (list: unknown[] = [], old: unknown[] = []): boolean => list.length < old.length;
  const isExample = (scenario: Scenario): boolean => Boolean(presetOf(scenario.problem) ?? studyPresetOf(scenario));
  const hasLostFormulas = !isExample(before) && isExample(after);
  const example = studyPresetOf(before);
  return [
    ...(example?.mesh === before.mesh ? [] : meshLossIn(before, after)),
    hasLostFormulas && 'formulas',
    (studyPresetOf(after) && after.problem !== before.problem
      ? before.measure !== undefined
      : isShorter(after.measure, before.measure)) &&
      before.measure !== example?.measure &&
      'measures',
  ].filter((loss) => loss !== false);
}

/**
 * For a choice from a list. If it takes the place of the user's own work, or has `more` to say, a note says so and
 * offers the way back. A caller whose `more` tells of some `losses` already lists the others.
 */
export function chooseScenario(
  after: Scenario,
  more: string[] = [],
  actions: Message['actions'] = [],
  losses: string[] = lossesIn(usePage.getState().scenario, after),
): void {
  const { scenario: before } = usePage.getState();
  setScenario(after);
  const replaced = losses.length > 0 ? [`This has replaced your ${new Intl.ListFormat('en-GB').format(losses)}.`] : [];
  const text = [...replaced, ...more].join(' ');
  if (text) tellOfScenario({ text, actions: [...actions, { label: 'Undo', run: () => setScenario(before) }] });
}
