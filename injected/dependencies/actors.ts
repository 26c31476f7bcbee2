// Whose code is running.
import type { SourceLocation } from '../../trace/events.ts';
import { callers } from '../page/call-site.ts';
import { Call, Moment } from '../page/moment.ts';
import type { PageFunction } from '../page/natives.ts';
import type { Undo } from '../page/patcher.ts';
import { usesOf } from '../page/source-hints.ts';
import type { Addon } from '../registry/addon-ledger.ts';
import { positionOf } from '../registry/core-extent.ts';
import type { Hook } from '../registry/hook-lists.ts';
import type { Place } from '../scripts/page-files.ts';
import type { Kit } from '../stages/kit.ts';
import type { Sketch } from '../stages/sketch.ts';

/** A hook, an addon's function as it registers, or a script's top level. */
export interface Actor {
  /** A script has a place instead, and may never turn out to be an addon. */
  addon?: Addon;
  place?: Place;
  code?: PageFunction;
  source?: SourceLocation;
  stage?: string;
  sketch?: Sketch;
  hook?: Hook;
  /** As it is for a 1.x hook in global mode. */
  thisIsWindow?: boolean;
  /** It has resumed after an `await`. */
  deferred?: boolean;
}

export type HookActor = Actor & { sketch: Sketch; hook: Hook };

export function hookActor(hook: Hook, sketch: Sketch): HookActor {
  return { addon: hook.addon, code: hook.callback, source: hook.source, stage: hook.stage, sketch, hook };
}

export function isHook(actor: Actor): actor is HookActor {
  return actor.hook !== undefined;
}

export class Actors {
  /** A hook or a registration, while addons are watched closely. */
  readonly acts: Call<[Actor]>;
  /** An async hook has ended. It still counts as waiting. */
  readonly settled: Moment<[HookActor, state: 'fulfilled' | 'rejected', wasCloselyWatched: boolean]>;
  /** A lookup on p5 or a sketch has found nothing, and is on the stack. */
  readonly missed: Moment<[Actor, key: string]>;
  /** Async hooks that have not settled. */
  readonly waiting = new Set<Actor>();
  /** An empty entry is the sketch's own code, or p5's. */
  private readonly stack: (Actor | undefined)[] = [];

  constructor(private readonly kit: Pick<Kit, 'attribution' | 'core' | 'files' | 'patcher' | 'sketches'>) {
    this.acts = new Call(kit.patcher);
    this.settled = new Moment(kit.patcher);
    this.missed = new Moment(kit.patcher);
  }

  enter(actor: Actor | undefined): Undo {
    const depth = this.stack.push(actor) - 1;
    return () => void this.stack.splice(depth);
  }

  /** The sketch or p5 is running. They make nearly every call and lookup, so ask this before any other work. */
  readonly isNoAddon = (): boolean =>
    this.stack.length > 0 && this.stack[this.stack.length - 1] === undefined;

  running(): Actor | undefined {
    const { sketch, hook } = this.kit.sketches.steadyCall ?? {};
    return !this.stack.length && sketch && hook && !hook.addon.core
      ? hookActor(hook, sketch)
      : this.stack.at(-1);
  }

  current(): Actor | undefined {
    if (this.stack.length || this.kit.sketches.steadyCall) return this.running();
    if (this.waiting.size) return this.resumed();
    return this.kit.attribution.sketchStarted && !document.currentScript ? undefined : this.script();
  }

  script(): Actor | undefined {
    const { core, files } = this.kit;
    const script = files.currentScriptPlace();
    const place = script && !script.bundled ? script : files.callerPlace();
    return place && !core.has(place.source) ? { place } : undefined;
  }

  /** A module may lie above p5 in a bundle, and be taken for it. The call is the actor's if its own text has the name. */
  couldBeBundled(actor: Actor | undefined, name: string): Actor | undefined {
    const source = actor?.source ?? actor?.addon?.place?.source;
    return this.kit.core.has(source) && actor?.code && usesOf(actor.code, name).length ? actor : undefined;
  }

  /** The waiting hook whose file is on the stack. In a shared file, it is the last to begin above that place. */
  private resumed(): Actor | undefined {
    for (const frame of callers().reverse()) {
      const inFile = [...this.waiting].filter(
        ({ source, addon }) => (source ?? addon?.place?.source)?.url === frame.url,
      );
      const above = inFile
        .filter(({ source }) => source && positionOf(source) <= positionOf(frame))
        .sort((a, b) => positionOf(a.source ?? frame) - positionOf(b.source ?? frame));
      const actor = above.at(-1) ?? (inFile.length === 1 ? inFile[0] : undefined);
      if (actor) return { ...actor, deferred: true };
    }
    return undefined;
  }
}
