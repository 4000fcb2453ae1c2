// What becomes of conditions, regions, measures and point sources when the domain changes under them.
import { leavesOf, fitsNames, readWhere } from '../../engine/problem/where';
import { dimensionOf } from '../../engine/scenario/parse';
import type { FamilyMesh, InlineMesh, MeasureSpec, Scenario } from '../../engine/spec';
import { patched } from '../state/page';
import { parses } from './own-problem';
import { siteOf, type Site } from './site-of';

/** A side's name on the new mesh; undefined if the side is gone, though its name may have passed to another. */
export type Rename = (name: string) => string | undefined;

const LINE_SAMPLES = 21;
const USES_Z = /\b(z|nz|u_z)\b/;
const COMPARISON = /[<>=≤≥]/;

/** A probe's point, or some along a line. */
export function pointsOf({ at, line }: Pick<MeasureSpec, 'at' | 'line'>): number[][] | undefined {
  if (line?.length !== 2) return at && [at];
  const [from, to] = line;
  return Array.from({ length: LINE_SAMPLES }, (_, i) =>
    from.map((x, axis) => x + ((to[axis] - x) * i) / (LINE_SAMPLES - 1)),
  );
}

/** Undefined if the text names a side that is gone. Numbers in comparisons are no labels, and stay. */
function renamed(text: string, rename: Rename, isName: (text: string) => boolean): string | undefined {
  const leaves = leavesOf(readWhere(text, isName));
  let [result, rest] = ['', text];
  for (const { kind, text: old } of leaves) {
    const next = kind === 'name' || !COMPARISON.test(old) ? rename(old) : old;
    if (next === undefined) return undefined;
    const at = rest.indexOf(old);
    result += rest.slice(0, at) + next;
    rest = rest.slice(at + old.length);
  }
  return result + rest;
}

/** `scenario` has its new mesh already. `changes` tell the user of all that could not be kept as it was. */
export function fitToSite(
  scenario: Scenario,
  site: Site,
  rename: Rename = (name) => name,
): { scenario: Scenario; changes: string[] } {
  const { problem } = scenario;
  const dimension = dimensionOf(scenario);
  const changes: string[] = [];
  const isCondition = (text: string): boolean => COMPARISON.test(text) && parses(text, dimension, problem);

  const carried = (where: string, isRegion: boolean): string | undefined => {
    const names = isRegion ? site.regionNames : site.boundaryNames;
    const newName: Rename = isRegion ? (name) => name : rename;
    const whole = (text: string): string | undefined => {
      const next = renamed(text, newName, (part) => names.includes(newName(part) ?? ''));
      return next !== undefined && fitsNames(next, names, isCondition) ? next : undefined;
    };
    // Of a plain list of names, those that are left still mean what they meant.
    const listed = /^\w+( or \w+)+$/.test(where) ? where.split(' or ') : [];
    return whole(where) ?? (listed.flatMap((name) => whole(name) ?? []).join(' or ') || undefined);
  };
  const withPlace = <Entry>(entry: Entry, key: keyof Entry, what: string, isRegion: boolean): Entry | undefined => {
    const where = entry[key] as string;
    const next = carried(where, isRegion);
    if (next === undefined) changes.push(`Left out the ${what} “${where}”, since that part is gone.`);
    else if (next !== where) changes.push(`The ${what} “${where}” is now on “${next}”.`);
    return next === undefined ? undefined : { ...entry, [key]: next };
  };
  const ifInside = <Entry extends Pick<MeasureSpec, 'at' | 'line'>>(entry: Entry, what: string): Entry | undefined => {
    const points = pointsOf(entry);
    if (!points || (points[0].length === dimension && site.holds(points))) return entry;
    changes.push(`Left out the ${what}, which lies outside this domain.`);
    return undefined;
  };
  const kept = <Entry>(list: Entry[] | undefined, carry: (entry: Entry) => Entry | undefined): Entry[] | undefined => {
    const left = list?.flatMap((entry) => carry(entry) ?? []);
    return left?.length ? left : undefined;
  };

  const boundary = kept(problem.boundary, (entry) => withPlace(entry, 'where', 'condition on', false));
  const regions = kept(problem.regions, (entry) => withPlace(entry, 'where', 'region', true));
  const pointSources = kept(problem.pointSources, (entry) =>
    ifInside(entry, `point source at (${entry.at.join(', ')})`),
  );
  const measure = kept(scenario.measure, (entry) => {
    const what = `measure “${entry.name}”`;
    if (dimension === 2 && USES_Z.test([entry.of, entry.integral, entry.max, entry.min].join())) {
      changes.push(`Left out the ${what}, which needs z.`);
      return undefined;
    }
    const key = (['flux', 'boundary', 'region'] as const).find((own) => entry[own] !== undefined);
    return key ? withPlace(entry, key, `${what} on`, key === 'region') : ifInside(entry, what);
  });
  if (changes.length === 0) return { scenario, changes };
  return {
    scenario: patched(scenario, { problem: patched(problem, { boundary, regions, pointSources }), measure }),
    changes,
  };
}

/** The same for a mesh that has not been built. */
export function fitToMesh(
  scenario: Scenario,
  mesh: FamilyMesh | InlineMesh,
  rename?: Rename,
): ReturnType<typeof fitToSite> {
  return fitToSite(scenario, siteOf(mesh), rename);
}
