import { expect, test } from 'vitest';
import { errorCurve } from '../../app/convergence/curves';
import { numberCurves, ordinateOf, remarksOnLimits } from '../../app/convergence/numbers';
import { solve } from '../../engine/studies';
import { reportOn } from '../../engine/studies/report';
import { finish } from '../../engine/task';
import { solveLevel } from '../../workers/study';

test.each([
  ['the square', 5 / 3, (level) => ({ family: 'squares', n: 2 ** level })],
  ['the L-shape', 4 / 3, (level) => ({ family: 'squares', n: 2 ** (level - 1), domain: 'l-shape' })],
])('the L² rate promised for the singular corner is the one observed, on %s', (_, rate, meshAt) => {
  const [coarse, fine] = [4, 5].map((level) => ({
    version: 1,
    mesh: meshAt(level),
    problem: { exact: 'r^(2/3)*sin(2*theta/3)' },
    method: { name: 'stabilized', k: 2 },
  }));
  const levels = [coarse, fine].map((scenario) => finish(reportOn(finish(solve(scenario)))));
  expect(errorCurve(fine, levels, 'l2').promised).toBeCloseTo(rate, 12);
  expect(Math.abs(Math.log2(levels[0].errors.l2 / levels[1].errors.l2) - rate)).toBeLessThan(0.1);
});

test('no domain is guessed from coordinates, so a given mesh is promised no L² rate at the corner', () => {
  const scenario = {
    version: 1,
    mesh: {
      points: [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
      ],
      cells: [[0, 1, 2, 3]],
    },
    problem: { exact: 'r^(2/3)*sin(2*theta/3)' },
    method: { name: 'stabilized', k: 2 },
  };
  const levels = [finish(solveLevel(scenario, solve))];
  expect(errorCurve(scenario, levels, 'l2').promised).toBeUndefined();
  expect(errorCurve(scenario, levels, 'weakGradient').promised).toBe(2 / 3);
});

test('a study follows each measure to its limit, whatever is wrong with another', () => {
  const levels = [2, 4, 8, 16].map((n) => {
    const scenario = {
      version: 1,
      mesh: { family: 'squares', n },
      // u = sin(πx)/π².
      problem: { source: 'sin(pi*x)', boundary: [{ where: 'top or bottom', type: 'neumann', value: '0' }] },
      method: { name: 'stabilized', k: 1 },
      measure: [
        { name: 'outside', at: [3, 3] },
        {
          name: 'cut',
          line: [
            [0, 0],
            [1, 1],
          ],
        },
        { name: 'mean', integral: 'u' },
        { name: 'insulated', flux: 'top' },
      ],
    };
    return { ...finish(solveLevel(scenario, solve)), n };
  });
  const [outside, mean, insulated, ...more] = numberCurves(levels);
  expect(more).toEqual([]);
  expect(outside).toMatchObject({
    entries: [],
    limit: undefined,
    remark: expect.stringContaining('outside the domain'),
  });
  expect(mean.steps.at(-1).rate).toBeCloseTo(2, 1);
  expect(mean.limit.basis).toBe('extrapolated');
  const miss = (value) => Math.abs(value - 2 / Math.PI ** 3);
  expect(miss(mean.limit.value)).toBeLessThan(miss(mean.steps.at(-1).value) / 20);
  expect(insulated.steps.at(-1)).toEqual({ value: 0, rate: null, isRoundOff: true });
  expect(insulated.limit.value).toBe(0);
});

function curveOf(values, limit?) {
  return numberCurves(values.map((value, i) => ({ n: 2 ** i, h: 2 ** -i, numbers: [{ name: 'a', value, limit }] })))[0];
}

test('a known limit gives errors, and rates from the second level on', () => {
  const curve = curveOf([6, 5.125, 5.015625], 5);
  expect(curve.entries.map(({ value }) => value)).toEqual([1, 0.125, 0.015625]);
  expect(curve.steps.map(({ rate }) => rate)).toEqual([null, expect.closeTo(3), expect.closeTo(3)]);
  expect(ordinateOf([curve])).toBe('error');
});

test('a limit is rough until two rates agree, and there is none across a gap or a turn', () => {
  expect(curveOf([2, 1.25, 1.0625]).limit).toEqual({ value: expect.closeTo(1), basis: 'rough' });
  expect(curveOf([2.5, 2, 1.25, 1.0625]).limit.basis).toBe('rough');
  expect(curveOf([299, 344, 385]).limit).toBeUndefined();
  expect(curveOf([2, 1.25, undefined, 1.01]).limit).toBeUndefined();
  expect(remarksOnLimits([curveOf([2, 0.5, 1.25])])).toEqual([
    expect.stringContaining('differ by 60% at most, but the last three point to no limit'),
  ]);
});
