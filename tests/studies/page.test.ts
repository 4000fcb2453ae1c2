// The examples, and the run that the page plays.
import { expect, test } from 'vitest';
import { withStudyPreset } from '../../app/scenario/studies';
import { defaultPage } from '../../app/state/page';
import { solve } from '../../engine';
import { defaultView as view } from '../../engine/picture/view';
import { studyPresets } from '../../engine/scenario/study-presets';
import { finish } from '../../engine/task';
import { showFrame, solveFilmed } from '../../workers/frames';
import { curvesInTime, modeThumbnails } from '../../workers/frames/survey';
import { readMeasures } from '../../workers/measure';
import { show } from '../../workers/scene';

const opened = (id) =>
  withStudyPreset(
    defaultPage.scenario,
    studyPresets.find((preset) => preset.id === id),
  );
const start = (scenario) => finish(show({ id: 1, scenario, view }, (own, cache) => solveFilmed(own, cache, 0)));
function goTo(index, strokes?) {
  let answer = finish(showFrame({ id: 1, index, view, strokes }));
  while (answer.frame.index !== index) answer = finish(showFrame({ id: 1, index, view }));
  return answer;
}

const outcomes = {
  'cooling-plate': ({ measures: { near, far } }) => near > 20 && near < far && far < 60,
  'heat-step': ({ measures }) => Math.abs(measures['by the jump'] - 0.5) < 0.002,
  // A Gaussian's peak falls as 1/(1 + 4 · 100 · eps · t).
  'carried-blob': ({ measures }) => Math.abs(measures.start - 1 / 1.4) < 0.02,
  'two-slits': ({ energy }) => energy.kinetic > 1,
  drum: ({ eigenvalues }) => eigenvalues.length === 12,
  'isospectral-drums': ({ eigenvalues }, { beside }) =>
    solve({ ...opened('isospectral-drums'), mesh: beside }).eigenvalues.every(
      (value, i) => Math.abs(value / eigenvalues[i] - 1) < 1e-3,
    ),
};

test.each(studyPresets)('the example $id does what it says, and raises no warning', (preset) => {
  const result = solve(opened(preset.id));
  expect(result.findings).toEqual([]);
  expect(outcomes[preset.id](result, preset), JSON.stringify(result.measures)).toBe(true);
});

test('scrubbing and stroking give what one run from the start gives, in a range that holds still', () => {
  const study = { kind: 'wave', end: 2, steps: 2100 };
  const measure = [{ name: 'probe', at: [0.3, 0.4] }];
  const scenario = {
    ...defaultPage.scenario,
    mesh: { family: 'squares', n: 2 },
    problem: { initialRate: 'sin(pi x) sin(pi y)' },
    method: { name: 'lifted', k: 1 },
    study,
  };
  const { range } = start(scenario).picture;
  // So many states are not all kept, and those between are computed again.
  for (const index of [150, 2100, 451]) expect(goTo(index).picture.range).toEqual(range);
  const strokes = [{ time: 0.1, at: [0.5, 0.5], radius: 0.4, amount: 1 }];
  expect(goTo(420, strokes).frame).toEqual({ index: 420, reached: 420 });
  const { measures } = solve({ ...scenario, measure, study: { kind: 'wave', end: 0.4, steps: 420, strokes } });
  expect(finish(readMeasures({ id: 1, measure }))[0].value).toBeCloseTo(measures.probe, 10);
  const { times, values } = finish(curvesInTime({ id: 1, measure }));
  expect([times.at(-1), values[0].at(-1)]).toEqual([0.4, expect.closeTo(measures.probe, 10)]);
});

test('the first thumbnail of a square is the sine hill', () => {
  start({ ...defaultPage.scenario, method: { name: 'lifted', k: 3 }, study: { kind: 'modes', count: 2 } });
  const { width, images } = finish(modeThumbnails({ id: 1, size: 9 }));
  const hill = (i) => Math.sin((Math.PI * (i + 0.5)) / width);
  images[0].forEach((value, p) => expect(value).toBeCloseTo(hill(p % width) * hill(Math.floor(p / width)), 1.5));
});
