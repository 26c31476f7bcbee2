// What the steps of a 1.x preload counter say.
import type { CounterStep, Sketch, Span } from '../model.ts';
import type { SpanIndex } from './span-index.ts';

/** The loads that have raised the counter and not lowered it. */
export function holdersOf(index: SpanIndex, steps: readonly CounterStep[]): Span[] {
  const held = new Set<string | undefined>();
  for (const { step, load } of steps) {
    if (step === 'rise') held.add(load);
    else held.delete(load);
  }
  return [...held].flatMap((id) => index.span(id) ?? []);
}

/** Every load that has raised it, done or not. */
export function countedLoads(index: SpanIndex, { counter }: Sketch): Span[] {
  return holdersOf(
    index,
    counter.filter(({ step }) => step === 'rise'),
  );
}

export function isSurplus({ step, load }: CounterStep): boolean {
  return step !== 'rise' && load === undefined;
}

/** Leaves out the spans that lie inside another of them. */
export function outermost(index: SpanIndex, spans: readonly Span[]): Span[] {
  const all = new Set(spans);
  return spans.filter((span) => !index.ancestors(span).some((ancestor) => all.has(ancestor)));
}
