import { expect, test } from 'vitest';
import { inputError } from '../../engine/fault';
import { Driver } from '../../workers/driver';

function recordingDriver() {
  const events = [];
  return { events, driver: new Driver((event) => void events.push(event)) };
}

function* endless(onCleanUp) {
  try {
    for (;;) yield { stage: 'Working', fraction: 0.5 };
  } finally {
    onCleanUp();
  }
}

function* answer() {
  yield { stage: 'Thinking', fraction: 0 };
  return 42;
}

test('a short task passes an endless one, which reports progress until it is cancelled', async () => {
  const { events, driver } = recordingDriver();
  let cleaned = false;
  const long = driver.run(1, async () => endless(() => (cleaned = true)));
  await driver.run(2, async () => answer());
  expect(events).toContainEqual({ id: 2, type: 'done', value: 42 });
  await expect
    .poll(() => events)
    .toContainEqual({ id: 1, type: 'progress', progress: { stage: 'Working', fraction: 0.5 } });
  driver.cancel(1);
  expect(cleaned).toBe(true);
  await long;
  expect(events.filter(({ id, type }) => id === 1 && type !== 'progress')).toEqual([]);
});

test('a job cancelled while its code loads never runs', async () => {
  const { events, driver } = recordingDriver();
  const job = driver.run(1, async () => answer());
  driver.cancel(1);
  await job;
  expect(events).toEqual([]);
});

test('a refusal leaves as plain data', async () => {
  const { events, driver } = recordingDriver();
  await driver.run(1, () => Promise.reject(inputError('mesh.n', 'Too few.')));
  expect(events).toEqual([{ id: 1, type: 'fault', fault: { kind: 'input', field: 'mesh.n', message: 'Too few.' } }]);
});
