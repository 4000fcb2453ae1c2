// From the named numbers of a study's levels to what the plot and the table show.
import { fitTrend, type NamedNumber } from '../../engine/studies/trend';
import { short } from '../ui/format';
import type { Entry, Trace } from './curves';
import type { Marker, NormStyle } from './norms';
import type { Level } from './study';

export const NUMBER_DIGITS = 7;
/** Two rates that differ by more than this share are no ground for a limit. */
const RATES_AGREE = 0.15;
/** Below this rate, three values cannot tell a slow approach from growth without end. */
const LEAST_ROUGH_RATE = 0.5;
const COLOURS = ['u0', 'ub', 'gradient', 'lifted', 'warning', 'exact'];
const MARKERS: Marker[] = ['circle', 'square', 'diamond', 'triangle-up', 'triangle-down', 'star', 'x'];

export interface Step {
  value?: number;
  /** The observed order in h. */
  rate: number | null;
  /** It has reached its limit, or no longer changes, but for round-off. */
  isRoundOff: boolean;
}

/** Its entries are the distances from a known limit, or else the changes from the level before. */
export interface NumberCurve extends Trace {
  /** One for each level. */
  steps: Step[];
  limit?: { value: number; basis: 'known' | 'extrapolated' | 'rough' };
  remark?: string;
}

export function numberStyle(name: string, index: number): Omit<NormStyle, 'tex'> {
  return { title: name, colour: COLOURS[index % COLOURS.length], marker: MARKERS[index % MARKERS.length] };
}

/** What is round-off is shown as the zero that it stands for. */
export function cleanValue({ value, noise = 0 }: NamedNumber): number | undefined {
  return value !== undefined && Math.abs(value) <= noise ? 0 : value;
}

function numberCurve(levels: Level[], index: number): NumberCurve {
  const numbers = levels.map((level) => level.numbers[index]);
  const { name, limit: known, remark } = numbers.at(-1)!;
  // A missing value spoils whatever is computed from it.
  const samples = levels.map(({ h }, i) => ({ h, value: cleanValue(numbers[i]) ?? NaN }));
  const trends = numbers.map(({ noise }, i) => fitTrend(samples.slice(0, i + 1), noise));
  const distances = samples.map(({ value }, i) => Math.abs(value - (known ?? samples[i - 1]?.value)));
  const steps = numbers.map((number, i): Step => {
    const isRoundOff = distances[i] <= (number.noise ?? 0);
    const rate =
      known === undefined
        ? (trends[i]?.rate ?? NaN)
        : Math.log(distances[i - 1] / distances[i]) / Math.log(samples[i - 1]?.h / samples[i].h);
    return { value: cleanValue(number), isRoundOff, rate: Number.isFinite(rate) && !isRoundOff ? rate : null };
  });
  // The table tells of round-off, which in the plot would squeeze the other curves.
  const entries = steps.flatMap(({ rate, isRoundOff }, i): Entry[] =>
    Number.isNaN(distances[i]) || isRoundOff ? [] : [{ level: levels[i], value: distances[i], rate, isRoundOff }],
  );
  const [before, last, trend] = [steps.at(-2)?.rate ?? NaN, steps.at(-1)!, trends.at(-1)];
  const isSound = last.isRoundOff || Math.abs(before / (last.rate ?? NaN) - 1) <= RATES_AGREE;
  const isWorthShowing = trend && (isSound || (trend.rate ?? Infinity) >= LEAST_ROUGH_RATE);
  const basis = isSound ? 'extrapolated' : 'rough';
  const extrapolated: NumberCurve['limit'] = isWorthShowing ? { value: trend.limit, basis } : undefined;
  const failed = numbers.findLastIndex(({ value }) => value === undefined);
  return {
    ...numberStyle(name, index),
    entries,
    steps,
    limit: known === undefined ? extrapolated : { value: known, basis: 'known' },
    remark: remark ?? (failed < 0 ? undefined : `At n = ${levels[failed].n}: ${numbers[failed].remark}`),
  };
}

export function numberCurves(levels: Level[]): NumberCurve[] {
  return (levels[0]?.numbers ?? []).map((_, index) => numberCurve(levels, index));
}

export function hasValues({ steps }: NumberCurve): boolean {
  return steps.some(({ value }) => value !== undefined);
}

export function ordinateOf(numbers: NumberCurve[]): string {
  const known = numbers.filter(({ limit }) => limit?.basis === 'known').length;
  return known === 0 ? 'change per level' : known === numbers.length ? 'error' : 'error, or change';
}

function lastChange({ steps }: NumberCurve): number {
  const [before, last] = steps.slice(-2).map(({ value }) => value!);
  return Math.abs(last - before) / Math.max(Math.abs(before), Math.abs(last));
}

/** What a reader needs to know to trust the limits. */
export function remarksOnLimits(numbers: NumberCurve[]): string[] {
  const names = (list: NumberCurve[]): string =>
    new Intl.ListFormat('en-GB').format(new Set(list.map(({ title }) => `“${title}”`)));
  const rough = numbers.filter(({ limit }) => limit?.basis === 'rough');
  const erratic = numbers.filter(
    ({ limit, steps }) => !limit && steps.length > 2 && steps.slice(-3).every(({ value }) => value !== undefined),
  );
  return [
    numbers.some(({ limit }) => limit && limit.basis !== 'known') &&
      'A limit is extrapolated from the last three meshes.',
    rough.length > 0 && `It is rough (≈) for ${names(rough)}, until two rates in a row agree.`,
    erratic.length > 0 &&
      `The last two values of ${names(erratic)} differ by ${short(100 * Math.max(...erratic.map(lastChange)), 1)}% at most, but the ` +
        'last three point to no limit yet. A finer mesh may show one.',
  ].filter((remark) => remark !== false);
}
