// Decides whose request is being made, from the stack and from what is running.
import type { Span, SpanFields, Spans } from '../log/spans.ts';
import { directCallers } from '../page/call-site.ts';
import type { Kit } from '../stages/kit.ts';
import type { CauseTracker } from './cause-tracker.ts';

const P5_TRANSLATIONS = /\/translations\/|^\.\/[a-z]{2}(-\w+)?\.json$/;

export type Copy = Pick<Kit, 'core' | 'ledger' | 'sketches'>;
type Origin = Pick<SpanFields, 'parent' | 'sketch' | 'source'>;

/** Nothing for a request that is p5's own, or that of a script which has no part in the sketch. */
export function originOf(
  detail: string,
  { causes, spans }: { causes: CauseTracker; spans: Spans },
  copies: readonly Copy[],
): Origin | undefined {
  const under = (parent: Span | undefined): Origin => ({
    parent,
    sketch: parent?.fields.sketch,
    source,
  });
  const stack = directCallers();
  const outsideP5 = stack.find((frame) => !copies.some(({ core }) => core.has(frame)));
  const source = outsideP5 ?? stack[0];
  const running = spans.current ?? causes.unfinished?.span;
  if (running?.fields.kind === 'load') return under(running);

  const sketches = copies.flatMap((copy) => copy.sketches.likeliestFor(undefined) ?? []);
  const sketch = sketches.find(({ startingUp }) => startingUp);
  if (sketches.length && !sketch) return undefined;
  const parent = running ?? sketch?.pendingSpanFor(source);
  if (!outsideP5) {
    // In a bundle the sketch may be taken for p5.
    const inSketch = /^(setup|preload)$/.test(parent?.fields.name ?? '');
    return inSketch && !P5_TRANSLATIONS.test(detail) ? under(parent) : undefined;
  }
  const isAddon = copies.some(({ ledger }) => ledger.at(outsideP5));
  const isPages = [`${window.origin}/`, 'blob:', 'file:', 'about:'].some((start) =>
    outsideP5.url.startsWith(start),
  );
  return running || isAddon || isPages ? under(parent) : undefined;
}
