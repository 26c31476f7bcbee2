import fc from 'fast-check';
import { expect, test } from 'vitest';
import { appendBatch, emptyLog } from './document-log.ts';
import { batchOf } from './test-logs.ts';

const fault = (seq) => ({ type: 'fault', message: `fault ${seq}`, seq, t: 0 });
const frames = (seq, sketch) => ({ type: 'frames', sketch, frames: seq, costs: [], seq, t: 0 });

test('batches that repeat, overlap or go missing still give each event once, in order', () => {
  const events = Array.from({ length: 30 }, (_, index) => fault(index + 1));
  const range = fc.tuple(fc.nat(29), fc.integer({ min: 1, max: 10 }));
  fc.assert(
    fc.property(fc.array(range), (ranges) => {
      let log = emptyLog('d');
      for (const [after, length] of ranges) {
        const result = appendBatch(log, batchOf(events.slice(after, after + length), after));
        expect(result.gap).toBe(after > log.last);
        log = result.log;
        expect(log.events).toEqual(events.slice(0, log.last));
      }
      expect(appendBatch(log, batchOf(events.slice(log.last), log.last)).log.events).toEqual(events);
    }),
    { seed: 1 },
  );
});

test("a frame summary replaces that sketch's previous one", () => {
  const { log } = appendBatch(emptyLog('d'), batchOf([frames(1, 7), frames(2, 8), fault(3)]));
  expect(appendBatch(log, batchOf([frames(9, 7)], 3)).log.events.map(({ seq }) => seq)).toEqual([2, 3, 9]);
});

test.each([7, '{', 'null', '{"after":-1,"last":1,"now":0,"events":[]}'])(
  'the message %j is refused and counted',
  (message) => {
    expect(appendBatch(emptyLog('d'), message)).toEqual({
      gap: false,
      log: { ...emptyLog('d'), refused: 1 },
    });
  },
);

test('a bad event is dropped alone, and unknown fields go no further', () => {
  const events = [
    { ...fault(1), extra: 'x' },
    { ...fault(2), message: 'x'.repeat(5000) },
    { type: 'unheard-of', seq: 3, t: 0 },
    fault(4),
  ];
  expect(appendBatch(emptyLog('d'), batchOf(events)).log).toEqual({
    id: 'd',
    last: 4,
    now: 0,
    refused: 2,
    events: [fault(1), fault(4)],
  });
});
