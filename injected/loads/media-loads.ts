// The files of createImg, createVideo and createAudio. Their elements load them, and p5 never waits.
import type { Span, SpanEnd } from '../log/spans.ts';
import { addListener, isFunction, ownValue } from '../page/natives.ts';
import type { Undo } from '../page/patcher.ts';
import type { Kit } from '../stages/kit.ts';
import { describeTarget } from './requests.ts';

const MAKERS = ['createImg', 'createVideo', 'createAudio'];
// A browser that saves data suspends the download until the sketch plays it.
const ENDINGS = ['load', 'loadedmetadata', 'suspend', 'abort', 'error'];

type Needs = Pick<Kit, 'core' | 'ledger' | 'moments' | 'p5' | 'patcher' | 'sketches' | 'spans' | 'startUp'>;

export function watchMediaLoads(kit: Needs): Undo {
  return kit.moments.beforeFirstSketch.on(() => wrapMakers(kit));
}

function wrapMakers(kit: Needs): void {
  const { core, ledger, p5, patcher, sketches, spans, startUp } = kit;
  for (const name of MAKERS) {
    patcher.intercept(p5.prototype, name, (self, args) => {
      const sketch = sketches.likeliestFor(self);
      const detail = describeTarget(Array.isArray(args[0]) ? ownValue(args[0], 0) : args[0]);
      if (!sketch || !detail || startUp.isOver) return undefined;
      const source = core.callSite();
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
        follow(kit, element, spans.open({ ...fields, kind: 'load', addon: ledger.core.id, element: true }));
      };
    });
  }
}

function follow({ patcher, spans }: Needs, element: HTMLElement, span: Span): void {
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
