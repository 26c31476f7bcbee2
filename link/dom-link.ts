// The line between the recorder and a relay in the same document. It uses private DOM events that carry strings:
// those cross into an extension's isolated world, and a page's `message` listeners never hear them.
import type { Trial } from '../trace/events.ts';
import type { TrialFiles } from './trial.ts';

export type RecorderCommand =
  /** Send what is new, even if nothing is. */
  | { type: 'announce' }
  /** Send the log even though no p5 was found. */
  | { type: 'speak-up' }
  | { type: 'replay'; after: number }
  /** Run the document again in another order or with edited files, or without `trial` as it is written. */
  | { type: 'try'; trial?: Trial; files?: TrialFiles }
  | { type: 'stop' }
  /** Ignore `stop` from now on: a second relay, such as the playground's, depends on this recorder. */
  | { type: 'keep' };

export const BATCH_EVENT = 'p5-addon-inspector:batch';
export const COMMAND_EVENT = 'p5-addon-inspector:command';
/** Sent from the page's own world, with `{ place, found }`: the recorder calls `found` with the function there. */
export const FIND_FUNCTION_EVENT = 'p5-addon-inspector:find-function';

// Taken before the page's first script can replace them.
const NativeCustomEvent = CustomEvent;
const { addEventListener, removeEventListener, dispatchEvent } = EventTarget.prototype;
const { stringify } = JSON;

export function dispatch(name: string, detail: string): void {
  dispatchEvent.call(document, new NativeCustomEvent(name, { detail }));
}

export function sendCommand(command: RecorderCommand): void {
  dispatch(COMMAND_EVENT, stringify(command));
}

/** Listens in the capture phase, and again after `document.open()` has erased the listeners. Returns the undo. */
export function listen(
  target: Document | Window,
  name: string,
  listener: (event: Event) => void,
): () => void {
  const add = (): void => addEventListener.call(target, name, listener, true);
  const rewrites = new MutationObserver(add);
  add();
  rewrites.observe(document, { childList: true });
  return () => {
    rewrites.disconnect();
    removeEventListener.call(target, name, listener, true);
  };
}

export function listenForText(name: string, listener: (text: string) => void): () => void {
  return listen(document, name, (event) => {
    const { detail } = event as CustomEvent<unknown>;
    if (typeof detail === 'string') listener(detail);
  });
}

/** `crypto.randomUUID` is missing on plain http pages. */
export function newDocumentId(): string {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join('');
}
