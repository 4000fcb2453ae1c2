import { dequal } from 'dequal/lite';
import type { MeshSpec, Scenario } from '../../engine/spec';
import { tellOfScenario, type Message } from '../state/messages';
import { setScenario, usePage } from '../state/page';
import { isOwn, presetOf } from './edits';

function shapeOf(mesh: MeshSpec): unknown {
  return 'family' in mesh ? mesh.domain : mesh;
}

/** What the user had made, and `after` no longer has. */
function lossesIn(before: Scenario, after: Scenario): string[] {
  const hasLostMesh = isOwn(before.mesh) && !dequal(shapeOf(before.mesh), shapeOf(after.mesh));
  const isShorter = (list: unknown[] = [], old: unknown[] = []): boolean => list.length < old.length;
  const hasLostFormulas = !presetOf(before.problem) && presetOf(after.problem) !== undefined;
  return [
    hasLostMesh && ('family' in before.mesh ? 'domain' : 'mesh'),
    hasLostFormulas && 'formulas',
    isShorter(after.measure, before.measure) && 'measures',
  ].filter((loss) => loss !== false);
}

/**
 * For a choice from a list. If it takes the place of the user's own work, or has `more` to say, a note says so and
 * offers the way back.
 */
export function chooseScenario(after: Scenario, more: string[] = [], actions: Message['actions'] = []): void {
  const { scenario: before } = usePage.getState();
  setScenario(after);
  const losses = lossesIn(before, after);
  const replaced = losses.length > 0 ? [`This has replaced your ${new Intl.ListFormat('en-GB').format(losses)}.`] : [];
  const text = [...replaced, ...more].join(' ');
  if (text) tellOfScenario({ text, actions: [...actions, { label: 'Undo', run: () => setScenario(before) }] });
}
