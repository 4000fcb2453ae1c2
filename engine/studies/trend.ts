import type { Measures } from '../spec';

/** The names of the measures that are one number each. */
export function numberedMeasures(measures: Measures = {}): string[] {
  return Object.keys(measures).filter((name) => typeof measures[name] === 'number');
}

export interface Trend {
  /** Null where the measure no longer changes. */
  rate: number | null;
  limit: number;
}

const [LEAST_RATE, GREATEST_RATE] = [0.05, 30];

/**
 * Fits limit + C·h^rate to the last three values. Undefined unless they approach a limit from one side. A change of
 * at most `noise` is round-off.
 */
export function fitTrend(samples: { h: number; value: number }[], noise: number = 0): Trend | undefined {
  if (samples.length < 3) return undefined;
  const [[h0, v0], [h1, v1], [h2, v2]] = samples.slice(-3).map(({ h, value }) => [h, value]);
  if (Math.abs(v2 - v1) <= Math.max(noise, 1e-12 * Math.abs(v2))) return { rate: null, limit: v2 };
  // The ratio of the two steps grows with the rate.
  const isBelow = (rate: number): boolean => ((h0 / h1) ** rate - 1) / (1 - (h2 / h1) ** rate) < (v1 - v0) / (v2 - v1);
  let [low, high] = [LEAST_RATE, GREATEST_RATE];
  if (!isBelow(low) || isBelow(high)) return undefined;
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    if (isBelow(middle)) low = middle;
    else high = middle;
  }
  return { rate: low, limit: v2 + (v2 - v1) / ((h1 / h2) ** low - 1) };
}

export function trendOf(levels: { h: number; measures?: Measures }[], name: string): Trend | undefined {
  return fitTrend(levels.map(({ h, measures }) => ({ h, value: measures![name] as number })));
}

/** One of the numbers of a level that a study follows. */
export interface NamedNumber {
  name: string;
  /** Missing where it could not be taken. */
  value?: number;
  /** What it tends to, if that is known. */
  limit?: number;
  /** The size below which a change in it is round-off. */
  noise?: number;
  /** Why it is missing, or why it may mislead. */
  remark?: string;
}
