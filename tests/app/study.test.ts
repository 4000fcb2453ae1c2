import { expect, test, vi } from 'vitest';
import { followResults, useStudy } from '../../app/convergence/study';
import { changeScenario } from '../../app/state/page';
import { useResults } from '../../app/state/results';

vi.mock('../../app/jobs/client', () => ({
  studyWorker: {
    run: async (_job, { measure = [] }) => ({
      errors: {},
      mesh: { dimension: 2 },
      seconds: { total: 0 },
      numbers: measure.map(({ name }) => ({ name })),
    }),
  },
}));

test('the study starts again for a new number to follow, though nothing is solved, but not for a line', async () => {
  const done = (): Promise<void> => vi.waitFor(() => expect(useStudy.getState().status).toBe('done'), { interval: 1 });
  useResults.setState({ status: 'solved' });
  const stop = followResults();
  await done();

  const probe = { name: 'a', at: [0.5, 0.5] };
  changeScenario({ measure: [probe] });
  await expect.poll(() => useStudy.getState().levels[0].numbers).toEqual([{ name: 'a' }]);
  await done();

  const { levels } = useStudy.getState();
  changeScenario({
    measure: [
      probe,
      {
        name: 'cut',
        line: [
          [0, 0],
          [1, 1],
        ],
      },
    ],
  });
  await done();
  expect(useStudy.getState().levels).toBe(levels);
  stop();
});
