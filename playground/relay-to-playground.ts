// Takes the place of the extension's content script.
import { BATCH_EVENT, listen, listenForText, sendCommand } from '../link/dom-link.ts';
import { obey, type ToRelay } from '../link/relay.ts';
import { HANDSHAKE, type FromSketchFrame } from './handshake.ts';

export function relayToPlayground(playground: Window | null, origin: string): void {
  // If the extension's recorder got here first, it serves the playground too.
  sendCommand({ type: 'keep' });

  let port: MessagePort | undefined;
  const post = (message: FromSketchFrame): void => port?.postMessage(message);

  listenForText(BATCH_EVENT, (batch) => {
    if (!port) {
      const { port1, port2 } = new MessageChannel();
      port = port1;
      port.onmessage = ({ data }: MessageEvent<ToRelay>) => obey(data, post);
      playground?.postMessage(HANDSHAKE, origin, [port2]);
    }
    post({ type: 'batch', batch });
  });
  listen(
    window,
    'pagehide',
    ({ persisted }: Event & { persisted?: boolean }) => persisted || post({ type: 'gone' }),
  );
}
