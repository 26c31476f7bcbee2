// Keeps track of whose code is running, and of the hooks that are waiting.
import { undoAll } from '../page/moment.ts';
import { around, type After, type Outcome, type Undo } from '../page/patcher.ts';
import type { Hook } from '../registry/hook-lists.ts';
import type { Sketch } from '../stages/sketch.ts';
import { hookActor, type Actor, type HookActor } from './actors.ts';
import type { ObservingKit } from './kit.ts';

type Needs = Pick<ObservingKit, 'actors' | 'api' | 'closeWatch' | 'log' | 'moments' | 'promises'>;

export function followActors({ actors, api, closeWatch, log, moments, promises }: Needs): Undo {
  const asyncHooks = new WeakSet<Hook>();
  const enterClosely = (actor: Actor): After => around(actors.acts.begin(actor), actors.enter(actor));

  const actorOf = (hook: Hook, sketch: Sketch): HookActor => ({
    ...hookActor(hook, sketch),
    thisIsWindow: !api.awaits && sketch.context !== sketch.instance,
  });
  let stopFollowingHooks: Undo | undefined;

  const onWait = (hook: Hook, sketch: Sketch, outcome: Outcome): void => {
    const [actor, closely] = [actorOf(hook, sketch), closeWatch.isOn];
    if (!asyncHooks.has(hook)) log.emit({ type: 'hook-waits', hook: hook.id });
    asyncHooks.add(hook);
    actors.waiting.add(actor);
    promises.follow(outcome, (state) => {
      actors.settled.announce(actor, state, closely);
      actors.waiting.delete(actor);
    });
  };

  return undoAll(
    moments.otherCodeRuns.on(() => actors.enter(undefined)),
    moments.addonRegisters.on((addon, code) => enterClosely({ addon, code })),
    moments.hookWaits.on(onWait),
    closeWatch.begun.on(() => {
      stopFollowingHooks = moments.hookRuns.on((hook, sketch) => enterClosely(actorOf(hook, sketch)));
    }),
    closeWatch.ended.on(() => stopFollowingHooks?.()),
  );
}
