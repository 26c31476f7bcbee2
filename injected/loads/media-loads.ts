// The files of createImg, createVideo and createAudio. Their elements load them, and p5 never waits.
import { addListener, isFunction, ownValue } from '../page/natives.ts';
import { describeTarget } from './requests.ts';
import type { Runtime } from '../stages/runtime.ts';
import type { Span, SpanEnd } from '../log/spans.ts';

const MAKERS = ['createImg', 'createVideo', 'createAudio'];
// A browser that saves data suspends the download until the sketch plays it.
const ENDINGS = ['load', 'loadedmetadata', 'suspend', 'abort', 'error'];

/** Call before p5 copies its functions for a global sketch. */
export function watchMediaLoads(runtime: Runtime): void {
  const { patcher, spans, startUp } = runtime.tools;
  for (const name of MAKERS) {
    patcher.intercept(runtime.p5.prototype, name, (self, args) => {
      const sketch = runtime.sketchFor(self);
      const detail = describeTarget(Array.isArray(args[0]) ? ownValue(args[0], 0) : args[0]);
      if (!sketch || !detail || startUp.isOver) return undefined;
      const source = runtime.callSite();
      const parent = spans.current ?? sketch.pendingSpanFor(source);
      const fields = {
        name,
        detail,
        sketch: sketch.id,
        parent,
        source,
        callbacks: args.filter(isFunction).length,
      };
      return ({ value }) => {
        const element = ownValue(value, 'elt');
        if (!(element instanceof HTMLElement)) return;
        follow(
          runtime,
          element,
          spans.open({ ...fields, kind: 'load', addon: runtime.ledger.core.id, element: true }),
        );
      };
    });
  }
}

function follow({ tools: { patcher, spans } }: Runtime, element: HTMLElement, span: Span): void {
  const finished = new AbortController();
  const onEnd = patcher.guarded(({ type, target }: Event) => {
    // The browser goes on to the next format.
    if (type === 'error' && target instanceof HTMLSourceElement && target.nextElementSibling) return;
    finished.abort();
    spans.close(
      span,
      type === 'error' ? failureOf(target as HTMLImageElement, element) : { state: 'fulfilled' },
    );
  });
  for (const name of ENDINGS) {
    addListener.call(element, name, onEnd, { capture: true, signal: finished.signal });
  }
}

function failureOf({ src }: { src: string }, element: HTMLElement): SpanEnd {
  const [download] = performance.getEntriesByName(src) as (PerformanceResourceTiming & {
    contentType?: string;
  })[];
  const status = download?.responseStatus || undefined;
  return {
    state: 'rejected',
    reason:
      status && status >= 400
        ? `The server answered ${status}.`
        : 'The browser could not load or read the file.',
    status,
    contentType: download?.contentType || undefined,
    handled: element.onerror !== null || undefined,
  };
}
