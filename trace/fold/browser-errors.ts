// The browser's own tools see errors that it keeps from the page: those of another site's scripts, and some rejections.
import type { Span, Throw } from '../model.ts';
import { FIRST_FRAMES, HIDDEN_ERROR } from '../protocol.ts';
import type { DocumentFacts } from './document-facts.ts';

const SAME_MOMENT = 500;

export function withBrowserErrors(throws: Throw[], facts: DocumentFacts, spans: Span[]): Throw[] {
  const known = new Set([...facts.all('thrown'), ...spans].map(({ reason }) => reason));
  const unmatched = facts.browserErrors.filter(({ reason }) => !known.has(reason));

  // They come in the same order.
  const unhidden = throws.map((thrown) => {
    if (thrown.reason !== HIDDEN_ERROR) return thrown;
    const script = spans.find(({ id, kind }) => kind === 'script' && thrown.spans.includes(id))?.source?.url;
    const at = unmatched.findIndex(
      ({ stack }) => !script || !stack.length || stack.some(({ url }) => url === script),
    );
    const [real] = at < 0 ? [] : unmatched.splice(at, 1);
    return real ? { ...thrown, reason: real.reason, stack: facts.stack(real.stack) } : thrown;
  });

  const origin = facts.all('document')[0]?.timeOrigin ?? 0;
  const lastStart = facts.all('first-frame').at(-1)?.t ?? Infinity;
  const failedAt = [
    ...throws.map(({ at }) => at),
    ...spans.flatMap(({ kind, state, end }) => (kind === 'load' && state === 'rejected' ? (end ?? []) : [])),
  ];
  const unheard = unmatched.flatMap(({ reason, stack, time }, index): Throw[] => {
    const at = facts.time(time - origin);
    // The browser's tools word a thrown object in their own way.
    const isKnown = failedAt.some((other) => Math.abs(other - at) < SAME_MOMENT);
    if (isKnown || time < origin || time - origin > lastStart + FIRST_FRAMES) return [];
    return [
      {
        id: `${facts.document}:unheard${index}`,
        document: facts.document,
        at,
        reason,
        stack: facts.stack(stack),
        spans: [],
      },
    ];
  });
  return [...unhidden, ...unheard];
}
