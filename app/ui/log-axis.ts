import type { LayoutAxis } from 'plotly.js';
import { short } from './format';

/** At most about five labels: powers of ten, or over a short range 1, 2 and 5 times them. `plain` keeps to those for longer. */
export function logAxis(values: number[], padding: [number, number], plain: boolean): Partial<LayoutAxis> {
  const logs = values.filter((value) => value > 0).map(Math.log10);
  const [least, most] = logs.length > 0 ? [Math.min(...logs), Math.max(...logs)] : [0, 0];
  const span = Math.max(most - least, 1);
  const middle = (least + most) / 2;
  const range = [middle - span * (0.5 + padding[0]), middle + span * (0.5 + padding[1])];
  // Long labels would run into each other.
  const areLong = plain && range[1] > 3;
  if (span > (plain && !areLong ? 2 : 1.3))
    return { type: 'log', range, dtick: Math.ceil(span / 6), tick0: 0, exponentformat: 'power', minexponent: 0 };
  const powers = [0, 1, 2, 3].map((i) => Math.floor(range[0]) + i);
  const tickvals = powers.flatMap((power) =>
    (areLong ? [1, 3] : [1, 2, 5]).map((digit) => Number(`${digit}e${power}`)),
  );
  return { type: 'log', range, tickvals, ticktext: tickvals.map((value) => short(value)), tickangle: 0 };
}
