// A page that is run many times must not send its form or its score many times.
import type { BrowserContext } from 'playwright-core';

// What is sent as a page closes is never routed.
const NO_PARTING_REQUESTS = `(() => {
  Navigator.prototype.sendBeacon = () => true;
  if (window.fetchLater) window.fetchLater = () => ({ activated: false });
  for (const name of ['pagehide', 'unload', 'visibilitychange']) {
    addEventListener(name, (event) => event.isTrusted && event.stopImmediatePropagation(), true);
  }
})();`;

/**
 * Lets only GET and HEAD through, and gives the list of what it has held back. Another request is never answered,
 * since a failure or an invented answer would send the sketch down a path of its own.
 */
export async function makeReadOnly(context: BrowserContext): Promise<Set<string>> {
  const held = new Set<string>();
  await context.addInitScript({ content: NO_PARTING_REQUESTS });
  await context.routeWebSocket(
    /./,
    (socket) => void held.add(`a WebSocket to ${new URL(socket.url()).host}`),
  );
  await context.route('**/*', async (route) => {
    const request = route.request();
    if (/^(GET|HEAD)$/.test(request.method())) return route.continue().catch(() => {});
    const { host, pathname } = new URL(request.url());
    held.add(`${request.method()} to ${host}${pathname}`);
  });
  return held;
}
