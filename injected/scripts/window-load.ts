// p5 starts a sketch only after the window's load event, so one slow image can hold it back.
import { listen } from '../../link/dom-link.ts';
import { PAGE_LOAD, WAIT_FOR_A_SKETCH } from '../../trace/protocol.ts';
import type { Span } from '../log/spans.ts';
import { later, now } from '../page/natives.ts';
import type { Undo } from '../page/patcher.ts';
import type { Tools } from './tools.ts';

const SLOW_IMAGE = 250;
const SLOW_PAGE = 2000;

/** Makes a span of the time from the end of parsing to the load event, if that is long. */
export function timeWindowLoad({ log, patcher, spans }: Pick<Tools, 'log' | 'patcher' | 'spans'>): Undo {
  let span: Span | undefined;

  const look = (parsedAt: number, always: boolean): void => {
    if (span || document.readyState === 'complete') return;
    const image = [...document.images].find(({ complete, loading }) => !complete && loading !== 'lazy');
    if (image || always) {
      span = spans.open({ kind: 'request', name: PAGE_LOAD, detail: image?.src }, parsedAt);
    }
  };
  const onStateChange = patcher.guarded(() => {
    if (span && document.readyState === 'complete') spans.close(span, { state: 'fulfilled' });
    if (document.readyState === 'complete') {
      log.emit({ type: 'page-loaded' });
      // Readers need the time to tell that no sketch has come.
      later(
        patcher.guarded(() => log.flush()),
        WAIT_FOR_A_SKETCH + 50,
      );
    }
    if (document.readyState !== 'interactive') return;
    const parsedAt = now();
    later(
      patcher.guarded(() => look(parsedAt, false)),
      SLOW_IMAGE,
    );
    later(
      patcher.guarded(() => look(parsedAt, true)),
      SLOW_PAGE,
    );
  });
  return listen(document, 'readystatechange', onStateChange);
}
