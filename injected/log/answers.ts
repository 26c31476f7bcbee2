import type { SpanEnd } from './spans.ts';

/** How a server's answer ends a span. An answer that the page may not read has status 0. */
export function answered(status: number, contentType?: string | null): SpanEnd {
  return status >= 400
    ? { state: 'rejected', status, reason: `The server answered ${status}.` }
    : { state: 'fulfilled', status: status || undefined, contentType: contentType ?? undefined };
}
