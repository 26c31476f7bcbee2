// The content script: carries one document's batches to the background. It connects only once p5 is found.
import browser from 'webextension-polyfill';
import { BATCH_EVENT, listen, listenForText, newDocumentId, sendCommand } from '../link/dom-link.ts';
import { keepProject } from '../link/editor/keep-project.ts';
import { obey, type FromRelay, type ToRelay } from '../link/relay.ts';
import { LastingPort } from './lasting-port.ts';
import { RELAY_PORT } from './messages.ts';

function startRelay(): void {
  let foundP5 = false;
  const port = new LastingPort<ToRelay, FromRelay>(RELAY_PORT + newDocumentId(), {
    onMessage: onCommand,
    onConnect: () => sendCommand({ type: 'announce' }),
    onOrphaned: stop,
  });
  const connectIfShown = (): void => {
    // Chrome may run a page that the user has not gone to yet.
    if (foundP5 && !(document as { prerendering?: boolean }).prerendering) port.open();
  };
  const unlistens = [
    keepProject(),
    listenForText(BATCH_EVENT, (batch) => {
      if (foundP5) return port.post({ type: 'batch', batch });
      foundP5 = true;
      connectIfShown();
    }),
    listen(document, 'prerenderingchange', connectIfShown),
    listen(window, 'pageshow', connectIfShown),
    listen(window, 'pagehide', () => port.close()),
  ];

  function onCommand(command: unknown): undefined {
    if ((command as ToRelay).type === 'stop') stop();
    else obey(command as ToRelay, (message) => port.post(message));
  }

  function stop(): void {
    sendCommand({ type: 'stop' });
    for (const unlisten of unlistens) unlisten();
    port.close();
    browser.runtime.onMessage.removeListener(onCommand);
    world.relayedDocument = undefined;
  }

  browser.runtime.onMessage.addListener(onCommand);
}

// A document can be given its content scripts twice, as after `document.open()`. This global is the extension's own.
const world = globalThis as { relayedDocument?: Document };
if (world.relayedDocument !== document) {
  world.relayedDocument = document;
  startRelay();
}
