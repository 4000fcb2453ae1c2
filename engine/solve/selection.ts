import { inputError, ScenarioError, type Notice } from '../fault';
import { zeros } from '../linalg/matrix';
import type { Dimension } from '../mesh/mesh';
import type { ProblemSpec } from '../scenario/types';
import { parseDatum } from './equation';
import { samplerOf, type Datum } from './sampler';

/** The boundary faces, or the cells, that a `where` chooses among. */
export interface Candidates {
  kind: 'boundary' | 'region';
  dimension: Dimension;
  names: Map<string, Int32Array>;
  ids: () => Int32Array;
  /** Of all faces or cells, by id. */
  centres: () => Float64Array;
}

function parseCondition(
  problem: ProblemSpec,
  { kind, dimension, names }: Candidates,
  where: string,
  field: string,
): Datum {
  const unknownName = (): ScenarioError => {
    const known = names.size ? `This mesh has ${[...names.keys()].slice(0, 20).join(', ')}` : 'This mesh has none';
    return inputError(field, `There is no ${kind} named “${where}”. ${known}; a condition such as x > 0.5 serves too.`);
  };
  // As a condition a number would choose everything, which is not what a mistyped label means.
  if (/^\d+$/.test(where) && [...names.keys()].some((name) => /^\d+$/.test(name))) throw unknownName();
  try {
    return parseDatum(problem, dimension, where, field, 'The condition');
  } catch (error) {
    throw error instanceof ScenarioError && !/[<>=≤≥]/.test(where) ? unknownName() : error;
  }
}

function select(problem: ProblemSpec, candidates: Candidates, where: string, field: string): Int32Array {
  const named = candidates.names.get(where) ?? candidates.names.get(where.trim());
  if (named) return named;
  const condition = parseCondition(problem, candidates, where, field);
  const [ids, centres, dimension] = [candidates.ids(), candidates.centres(), candidates.dimension];
  const points = zeros(dimension, ids.length);
  for (let a = 0; a < dimension; a++)
    ids.forEach((id, p) => (points.data[a * ids.length + p] = centres[id * dimension + a]));
  const [holds] = samplerOf([condition])(points);
  return ids.filter((_, p) => holds[p] !== 0);
}

/** Writes i + 1 to `chosen` wherever entry i matches, so that the last match wins. */
export function applyMatches(
  problem: ProblemSpec,
  key: 'boundary' | 'regions',
  candidates: Candidates,
  chosen: Int32Array,
): Notice[] {
  return (problem[key] ?? []).flatMap(({ where }, i) => {
    const field = `problem.${key}.${i}.where`;
    const matches = select(problem, candidates, where, field);
    for (const id of matches) chosen[id] = i + 1;
    const what = candidates.kind === 'boundary' ? 'boundary face' : 'cell';
    return matches.length ? [] : [{ field, message: `“${where}” holds at the centre of no ${what}.` }];
  });
}
