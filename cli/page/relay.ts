// Runs in every frame that `check` opens.
import { BATCH_EVENT, listen, listenForText, newDocumentId, sendCommand } from '../../link/dom-link.ts';
import { keepProject } from '../../link/editor/keep-project.ts';
import { readSource } from '../../link/relay.ts';
import { CHANNEL, READ_EVENT, ROLL_CALL_EVENT, SPEAK_UP_EVENT } from './console-channel.ts';

const documentId = newDocumentId();
const print = console.debug.bind(console);
let kind: 'live' | 'final' = 'live';

keepProject();
listenForText(BATCH_EVENT, (batch) => print(`${CHANNEL} ${kind} ${documentId} ${batch}`));
listen(document, SPEAK_UP_EVENT, () => sendCommand({ type: 'speak-up' }));
listen(document, READ_EVENT, (event) => {
  const { detail } = event as CustomEvent<{ document: string; url: string; answer: (text?: string) => void }>;
  if (detail.document !== documentId) return;
  event.preventDefault();
  void readSource(detail.url).then(detail.answer);
});
listen(document, ROLL_CALL_EVENT, () => {
  kind = 'final';
  // From the start, because what a cross-origin frame printed while the browser was attaching to it can be lost.
  sendCommand({ type: 'replay', after: 0 });
});
