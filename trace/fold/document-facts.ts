import { groupBy } from '../collections.ts';
import type { EventOf, SourceLocation, TraceEvent } from '../events.ts';
import type { Source } from '../files/source.ts';
import type { BrowserError, DocumentLog } from '../log/document-log.ts';

/** One document's events by type, with its ids, times and URLs translated into the model's. */
export class DocumentFacts {
  readonly document: string;
  readonly browserErrors: BrowserError[];
  private readonly byType: Map<TraceEvent['type'], TraceEvent[]>;
  private readonly ids: string[];
  private readonly paths: Map<string, string>;

  constructor(
    log: DocumentLog,
    private readonly offset: number,
  ) {
    this.document = log.id;
    this.browserErrors = log.browserErrors ?? [];
    this.ids = new Array<string>(log.events.length);
    this.byType = groupBy(log.events, (event) => event.type);
    this.paths = new Map(this.all('file-name').map(({ url, path }) => [url, path]));
  }

  all<Type extends TraceEvent['type']>(type: Type): EventOf<Type>[] {
    return (this.byType.get(type) ?? []) as EventOf<Type>[];
  }

  /** The last event of a type for each key. */
  latest<Type extends TraceEvent['type'], Key>(
    type: Type,
    keyOf: (event: EventOf<Type>) => Key,
  ): Map<Key, EventOf<Type>> {
    const latest = new Map<Key, EventOf<Type>>();
    for (const event of this.all(type)) latest.set(keyOf(event), event);
    return latest;
  }

  /** Like `latest`, for the many: ids count up, so an array finds them faster than a map. */
  byId<Type extends TraceEvent['type']>(
    type: Type,
    idOf: (event: EventOf<Type>) => number,
  ): (EventOf<Type> | undefined)[] {
    const latest = new Array<EventOf<Type> | undefined>(this.ids.length);
    for (const event of this.all(type)) latest[idOf(event)] = event;
    return latest;
  }

  /** The events that introduce something, once for each id. */
  introduced<Type extends 'runtime' | 'sketch' | 'addon' | 'hook' | 'span'>(type: Type): EventOf<Type>[] {
    const idOf = (event: EventOf<Type>): number => (event as { id: number }).id;
    const latest = this.byId(type, idOf);
    const introduced: EventOf<Type>[] = [];
    for (const first of this.all(type)) {
      const event = latest[idOf(first)];
      if (event) introduced.push(event);
      latest[idOf(first)] = undefined;
    }
    return introduced;
  }

  id(local: number): string;
  id(local: number | undefined): string | undefined;
  id(local: number | undefined): string | undefined {
    // One string for each id is hashed once, however many maps it goes into.
    return local === undefined ? undefined : (this.ids[local] ??= `${this.document}:${local}`);
  }

  time(t: number): number;
  time(t: number | undefined): number | undefined;
  time(t: number | undefined): number | undefined {
    return t === undefined ? undefined : t + this.offset;
  }

  path(url: string): string {
    return this.paths.get(url) ?? url;
  }

  stack(frames: SourceLocation[] = []): Source[] {
    return frames.flatMap((frame) => this.source(frame) ?? []);
  }

  source(location: SourceLocation | undefined): Source | undefined {
    return location && { ...location, document: this.document, path: this.path(location.url) };
  }
}
