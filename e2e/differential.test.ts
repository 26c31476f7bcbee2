import { expect, test } from 'vitest';
import { compareRuns } from './differential/compare.ts';
import { useRecorder } from './support/recording.ts';

const { browser } = useRecorder();

test('generated sketches make the same calls, errors and pixels when they are watched', async () => {
  const runs = await compareRuns(browser(), { seed: 1, count: 12 });
  for (const { index, build, without, watched, recorded } of runs) {
    expect({ ...watched, recorded }, `program ${index} on ${build}`).toEqual({ ...without, recorded: true });
  }
  // The comparison means something only if the sketches ran, painted and failed.
  expect(
    runs.filter(({ without }) => without.calls.some((call) => call.startsWith('draw'))).length,
  ).toBeGreaterThan(runs.length / 2);
  expect(new Set(runs.map(({ without }) => without.pixels)).size).toBeGreaterThan(2);
  expect(runs.some(({ without }) => without.errors.length)).toBe(true);
}, 180_000);
