import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Router } from './router.ts';

function fakePort() {
  const port = { sent: [], postMessage: (message) => port.sent.push(message) };
  port.onMessage = { addListener: (listener) => (port.receive = listener) };
  port.onDisconnect = { addListener: (listener) => (port.disconnect = listener) };
  return port;
}

let pages, router;
beforeEach(() => {
  vi.useFakeTimers();
  pages = {
    setInjecting: vi.fn(),
    stopRecordersOutside: vi.fn(),
    addRelays: vi.fn(),
    hasHostAccess: async () => true,
  };
  router = new Router(pages);
});
afterEach(() => vi.useRealTimers());

test('messages stay within their tab, whatever a relay calls itself', async () => {
  const [panel1, panel2, relay1, relay2] = Array.from({ length: 4 }, fakePort);
  router.addPanel(panel1, 1);
  router.addPanel(panel2, 2);
  router.addRelay(relay1, 1, 'same');
  router.addRelay(relay2, 2, 'same');
  await vi.advanceTimersByTimeAsync(0);

  relay1.receive({ type: 'batch', batch: 'one' });
  panel2.receive({ type: 'to-relay', document: 'same', command: { type: 'replay', after: 4 } });
  expect(panel1.sent.at(-1)).toEqual({
    type: 'from-relay',
    document: 'same',
    message: { type: 'batch', batch: 'one' },
  });
  expect(panel2.sent).toEqual([{ type: 'ready', hostAccess: true }]);
  expect([relay1.sent, relay2.sent]).toEqual([[], [{ type: 'replay', after: 4 }]]);
});

test('after a restart, a relay that is back before its panel is not stopped', async () => {
  const relay = fakePort();
  router.addRelay(relay, 1, 'doc');
  await vi.advanceTimersByTimeAsync(1000);
  router.addPanel(fakePort(), 1);
  await vi.runAllTimersAsync();
  expect(relay.sent).toEqual([{ type: 'announce' }]);
  expect(pages.stopRecordersOutside.mock.calls).toEqual([[[1]]]);
});

test('injection ends with the last panel, and if no panel comes back after a restart', async () => {
  await vi.runAllTimersAsync();
  expect(pages.setInjecting.mock.calls).toEqual([[false]]);

  const panels = [fakePort(), fakePort()];
  panels.forEach((panel, tab) => router.addPanel(panel, tab));
  panels[0].disconnect();
  await vi.runAllTimersAsync();
  expect(pages.setInjecting).toHaveBeenLastCalledWith(true);
  panels[1].disconnect();
  await vi.runAllTimersAsync();
  expect(pages.setInjecting).toHaveBeenLastCalledWith(false);
  expect(pages.stopRecordersOutside).toHaveBeenLastCalledWith([]);
});
