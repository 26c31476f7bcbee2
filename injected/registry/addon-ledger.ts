import type { BodyOf, SourceLocation } from '../../trace/events.ts';
import type { EventLog } from '../log/event-log.ts';
import type { PageFunction } from '../page/natives.ts';
import type { Place } from '../scripts/page-files.ts';
import { positionOf, type CoreExtent } from './core-extent.ts';

export interface Addon {
  readonly id: number;
  readonly core: boolean;
  place?: Place;
  /** The function that was given to registerAddon. */
  code?: PageFunction;
}

type AddonFields = Omit<BodyOf<'addon'>, 'type' | 'id' | 'runtime'>;

/** Who registered a hook, and where. */
export interface HookOrigin {
  addon: Addon;
  source?: SourceLocation;
}

/** The addons of one copy of p5. */
export class AddonLedger {
  /** Stands for the parts of p5 that are in none of its registered modules: on 1.x, all of it. */
  readonly core: Addon;
  private readonly byEvaluation = new Map<number | undefined, Addon>();
  private readonly byUrl = new Map<string, Addon>();
  private readonly bundled: Addon[] = [];

  constructor(
    private readonly log: EventLog,
    private readonly runtime: number,
    private readonly extent: CoreExtent,
    corePlace: Place | undefined,
  ) {
    this.core = this.add({ via: 'script', core: true });
    this.locate(this.core, corePlace);
  }

  add(fields: AddonFields, t?: number): Addon {
    const id = this.log.nextId();
    this.log.emit({ ...fields, type: 'addon', id, runtime: this.runtime }, t);
    return { id, core: fields.core };
  }

  /** The first place that is found for an addon stands. */
  locate(addon: Addon, place: Place | undefined): void {
    if (!place || addon.place) return;
    addon.place = place;
    if (!addon.core && place.bundled) {
      this.bundled.push(addon);
      this.extent.exclude(place.source);
    } else if (!addon.core) this.byUrl.set(place.source.url, addon);
    this.log.emit({ ...place, type: 'addon-source', addon: addon.id });
  }

  /** The addon for what a file does outside registerAddon. Without a place, one that gathers the unexplained. */
  forScript(place: Place | undefined, t?: number): Addon {
    let addon = this.byEvaluation.get(place?.evaluation);
    if (!addon) {
      addon = this.add({ via: 'script', core: false }, t);
      this.byEvaluation.set(place?.evaluation, addon);
      this.locate(addon, place);
    }
    return addon;
  }

  /** The addon that a file is. A bundle is none. */
  inFile(url: string | undefined): Addon | undefined {
    return url === undefined ? undefined : this.byUrl.get(url);
  }

  /** The addon that the code at a script's top level has turned out to be. */
  madeAt(place: Place | undefined): Addon | undefined {
    return place?.bundled ? this.byEvaluation.get(place.evaluation) : this.inFile(place?.source.url);
  }

  /** The addon whose code is there. In a bundle that is a guess: the last to begin above it. */
  at(source: SourceLocation | undefined): Addon | undefined {
    if (!source) return undefined;
    let [found, start] = [this.inFile(source.url), 0];
    for (const addon of this.bundled) {
      const position = addon.place?.source.url === source.url ? positionOf(addon.place.source) : -1;
      if (position >= start && position <= positionOf(source)) [found, start] = [addon, position];
    }
    return found;
  }
}
