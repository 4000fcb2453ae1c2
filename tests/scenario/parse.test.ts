import { describe, expect, test } from 'vitest';
import { parseDraft } from '../../engine/scenario/draft';
import { parseScenario } from '../../engine/scenario/parse';

const SCENARIO = { version: 1, mesh: { family: 'squares', n: 2 }, problem: {}, method: { name: 'stabilized' } };

describe.each([
  ['a scenario', parseScenario],
  ['a draft', parseDraft],
])('%s', (_, parse) => {
  test.each([
    [{ mesh: { family: 'squares', N: 2 } }, 'mesh has no field “N”'],
    [{ mesh: { famliy: 'squares', n: 2 } }, 'mesh must have "family" and "n", or'],
    [{ mesh: { family: 'square', n: 2 } }, 'There is no mesh family “square”'],
    [{ problem: undefined }, 'problem is missing'],
    [{ version: 2 }, 'needs a newer wg-playground'],
  ])('with %j is refused for that', (change, message) => {
    expect(() => parse({ ...SCENARIO, ...change })).toThrow(message);
  });

  test('may leave out its version, and give a formula as a number', () => {
    const given = { ...SCENARIO, version: undefined, problem: { source: 2 } };
    expect(parse(given)).toEqual({ ...SCENARIO, problem: { source: '2' } });
  });
});

test.each([{ mesh: { family: 'squares', n: 0.5 } }, { adapt: { unknowns: 0 } }])(
  'only a draft may have %j',
  (change) => {
    const given = { ...SCENARIO, ...change };
    expect(parseDraft(given)).toEqual(given);
    expect(() => parseScenario(given)).toThrow('must be');
  },
);
