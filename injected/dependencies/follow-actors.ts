// Keeps track of whose code is running, and of the hooks that are waiting.
import { undoAll } from '../page/moment.ts';
import { around, type After, type Undo } from '../page/patcher.ts';
import { isPromise } from '../page/promise-watch.ts';
import type { Hook } from '../registry/hook-lists.ts';
import type { Sketch } from '../stages/sketch.ts';
import type { Actor, HookActor } from './actors.ts';
import type { ObservingKit } from './kit.ts';

type Needs = Pick<ObservingKit, 'actors' | 'api' | 'closeWatch' | 'log' | 'moments' | 'promises'>;

export function followActors({ actors, api, closeWatch, log, moments, promises }: Needs): Undo {
  const asyncHooks = new WeakSet<Hook>();
  const enterClosely = (actor: Actor): After => around(actors.acts.begin(actor), actors.enter(actor));

  const enterHook = (hook: Hook, sketch: Sketch, awaited: boolean): After => {
    const { addon, callback: code, source, stage } = hook;
    const closely = closeWatch.isOn;
    const thisIsWindow = closely && !api.awaits && sketch.context !== sketch.instance;
    const actor: HookActor = { addon, code, source, stage, sketch, hook, thisIsWindow };
    const after = closely ? enterClosely(actor) : actors.enter(actor);
    return (outcome) => {
      after(outcome);
      if (!awaited || !isPromise(outcome.value)) return;
      if (!asyncHooks.has(hook)) log.emit({ type: 'hook-waits', hook: hook.id });
      asyncHooks.add(hook);
      actors.waiting.add(actor);
      promises.follow(outcome, (state) => {
        actors.settled.announce(actor, state, closely);
        actors.waiting.delete(actor);
      });
    };
  };

  return undoAll(
    moments.otherCodeRuns.on(() => actors.enter(undefined)),
    moments.addonRegisters.on((addon, code) => enterClosely({ addon, code })),
    moments.hookRuns.on(enterHook),
  );
}
