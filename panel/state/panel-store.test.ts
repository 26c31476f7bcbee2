import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { addon, batchOf, logOf } from '../../trace/log/test-logs.ts';
import { PanelStore } from './panel-store.ts';

const { events } = logOf([addon(2, { functionName: 'first' }), addon(3, { functionName: 'second' })]);
let emit, sent, store;
const names = () => store.getState().model.addons.map(({ name }) => name);

beforeEach(() => {
  vi.useFakeTimers();
  sent = [];
  store = new PanelStore({ listen: (listener) => (emit = listener), send: (command) => sent.push(command) });
});
afterEach(() => vi.useRealTimers());

test('a gap asks for a replay, again and again until it comes', () => {
  emit({ type: 'batch', document: 'd', batch: batchOf(events.slice(0, 2)) });
  emit({ type: 'batch', document: 'd', batch: batchOf(events.slice(3), 3) });
  emit({ type: 'batch', document: 'd', batch: batchOf([], 4) });
  vi.advanceTimersByTime(1500);
  expect(sent).toEqual(Array(2).fill({ type: 'replay', document: 'd', after: 2 }));

  emit({ type: 'batch', document: 'd', batch: batchOf(events.slice(2), 2) });
  vi.runAllTimers();
  expect(sent).toHaveLength(2);
  expect(names()).toEqual(['first', 'second']);
});

test('a document that has gone leaves the model', () => {
  emit({ type: 'batch', document: 'd', batch: batchOf(events) });
  expect(names()).toHaveLength(2);
  emit({ type: 'gone', document: 'd' });
  expect(names()).toEqual([]);
});

test('only a source that the user asked for is shown', () => {
  const source = { document: 'd', url: 'a.js', path: 'a.js' };
  emit({ type: 'source', document: 'd', url: 'a.js', text: 'unasked' });
  expect(store.getState().openSource).toBeUndefined();
  store.openSource(source);
  emit({ type: 'source', document: 'd', url: 'a.js', text: 'asked' });
  expect(store.getState().openSource).toEqual({ source, text: 'asked' });
});
