// The engine under Node: against CHOLMOD and FreeFEM, warm, and as the mesh grows.
import { solve } from '../dist/index.js';
import { cholmodOn, freefemOn, freefemStudy, median, sineScenario, solveFresh } from './programs.mjs';
import { printRow, rounded } from './table.mjs';

const PAIRS = 11;

/** The two take turns, so that a machine whose speed drifts treats them alike. */
function printRatio(work, timeOurs, name, timeTheirs, must, aim, count = PAIRS) {
  const pairs = Array.from({ length: count }, () => [timeOurs(), timeTheirs?.()]);
  const [ours, theirs] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  const detail = `${rounded(ours, ' s')}; ${name} ${timeTheirs ? rounded(theirs, ' s') : 'is missing'}`;
  printRow(work, { value: timeTheirs && ours / theirs, unit: ' ×', must, aim, detail });
}

export function solvers() {
  const triangles = sineScenario('triangles', 128, { name: 'stabilizer-free', k: 3 });
  // Where all cells are alike, so are many fronts, and each is factored once. Here none are.
  const varying = { ...triangles, problem: { ...triangles.problem, diffusion: '1 + x + sqrt(2)*y^2' } };
  for (const [work, scenario, must, aim] of [
    ['Order, factor and solve: `stabilizer-free` k = 3, `triangles` n = 128', triangles, 1, 0.5],
    ['The same with a variable A', varying],
    ['Solve: `lifted` k = 1, `wedges` n = 16', sineScenario('wedges', 16, { name: 'lifted', k: 1 }, 3), 1, 0.3],
  ]) {
    printRatio(work, () => solveFresh(scenario).seconds.solve, 'CHOLMOD', cholmodOn(scenario), must, aim);
  }
}

export function startToEnd() {
  const total = (scenario) => () => solveFresh(scenario).seconds.total;
  const lifted = sineScenario('triangles', 16, { name: 'lifted', k: 4 });
  const error = solveFresh(lifted).errors.l2Lifted.toExponential(1);
  const accurate = `L² error ${error}, start to end: \`lifted\` k = 4, \`triangles\` n = 16`;
  printRatio(accurate, total(lifted), 'FreeFEM P4, n = 64', freefemOn(4, 64), 1 / 5, 1 / 20);
  const conforming = sineScenario('triangles', 128, { name: 'conforming', k: 2 });
  const classical = '`conforming` k = 2, `triangles` n = 128, start to end';
  printRatio(classical, total(conforming), 'FreeFEM', freefemOn(2, 128), 1 / 2, 1 / 4);

  const lowest = sineScenario('triangles', 64, { name: 'superclose', k: 0 });
  const times = Array.from({ length: 25 }, () => solve(lowest).seconds.total).slice(10);
  printRow('`superclose` k = 0 on 8,192 triangles, warm', { value: median(times), unit: ' s', must: 0.1, aim: 0.03 });
}

export function growth() {
  for (const [family, small, large] of [
    ['triangles', 128, 405],
    ['voronoi', 50, 158],
  ]) {
    const [idle, ...sizes] = [2, small, large].map((n) => {
      const runs = Array.from({ length: 3 }, () => solveFresh(sineScenario(family, n, { name: 'stabilized', k: 2 })));
      return {
        seconds: median(runs.map(({ seconds }) => seconds.assemble)),
        bytes: median(runs.map(({ bytes }) => bytes)),
      };
    });
    const work = `Ten times the cells, \`${family}\` n = ${small} to ${large}`;
    const [before, after] = sizes.map(({ bytes }) => (bytes - idle.bytes) / 1e6);
    const times = sizes.map(({ seconds }) => rounded(seconds)).join(' to ');
    printRow(`${work}: assembly time`, {
      value: sizes[1].seconds / sizes[0].seconds,
      unit: ' ×',
      must: 12,
      detail: `${times} s`,
    });
    printRow(`${work}: memory`, {
      value: after / before,
      unit: ' ×',
      must: 15,
      detail: `${rounded(before)} to ${rounded(after)} MB`,
    });
  }
}

export function studies() {
  const base = sineScenario('triangles', 128, { name: 'conforming', k: 2 });
  for (const [work, problem, study] of [
    [
      '100 backward Euler steps',
      { initial: base.problem.exact },
      { kind: 'heat', end: 0.1, steps: 100, stepper: 'euler' },
    ],
    ['The ten lowest modes', {}, { kind: 'modes', count: 10 }],
  ]) {
    const ours = () => solveFresh({ ...base, problem, study }).seconds.total;
    printRatio(
      `${work}: \`conforming\` k = 2, \`triangles\` n = 128`,
      ours,
      'FreeFEM',
      freefemStudy(study.kind),
      1,
      0.5,
      5,
    );
  }
}
