// From a study's levels to what the plot and the table show.
import { schemeOf } from '../../engine/methods';
import type { ErrorKey } from '../../engine/methods/definition';
import { presets } from '../../engine/scenario/presets';
import type { Scenario } from '../../engine/spec';
import { isRoundOff, rateBetween } from '../../engine/studies/convergence';
import type { Report } from '../../engine/studies/report';
import type { PlotOptions } from '../state/page';
import { normStyle, type NormStyle } from './norms';
import type { Level } from './study';

export interface Entry {
  level: Level;
  value: number;
  isRoundOff: boolean;
  /** The observed order in h, from the level before. */
  rate: number | null;
}

/** What a plot needs of a curve. */
export interface Trace extends Omit<NormStyle, 'tex'> {
  key?: ErrorKey;
  entries: Entry[];
  /** The order in h that theory promises. */
  promised?: number;
  isDashed?: boolean;
}

export type Curve = Trace & NormStyle;

export function abscissa(report: Report, against: PlotOptions['against']): number {
  return { h: report.h, unknowns: report.unknowns, time: report.seconds.total - report.seconds.errors }[against];
}

/** A singular preset's s, where its solution is only in H^(1 + s). */
export function regularityOf({ problem }: Scenario): number | undefined {
  return presets.find((preset) => preset.regularity && preset.problem.exact === problem.exact)?.regularity;
}

/**
 * In L² duality adds a whole order on the convex square, but on the other named domains the dual problem has the same
 * singularity. On a user's domain that depends on its corners, and nothing is promised.
 */
function cappedRate(scenario: Scenario, key: ErrorKey, finest: Level | undefined): number | undefined {
  const s = regularityOf(scenario);
  const smooth = finest?.rates[key];
  if (!finest || s === undefined || smooth === undefined) return smooth;
  if (!key.startsWith('l2')) return Math.min(smooth, s);
  const domain = 'family' in scenario.mesh ? (scenario.mesh.domain ?? 'square') : undefined;
  return typeof domain === 'string' ? Math.min(smooth, s + (domain === 'square' ? 1 : s)) : undefined;
}

export function errorCurve(scenario: Scenario, levels: Level[], key: ErrorKey): Curve {
  return {
    ...normStyle(key, schemeOf(scenario.method).unknowns),
    key,
    entries: levels.map((level, i) => ({
      level,
      value: level.errors[key] ?? NaN,
      isRoundOff: isRoundOff(level, key),
      rate: i > 0 ? rateBetween(levels[i - 1], level, key) : null,
    })),
    promised: cappedRate(scenario, key, levels.at(-1)),
  };
}

/** Whether some norm's latest rate is below a share of the promised one. The first two rates are too rough to say. */
export function fallsShort(curves: Curve[], share: number): boolean {
  return curves.some(({ entries, promised }) => {
    const rate = entries.length > 3 ? entries[entries.length - 1].rate : null;
    return rate !== null && promised !== undefined && rate < share * promised;
  });
}

/** Without an exact solution: by how much ‖u0‖ differs from that of the level before. */
export function changeCurve(levels: Level[]): Curve {
  const change = (i: number): number => Math.abs(levels[i].norm - levels[i - 1].norm);
  const entries = levels.slice(1).map((level, before) => {
    const value = change(before + 1);
    const lost = value <= 1e3 * Number.EPSILON * level.norm;
    const rate = before > 0 && !lost ? Math.log2(change(before) / value) : NaN;
    return { level, value, isRoundOff: lost, rate: Number.isFinite(rate) ? rate : null };
  });
  return { ...normStyle('l2'), title: 'Change in the L² norm', tex: '\\text{change in }\\|\\cell{u_0}\\|', entries };
}
