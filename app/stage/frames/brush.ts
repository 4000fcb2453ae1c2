// The brush adds heat, or plucks the membrane, as the run plays. Each dab is a stroke in the scenario.
import { rounded } from '../../../engine/edit/plane';
import type { Vector } from '../../../engine/mesh/vector';
import { MAX_STEPS, MAX_STROKES } from '../../../engine/scenario/limits';
import type { Stroke } from '../../../engine/spec';
import { constantCoefficients } from '../../../engine/studies/known-eigenvalues';
import { changeStudy } from '../../scenario/studies';
import { stepAt, timeAt } from '../../state/frames';
import { tell } from '../../state/messages';
import { usePage } from '../../state/page';
import { usePlayer } from '../../state/player';
import { useResults } from '../../state/results';

/** Of the domain's size, and of a cell's. A narrower dab would only show the cells. */
const RADIUS = { domain: 0.04, cell: 0.8 };
/** A dab's height, as a share of the range at the first of them. */
const HEIGHT = 0.6;

/** `isDragged` leaves out a dab that would lie on the last. */
export function dab(point: number[], isDragged: boolean = false): void {
  const { scenario } = usePage.getState();
  const { study } = scenario;
  const picture = useResults.getState().shown?.picture;
  if (!picture || !study || study.kind === 'modes') return;
  const { strokes = [] } = study;
  const radius = Number((picture.frame.size * Math.max(RADIUS.domain, RADIUS.cell * picture.cellWidth)).toPrecision(2));
  const last = strokes.at(-1);
  if (isDragged && last && Math.hypot(...point.map((x, axis) => x - last.at[axis])) < 1.2 * radius) return;
  if (strokes.length >= MAX_STROKES)
    return tell('picture', { tone: 'warning', text: `A run holds ${MAX_STROKES} dabs at most. Clear the brush's.` });

  const [A, , m] = constantCoefficients(scenario) ?? [1, 0, 1];
  const span = ['u0', 'lifted', 'exact'].includes(picture.subject) ? picture.range[1] - picture.range[0] : 1;
  // A wave's dab is a velocity, which acts for about the time that the wave takes to leave it.
  const size = HEIGHT * span * (study.kind === 'wave' ? (2 * Math.sqrt(A / m)) / radius : 1);
  const amount = last ? last.amount * (study.kind === 'wave' ? last.radius / radius : 1) : size;
  const step = stepAt(usePlayer.getState().time, study);
  const stroke: Stroke = {
    time: Number(timeAt(step, study).toPrecision(12)),
    at: rounded(point as Vector, radius / 5),
    radius,
    amount: Number(amount.toPrecision(2)),
  };
  // At the end there would be no time left to see it in.
  const longer = step === study.steps && 2 * step <= MAX_STEPS && { end: 2 * study.end, steps: 2 * study.steps };
  changeStudy({ strokes: [...strokes, stroke], ...longer });
  usePlayer.setState({ isPlaying: true });
}
