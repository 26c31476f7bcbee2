import type { BodyOf } from '../trace/events.ts';
import type { EventLog } from './event-log.ts';
import type { PageFunction } from './natives.ts';
import type { Place } from './page-files.ts';

export interface Addon {
  readonly id: number;
  readonly core: boolean;
  place?: Place;
  /** The function that was given to registerAddon. */
  code?: PageFunction;
}

type AddonFields = Omit<BodyOf<'addon'>, 'type' | 'id' | 'runtime'>;

/** The addons of one copy of p5. */
export class AddonLedger {
  /** Stands for the parts of p5 that are in none of its registered modules: on 1.x, all of it. */
  readonly core: Addon;
  private readonly byEvaluation = new Map<number | undefined, Addon>();
  private readonly byUrl = new Map<string, Addon>();

  constructor(
    private readonly log: EventLog,
    private readonly runtime: number,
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
    if (!addon.core) this.byUrl.set(place.source.url, addon);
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

  inFile(url: string | undefined): Addon | undefined {
    return url === undefined ? undefined : this.byUrl.get(url);
  }
}
