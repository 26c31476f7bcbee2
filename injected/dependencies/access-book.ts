// Notes who reads and provides each name, and reports a name once two addons have met over it.
import type { BodyOf, SourceLocation } from '../../trace/events.ts';
import { callers } from '../page/call-site.ts';
import { later } from '../page/natives.ts';
import { hintsOf } from '../page/source-hints.ts';
import type { Kit } from '../stages/kit.ts';
import type { Sketch } from '../stages/sketch.ts';
import type { Actor, Actors } from './actors.ts';

const MAX_ACCESSES_PER_NAME = 500;
const MAX_NAMES = 20_000;
// Addons look for these to tell 1.x from 2.x, and cope with either answer.
const VERSION_PROBE = /^(un)?register[A-Z]|^addonMeta$|^then$/;

// These are the sketch's to define. An addon that fills in a missing one provides nothing to the others.
const SKETCH_FUNCTION =
  /^(preload|setup|draw|windowResized|(mouse|key|touch|device)[A-Z][a-z]+ed|mouseWheel)$/;

type AccessEvent = BodyOf<'access'>;

export interface Access extends Pick<AccessEvent, 'space' | 'key' | 'op' | 'inferred'> {
  /** The sketch whose own property it is. */
  on?: Sketch;
}

interface Entry extends Access {
  actor: Actor;
  source?: SourceLocation;
  turn: number;
  reported?: boolean;
}

const authorOf = ({ addon, place }: Actor): number | undefined => addon?.id ?? place?.evaluation;

export class AccessBook {
  private readonly names = new Map<string, { seen: Set<string>; entries: Entry[] }>();
  private readonly changed = new Set<Entry[]>();
  private turns = 0;

  constructor(
    private readonly kit: Pick<Kit, 'core' | 'ledger' | 'log' | 'patcher'>,
    private readonly actors: Actors,
  ) {}

  /** Call while the access is on the stack. Returns false if it is p5's own doing, on the actor's behalf. */
  noteOnStack(actor: Actor, access: Access): boolean {
    const entries = this.entriesIfNew(actor, access);
    if (!entries) return true;
    const [source] = callers();
    if (this.kit.core.has(source) && !this.actors.couldBeBundled(actor, access.key)) return false;
    this.add(entries, actor, access, source);
    return true;
  }

  /** For an access that is only found afterwards. */
  note(actor: Actor, access: Access): void {
    const entries = this.entriesIfNew(actor, access);
    if (entries) {
      this.add(entries, actor, access, actor.source ?? actor.place?.source ?? actor.addon?.place?.source);
    }
  }

  /** Lets go of a removed sketch, once what was noted of it has been reported. */
  forget(sketch: Sketch): void {
    this.report();
    for (const record of this.names.values()) {
      record.entries = record.entries.filter(({ actor, on }) => actor.sketch !== sketch && on !== sketch);
      for (const signature of record.seen) {
        if (signature.endsWith(` ${sketch.id}`)) record.seen.delete(signature);
      }
    }
  }

  /** The names that an actor has looked for in vain. */
  missedBy(actor: Actor): Access[] {
    return [...this.names.values()].flatMap(({ entries }) =>
      entries.filter((entry) => entry.op === 'miss' && entry.actor.code === actor.code),
    );
  }

  private entriesIfNew(actor: Actor, { space, key, op, on }: Access): Entry[] | undefined {
    const name = `${space} ${key}`;
    let record = this.names.get(name);
    if (!record) {
      if (this.names.size >= MAX_NAMES || VERSION_PROBE.test(key) || SKETCH_FUNCTION.test(key)) {
        return undefined;
      }
      this.names.set(name, (record = { seen: new Set(), entries: [] }));
    }
    const signature = `${authorOf(actor)} ${op} ${actor.stage} ${on?.id}`;
    if (record.seen.has(signature) || record.seen.size >= MAX_ACCESSES_PER_NAME) return undefined;
    record.seen.add(signature);
    return record.entries;
  }

  private add(entries: Entry[], actor: Actor, access: Access, source: SourceLocation | undefined): void {
    // Two addons that each create a shared object if it is missing work in either order.
    const madeLazily = entries.some(
      (made) =>
        made.op === 'provide' &&
        entries.some((look) => look.op === 'miss' && authorOf(look.actor) === authorOf(made.actor)),
    );
    if (access.op === 'read' && madeLazily && actor.code && hintsOf(actor.code).assigned.has(access.key)) {
      return;
    }
    entries.push({ ...access, actor, source, turn: ++this.turns });
    // Later, because a script becomes an addon only when its changes are swept up.
    if (!this.changed.size) later(this.kit.patcher.guarded(() => this.report()));
    this.changed.add(entries);
  }

  private report(): void {
    const { ledger, log } = this.kit;
    for (const entries of this.changed) {
      const addonOf = ({ actor }: Entry): Actor['addon'] => actor.addon ?? ledger.madeAt(actor.place);
      const providers = entries.filter((entry) => entry.op === 'provide' && addonOf(entry));
      const fromOthers = (entry: Entry): boolean =>
        providers.some((provider) => addonOf(provider) !== addonOf(entry));
      if (!entries.some((entry) => entry.op !== 'provide' && fromOthers(entry))) continue;

      for (const entry of entries) {
        const { actor, space, key, op, on, source, turn, inferred } = entry;
        // A script that found nothing to build on may have given up before it could become an addon.
        const gaveUp =
          op === 'miss' &&
          !entries.some((other) => other.op === 'provide' && authorOf(other.actor) === authorOf(actor));
        // In a bundle the statement that reads is seldom the one that extends p5.
        const mayBeAddon = gaveUp || (actor.place?.bundled && op === 'read');
        const addon = addonOf(entry) ?? (mayBeAddon ? ledger.forScript(actor.place) : undefined);
        if (!addon || entry.reported) continue;
        entry.reported = true;
        const { stage, deferred } = actor;
        log.emit({
          type: 'access',
          addon: addon.id,
          space,
          key,
          op,
          sketch: on?.id,
          stage,
          deferred,
          inferred,
          source,
          turn,
        });
      }
    }
    this.changed.clear();
  }
}
