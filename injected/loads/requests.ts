// Times the requests behind loads, and those that a sketch makes by itself while it starts.
import { answered } from '../log/answers.ts';
import type { Span, SpanEnd } from '../log/spans.ts';
import type { Failure } from '../page/failures.ts';
import {
  addListener,
  defineProperty,
  getOwnPropertyDescriptor,
  later,
  now,
  type PageFunction,
} from '../page/natives.ts';
import { shared, type After, type Undo } from '../page/patcher.ts';
import { isPromise } from '../page/promise-watch.ts';
import type { Tools } from '../scripts/tools.ts';
import type { CauseTracker } from './cause-tracker.ts';
import { originOf, type Copy } from './request-origin.ts';

const BODY_READERS = ['arrayBuffer', 'blob', 'bytes', 'json', 'text'];
const MAX_DETAIL_LENGTH = 500;
const IN_MEMORY = /^(data|blob):/;

export function describeTarget(target: unknown): string | undefined {
  const text = target instanceof Request ? target.url : target instanceof URL ? target.href : target;
  return typeof text === 'string' ? text.slice(0, MAX_DETAIL_LENGTH) : undefined;
}

function answeredWith(response: unknown): SpanEnd {
  return response instanceof Response
    ? answered(response.status, response.headers.get('content-type'))
    : answered(0);
}

const failureIn = ({ reason, error }: SpanEnd): Failure | undefined =>
  reason ? { reason, error } : undefined;

export class Requests {
  /** Watches until the result is called. */
  readonly hold = shared(() => this.install());
  /** Responses whose body nothing has asked for yet. */
  private readonly unread = new Map<unknown, Span>();
  private readonly opened = new WeakMap<object, unknown>();
  /** A page's own wrapper can leave one of ours beneath it. */
  private fetching = false;

  constructor(
    private readonly tools: Pick<Tools, 'patcher' | 'promises' | 'spans'> & { causes: CauseTracker },
    private readonly copies: readonly Copy[],
  ) {}

  private install(): Undo[] {
    const { patcher } = this.tools;
    const { prototype } = XMLHttpRequest;
    return [
      patcher.intercept(window, 'fetch', (_, [target]) => this.onFetch(target)),
      ...BODY_READERS.map((key) => patcher.intercept(Response.prototype, key, (self) => this.onRead(self))),
      patcher.intercept(
        prototype,
        'open',
        (self, [, url]) => void this.opened.set(Object(self) as object, url),
      ),
      patcher.intercept(prototype, 'send', (self) => this.onSend(self)),
      this.watchImageSource(),
    ];
  }

  private onFetch(target: unknown): After | undefined {
    const { causes, promises, spans } = this.tools;
    if (this.fetching) return undefined;
    const span = this.draft('fetch', target);
    if (!span && !causes.current) return undefined;
    this.fetching = true;
    return (outcome) => {
      this.fetching = false;
      if (!isPromise(outcome.value)) return;
      const endWait = causes.beginWait(true);
      if (span) this.open(span);
      const onResponse = (response: unknown): void => {
        const end = answeredWith(response);
        if (span && end.reason) spans.close(span, end);
        else if (span) this.waitForReader(response, span, end);
        endWait(failureIn(end));
      };
      outcome.value = promises.relay(outcome.value, onResponse, (failure) => {
        if (span) spans.close(span, { state: 'rejected', ...failure });
        endWait(failure);
      });
    };
  }

  /** A request lasts until its body has arrived, if the page asks for the body at once. */
  private waitForReader(response: unknown, span: Span, end: SpanEnd): void {
    const { patcher, spans } = this.tools;
    const t = now();
    this.unread.set(response, span);
    later(patcher.guarded(() => this.unread.delete(response) && spans.close(span, end, t)));
  }

  private onRead(response: unknown): After | undefined {
    const { causes, promises, spans } = this.tools;
    const span = this.unread.get(response);
    if (!span && !causes.current) return undefined;
    return (outcome) => {
      if (!isPromise(outcome.value)) return;
      this.unread.delete(response);
      const endWait = causes.beginWait(false);
      // A body that cannot be parsed is no fault of the request.
      const end = (failure?: Failure): void => {
        if (span) spans.close(span, answeredWith(response));
        endWait(failure);
      };
      outcome.value = promises.relay(outcome.value, () => end(), end);
    };
  }

  private onSend(request: unknown): After | undefined {
    const { causes, patcher, spans } = this.tools;
    if (!(request instanceof XMLHttpRequest) || request.readyState !== XMLHttpRequest.OPENED) {
      return undefined;
    }
    const span = this.draft('XMLHttpRequest', this.opened.get(request));
    this.opened.delete(request);
    const endWait = causes.beginWait(true, request);
    if (span) this.open(span);
    // The last readystatechange comes before the page's load and error handlers.
    const onChange = patcher.guarded(() => {
      if (request.readyState !== XMLHttpRequest.DONE) return;
      request.removeEventListener('readystatechange', onChange);
      const end: SpanEnd = request.responseURL
        ? answered(request.status, request.getResponseHeader('content-type'))
        : { state: 'rejected', reason: 'The request failed.' };
      if (span) spans.close(span, end);
      endWait(failureIn(end));
    });
    addListener.call(request, 'readystatechange', onChange, true);
    // A synchronous request that fails throws, without an event.
    return ({ threw }) => threw && onChange();
  }

  private watchImageSource(): Undo {
    const { causes, patcher } = this.tools;
    const { prototype } = HTMLImageElement;
    const original = getOwnPropertyDescriptor(prototype, 'src')?.set as PageFunction | undefined;
    if (!original) return () => {};
    const set = patcher.watch(original, (image, [url]) => {
      if (causes.current && image instanceof HTMLImageElement) this.onImage(image, url);
      return undefined;
    });
    defineProperty(prototype, 'src', { set });
    return patcher.untilStopped(() => {
      if (getOwnPropertyDescriptor(prototype, 'src')?.set === set) {
        defineProperty(prototype, 'src', { set: original });
      }
    });
  }

  private onImage(image: HTMLImageElement, url: unknown): void {
    const { causes, patcher, spans } = this.tools;
    const span = causes.unfinished && this.draft('image', url);
    const endWait = causes.beginWait(true, image);
    if (span) spans.commit(span);
    const finished = new AbortController();
    const onEnd = patcher.guarded(({ type }: Event) => {
      finished.abort();
      const failure = type === 'error' ? { reason: 'The image could not be loaded.' } : undefined;
      if (span) spans.close(span, { state: failure ? 'rejected' : 'fulfilled', ...failure });
      endWait(failure);
    });
    // In the capture phase, to come before the page's own handlers.
    for (const name of ['load', 'error']) {
      addListener.call(image, name, onEnd, { capture: true, signal: finished.signal });
    }
  }

  private open(span: Span): void {
    span.onClose = this.hold();
    this.tools.spans.commit(span);
  }

  private draft(name: string, target: unknown): Span | undefined {
    const detail = describeTarget(target);
    const origin =
      detail === undefined || IN_MEMORY.test(detail) ? undefined : originOf(detail, this.tools, this.copies);
    return origin && this.tools.spans.draft({ kind: 'request', name, detail, ...origin });
  }
}
