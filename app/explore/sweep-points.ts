import type { Fault } from '../../engine/fault';
import type { Parameter } from '../../engine/methods/definition';
import type { Dimension } from '../../engine/mesh/mesh';
import type { Scenario } from '../../engine/spec';
import type { LevelReport } from '../../workers/study';
import { patched } from '../state/page';

export interface SweepPoint {
  value: number;
  report?: LevelReport;
  condition?: number | null;
  fault?: Fault;
}

/** What a sweep varies. A method and a problem may each have a parameter of one name. */
export interface Swept {
  part: 'method' | 'problem';
  name: string;
  /** In rising order. */
  values: number[];
  scale: 'whole' | 'linear' | 'logarithmic';
}

const WEIGHTS = Array.from({ length: 11 }, (_, i) => Number(`1e${i - 4}`));
const STEPS = 10;

export function sweptOfMethod({ name, kind, min, max }: Parameter, dimension: Dimension): Swept {
  if (kind === 'weight') return { part: 'method', name, values: WEIGHTS, scale: 'logarithmic' };
  const values = Array.from({ length: max[dimension] - min + 1 }, (_, i) => min + i);
  return { part: 'method', name, values, scale: 'whole' };
}

function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

/** A decade to either side. */
export function rangeAbout(value: number): { from: number; to: number } {
  const ends =
    value === 0 ? [-1, 1] : [value / 10, value * 10].map((end) => (Number.isFinite(end) ? tidy(end) : value));
  return { from: Math.min(...ends), to: Math.max(...ends) };
}

/** Round values between the ends if they are positive and far apart, and otherwise even steps. */
export function sweptOfProblem({ name, from, to }: { name: string; from: number; to: number }): Swept {
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const isWide = low > 0 && high > 20 * low;
  const stride = Math.ceil((last - first) / STEPS);
  const between = isWide
    ? Array.from({ length: STEPS + 1 }, (_, i) => first + i * stride).flatMap((power) =>
        (last - first > 4 ? [1] : [1, 2, 5]).map((digit) => Number(`${digit}e${power}`)),
      )
    : Array.from({ length: STEPS }, (_, i) => tidy(tidy((low / STEPS) * (STEPS - i)) + tidy((high / STEPS) * i)));
  const values = [...new Set([low, ...between.filter((value) => value > low && value < high), high])];
  return { part: 'problem', name, values, scale: isWide ? 'logarithmic' : 'linear' };
}

/** Undefined takes the parameter out. */
export function withValue(scenario: Scenario, { part, name }: Swept, value: number | undefined): Scenario {
  const { method, problem } = scenario;
  if (part === 'method') return { ...scenario, method: patched(method, { [name]: value }) };
  return { ...scenario, problem: { ...problem, parameters: patched(problem.parameters ?? {}, { [name]: value }) } };
}
