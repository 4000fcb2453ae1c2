// The whole numbers that one key moves: the method's degrees, and the fineness of the mesh.
import { levelOf } from '../../engine/analysis/convergence';
import { methodNamed } from '../../engine/methods';
import { dimensionOf } from '../../engine/scenario/parse';
import type { Scenario } from '../../engine/scenario/types';
import { N_STOPS, REFINE_STOPS } from '../playground/edits';
import { changePart } from '../state/page';
import { linearStops, type Stops } from '../ui/stops';

export interface Dial {
  /** Its symbol, and the key that raises it. */
  key: string;
  value: number;
  /** Shown in place of the value. */
  text?: string;
  stops: Stops;
  set: (value: number) => void;
}

/** The next stop up or down, even from a value that is none; undefined at the end. */
export function nextStop({ stops, value }: Dial, direction: 1 | -1): number | undefined {
  return direction > 0 ? stops.find((stop) => stop > value) : stops.findLast((stop) => stop < value);
}

export function turn(dial: Dial, direction: 1 | -1): void {
  const next = nextStop(dial, direction);
  if (next !== undefined) dial.set(next);
}

/** `chosen` are the least and the greatest degree that an automatic j took. */
export function scenarioDials(scenario: Scenario, chosen?: number[]): Dial[] {
  const dimension = dimensionOf(scenario);
  const degrees = methodNamed(scenario.method.name).parameters.filter(({ kind }) => kind === 'degree');
  const isFamily = 'family' in scenario.mesh;
  return [
    ...degrees.map(({ name, min, max, default: usual }): Dial => {
      const value = scenario.method[name] ?? usual;
      return {
        key: name,
        value: value === 'auto' ? (chosen?.[1] ?? min) : value,
        text: value === 'auto' ? [...new Set(chosen)].join('–') || 'auto' : undefined,
        stops: linearStops(min, max[dimension]),
        set: (next) => changePart('method', { [name]: next }),
      };
    }),
    {
      key: 'n',
      value: levelOf(scenario),
      stops: isFamily ? N_STOPS[dimension] : REFINE_STOPS.map((refine) => 2 ** refine),
      set: (n) => changePart('mesh', isFamily ? { n } : { refine: Math.log2(n) || undefined }),
    },
  ];
}
