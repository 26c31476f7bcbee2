import { cached, groupBy, indexById } from '../collections.ts';
import type { Addon, Model, Sketch, Span } from '../model.ts';

const groupsOf = cached((spans: Span[]) => {
  const bySketch = groupBy(spans, ({ sketch }) => sketch);
  return {
    byId: indexById(spans),
    byParent: groupBy(spans, ({ parent }) => parent),
    bySketch,
    byDocument: groupBy(bySketch.get(undefined) ?? [], ({ document }) => document),
  };
});

/** Finds a span's relatives without a search. */
export class SpanIndex {
  private readonly spans: ReturnType<typeof groupsOf>;
  private readonly sketches: Map<string, Sketch>;
  private readonly addons: Map<string, Addon>;
  private readonly apis: Map<string, 1 | 2>;

  constructor({ spans, sketches, addons, runtimes }: Model) {
    this.spans = groupsOf(spans);
    this.sketches = indexById(sketches);
    this.addons = indexById(addons);
    this.apis = new Map(runtimes.map(({ id, api }) => [id, api]));
  }

  span(id: string | undefined): Span | undefined {
    return this.spans.byId.get(id ?? '');
  }

  children({ id }: Span): Span[] {
    return this.spans.byParent.get(id) ?? [];
  }

  descendants(span: Span): Span[] {
    const found = [span];
    for (const next of found) for (const child of this.children(next)) found.push(child);
    return found.slice(1);
  }

  /** Innermost first. */
  ancestors(span: Span): Span[] {
    const found: Span[] = [];
    for (let next = this.span(span.parent); next; next = this.span(next.parent)) found.push(next);
    return found;
  }

  ofSketch({ id }: Sketch): Span[] {
    return this.spans.bySketch.get(id) ?? [];
  }

  /** What belongs to a document and to none of its sketches: its scripts, above all. */
  ofPage(document: string): Span[] {
    return this.spans.byDocument.get(document) ?? [];
  }

  /** The first run of one of the sketch's stages. */
  stage(sketch: Sketch, name: string): Span | undefined {
    return this.ofSketch(sketch).find((span) => span.kind === 'stage' && span.name === name);
  }

  sketchOf({ sketch }: Span): Sketch | undefined {
    return this.sketches.get(sketch ?? '');
  }

  apiOf(sketch: Sketch | undefined): 1 | 2 | undefined {
    return this.apis.get(sketch?.runtime ?? '');
  }

  /** The addon with that id, unless it is a part of p5. */
  addon(id: string | undefined): Addon | undefined {
    const addon = this.addons.get(id ?? '');
    return addon?.core ? undefined : addon;
  }

  isCore({ addon }: Span): boolean {
    return this.addons.get(addon ?? '')?.core ?? false;
  }

  /** The addons that have a part in a span: its own, then that of the hook or loader around it. */
  addonsBehind(span: Span): string[] {
    return [...new Set([span, ...this.ancestors(span)].flatMap(({ addon }) => this.addon(addon)?.id ?? []))];
  }
}

export const indexOf = cached((model: Model) => new SpanIndex(model));
