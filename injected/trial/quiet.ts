// A search runs the sketch many times, which must not post its scores or save its pictures as many times.
import { listen } from '../../link/dom-link.ts';
import {
  apply,
  isFunction,
  NativePromise,
  NativeProxy,
  ownValue,
  type PageFunction,
} from '../page/natives.ts';
import { substitute, type Patcher } from '../page/patcher.ts';

const HELD_BACK = 'The inspector holds back this request while it tries the sketch.';

type Replacement = (proceed: (args?: unknown[]) => unknown, args: unknown[], self: unknown) => unknown;

const onlyReads = (method: unknown): boolean => /^(GET|HEAD)$/i.test(String(method));
const isDownload = (target: unknown): boolean =>
  target instanceof HTMLAnchorElement && target.hasAttribute('download');

export function keepQuiet(patcher: Patcher): void {
  const replace = (holder: object, key: string, replacement: Replacement): void => {
    const original = ownValue(holder, key);
    if (!isFunction(original)) return;
    const wrapper = new NativeProxy<PageFunction>(original, {
      apply: (target, self, args) => replacement((given = args) => apply(target, self, given), args, self),
    });
    patcher.untilStopped(substitute(holder, key, wrapper));
  };

  replace(window, 'fetch', (proceed, [input, options]) => {
    const method =
      (options as RequestInit | undefined)?.method ?? (input instanceof Request ? input.method : 'GET');
    return onlyReads(method) ? proceed() : NativePromise.reject(new TypeError(HELD_BACK));
  });
  // No such blob exists, so the request fails as if the network were down.
  replace(XMLHttpRequest.prototype, 'open', (proceed, [method, , ...rest]) =>
    onlyReads(method) ? proceed() : proceed([method, `blob:${window.origin}/held-back`, ...rest]),
  );
  replace(Navigator.prototype, 'sendBeacon', () => true);
  replace(WebSocket.prototype, 'send', () => undefined);
  replace(HTMLFormElement.prototype, 'submit', () => undefined);

  for (const name of ['alert', 'print']) replace(window, name, () => undefined);
  replace(window, 'confirm', () => false);
  replace(window, 'prompt', (_, [, suggested = '']) => String(suggested));
  replace(window, 'open', () => null);

  // A link that is not in the page has no window above it to hear its click.
  replace(HTMLElement.prototype, 'click', (proceed, _, self) => (isDownload(self) ? undefined : proceed()));
  replace(EventTarget.prototype, 'dispatchEvent', (proceed, [event], self) =>
    isDownload(self) && (event as Event | undefined)?.type === 'click' ? false : proceed(),
  );
  patcher.untilStopped(listen(window, 'submit', (event) => event.preventDefault()));
  patcher.untilStopped(listen(window, 'beforeunload', (event) => event.stopImmediatePropagation()));
}
