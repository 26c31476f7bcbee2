import { expect, test, vi } from 'vitest';
import { appendBatch, emptyLog } from '../../trace/log/document-log.ts';
import { MAX_EVENTS_PER_DOCUMENT } from '../../trace/protocol.ts';

vi.stubGlobal('window', globalThis);
const { EventLog } = await import('./event-log.ts');

function connected() {
  const reader = { log: emptyLog('d'), batches: 0 };
  const log = new EventLog((batch) => {
    reader.batches++;
    reader.log = appendBatch(reader.log, batch).log;
  });
  return { log, reader };
}

test('nothing is sent until p5 is found', () => {
  const { log, reader } = connected();
  log.emit({ type: 'sketch-file', url: 'x'.repeat(9000) });
  log.flush();
  expect(reader.batches).toBe(0);
  log.startSending();
  expect(reader.log).toMatchObject({ refused: 0, events: [{ url: 'x'.repeat(2000) }] });
});

test('a full log keeps its start, lets spans end, and says what it dropped', () => {
  const { log, reader } = connected();
  for (let id = 0; id < MAX_EVENTS_PER_DOCUMENT + 5; id++) log.emit({ type: 'first-frame', sketch: id });
  log.emit({ type: 'span-end', span: 1, state: 'fulfilled' });
  log.startSending();
  expect(reader.log.events).toHaveLength(MAX_EVENTS_PER_DOCUMENT + 2);
  expect(reader.log.events[0]).toMatchObject({ sketch: 0 });
  expect(reader.log.events.slice(-2)).toMatchObject([{ type: 'overflow', dropped: 5 }, { type: 'span-end' }]);
}, 30_000);
