// Finds what a hook has put on its sketch or on the window, by comparing them with how they were.
import type { Member } from '../../trace/events.ts';
import { isHook, type Actor, type HookActor } from '../dependencies/actors.ts';
import type { ObservingKit } from '../dependencies/kit.ts';
import { addNew } from '../page/add-new.ts';
import { undoAll } from '../page/moment.ts';
import { functionName, getOwnPropertyNames, isFunction } from '../page/natives.ts';
import type { Undo } from '../page/patcher.ts';
import { hintsOf } from '../page/source-hints.ts';
import { plainDescriptor, plainValue } from '../page/tripwires.ts';
import { unwrap } from '../page/unwrap.ts';
import { reportMembers } from '../registry/member-facts.ts';
import { Snapshots, type Change } from '../registry/surface.ts';
import { isInFrame } from '../stages/p5-api.ts';

type Needs = Pick<ObservingKit, 'actors' | 'api' | 'log' | 'moments' | 'p5' | 'properties'>;

export function watchHookMembers(kit: Needs): Undo {
  const { actors, api, moments } = kit;
  const members = new HookMembers(kit);
  const setsUp = ({ hook: { stage } }: HookActor): boolean => !isInFrame(api, stage) && stage !== 'remove';
  const markStale = (): undefined => void (members.stale = true);
  return undoAll(
    moments.stageBegun.on(markStale),
    moments.otherCodeRuns.on(markStale),
    actors.acts.on((actor) => {
      if (!isHook(actor) || !setsUp(actor)) return undefined;
      members.beforeHook(actor.sketch.instance);
      return () => members.afterHook(actor, actor.sketch.instance);
    }),
    actors.settled.on((actor, _, closely) => {
      if (closely && api.awaits && setsUp(actor)) members.afterResuming(actor, actor.sketch.instance);
    }),
  );
}

class HookMembers {
  /** p5 or the sketch has run since the last comparison. */
  stale = true;
  private readonly snapshots = new Snapshots();
  private readonly reported = new Set<string>();

  constructor(private readonly kit: Needs) {}

  beforeHook(instance: object): void {
    if (this.stale) this.takeChanges(instance);
    this.stale = false;
  }

  afterHook(actor: Actor, instance: object): void {
    this.report(actor, instance, this.takeChanges(instance));
  }

  /** Other code has run while the hook waited, so it is given only what its text assigns. */
  afterResuming(actor: Actor, instance: object): void {
    const names = actor.code ? [...hintsOf(actor.code).assigned] : [];
    const changesIn = (holder: object): Change[] =>
      this.snapshots.changesIn(
        holder,
        names.filter((name) => Object.hasOwn(holder, name)),
      );
    this.report(actor, instance, [instance, window].flatMap(changesIn));
  }

  private report({ addon, source }: Actor, instance: object, changes: Change[]): void {
    if (!addon) return;
    const on = ({ holder }: Change): Member['on'] => (holder === instance ? 'sketch' : 'window');
    // A hook does the same to every sketch.
    const members = changes
      .flatMap((change) => this.asAddons(change, instance) ?? [])
      .filter((change) => addNew(this.reported, `${addon.id} ${on(change)} ${change.key} ${change.added}`));
    reportMembers(this.kit.log, addon, members, (change) => ({ source, on: on(change) }));
  }

  private takeChanges(instance: object): Change[] {
    // The window's other names are the browser's classes, which it would have to build for us.
    return [
      ...this.snapshots.changesIn(instance, getOwnPropertyNames(instance)),
      ...this.snapshots.changesIn(window, Object.keys(window)),
    ];
  }

  /** Nothing for p5's own state, nor for a global that only copies what the sketch has. */
  private asAddons(change: Change, instance: object): Change | undefined {
    const { holder, key, value, added } = change;
    const inherited = unwrap(plainValue(this.kit.p5.prototype, key));
    const isCopy =
      value === inherited || (holder !== instance && value === unwrap(plainValue(instance, key)));
    if (isCopy) return undefined;
    if (!isFunction(value) || plainDescriptor(holder, key)?.get) {
      return added && this.kit.properties.isProvided(holder, key) ? change : undefined;
    }
    if (!isFunction(inherited)) return change;
    if (functionName(value) === `bound ${functionName(inherited) ?? ''}`) return undefined;
    const hidesMember = holder === instance || plainValue(instance, '_isGlobal');
    return added && hidesMember ? { ...change, added: false, previous: inherited } : change;
  }
}
