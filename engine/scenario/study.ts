import { inputError, limitError } from '../fault';
import type { Dimension } from '../mesh/mesh';
import type { Scenario } from '../spec';
import { MAX_MODES, MAX_STEPS } from './limits';

export function checkStudy({ study, adapt }: Scenario, dimension: Dimension): void {
  if (!study) return;
  if (study.kind === 'modes') {
    if (study.count > MAX_MODES) {
      throw limitError('study.count', `${study.count} modes are past the limit of ${MAX_MODES}.`, [
        { label: `Find ${MAX_MODES}`, change: { study: { ...study, count: MAX_MODES } } },
      ]);
    }
    if ((study.mode ?? 1) > study.count)
      throw inputError('study.mode', `Mode ${study.mode} is not among the ${study.count} that are asked for.`);
    return;
  }
  if (!(study.end > 0)) throw inputError('study.end', `The end time must be positive, but is ${study.end}.`);
  if (study.steps > MAX_STEPS) {
    const [asked, most] = [study.steps, MAX_STEPS].map((count) => count.toLocaleString('en'));
    throw limitError('study.steps', `${asked} steps are past the limit of ${most}.`, [
      { label: `Take ${most}`, change: { study: { ...study, steps: MAX_STEPS } } },
    ]);
  }
  const step = study.end / study.steps;
  if (step < 1e-30 || step > 1e30)
    throw inputError('study.end', 'A time step must be from 1e-30 to 1e30. Choose other units.');
  const flat = study.strokes?.findIndex(({ at }) => at.length !== dimension) ?? -1;
  if (flat >= 0) throw inputError(`study.strokes.${flat}.at`, `In ${dimension}D a point has ${dimension} coordinates.`);
  if (adapt) {
    throw inputError('adapt', 'Meshes are adapted for steady problems and for modes, but not in time.', [
      { label: 'Solve on the given mesh', change: { adapt: undefined } },
    ]);
  }
}
