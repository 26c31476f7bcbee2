import { groupBy } from '../collections.ts';
import type { Span } from '../model.ts';

export interface SpanNode {
  span: Span;
  depth: number;
  hasChildren: boolean;
}

/** Spans in reading order, each followed by what it contains. A span whose parent is left out stands alone. */
export function spanTree(spans: readonly Span[], isOpen: (span: Span) => boolean = () => true): SpanNode[] {
  const present = new Set<string | undefined>(spans.map(({ id }) => id));
  const children = groupBy(spans, ({ parent }) => (present.has(parent) ? parent : undefined));
  const nodesUnder = (parent: string | undefined, depth: number): SpanNode[] =>
    (children.get(parent) ?? [])
      .map((span) => ({ span, depth, hasChildren: children.has(span.id) }))
      .reverse();

  const nodes: SpanNode[] = [];
  const stack = nodesUnder(undefined, 0);
  for (let node = stack.pop(); node; node = stack.pop()) {
    nodes.push(node);
    if (isOpen(node.span)) for (const child of nodesUnder(node.span.id, node.depth + 1)) stack.push(child);
  }
  return nodes;
}

/** Leaves out p5's own hooks and the stages that hold nothing else, unless they failed or are still pending. */
export function withoutCoreHooks(
  spans: readonly Span[],
  coreAddons: ReadonlySet<string | undefined>,
): Span[] {
  const hookStages = new Set(spans.filter(({ kind }) => kind === 'hook').map(({ parent }) => parent));
  return withAncestors(spans, (span) => {
    const routine = span.kind === 'hook' ? coreAddons.has(span.addon) : hookStages.has(span.id);
    return !routine || span.state !== 'fulfilled';
  });
}

/** The spans that match, and those that contain them. */
export function withAncestors(spans: readonly Span[], matches: (span: Span) => boolean): Span[] {
  const needed = new Set<string | undefined>();
  const kept = spans.toReversed().filter((span) => {
    const keep = needed.has(span.id) || matches(span);
    if (keep) needed.add(span.parent);
    return keep;
  });
  return kept.reverse();
}
