// A hook that throws keeps the later ones from running, so only their text can say what they would have provided.
import { undoAll } from '../page/moment.ts';
import type { Undo } from '../page/patcher.ts';
import { hintsOf, usesOf } from '../page/source-hints.ts';
import type { Access, AccessBook } from './access-book.ts';
import { isHook, type HookActor } from './actors.ts';
import type { ObservingKit } from './kit.ts';

export function watchUnrunHooks({ actors, book }: Pick<ObservingKit, 'actors' | 'book'>): Undo {
  return undoAll(
    actors.acts.on((actor) => (isHook(actor) ? ({ threw }) => threw && infer(book, actor) : undefined)),
    actors.settled.on((actor, state, closely) => closely && state === 'rejected' && infer(book, actor)),
  );
}

function infer(book: AccessBook, actor: HookActor): void {
  const { hook: thrower, sketch } = actor;
  const hooks = sketch.hooks.all().filter(({ stage }) => stage === thrower.stage);
  const missed = book.missedBy(actor);
  for (const { addon, callback: code, source, stage } of hooks.slice(hooks.indexOf(thrower) + 1)) {
    if (addon.core || addon === thrower.addon) continue;
    const { assigned, assignedGlobals } = hintsOf(code);
    // No trap hears a bare name that is not defined.
    const undefinedGlobals = [...(actor.thisIsWindow ? assigned : assignedGlobals)]
      .filter((key) => !(key in window) && usesOf(thrower.callback, key)[0] === 'bare')
      .map((key): Access => ({ space: 'global', key, op: 'miss', inferred: true }));
    for (const miss of undefinedGlobals) book.note(actor, miss);
    for (const { space, key, on } of [
      ...missed.filter(({ key }) => assigned.has(key)),
      ...undefinedGlobals,
    ]) {
      book.note({ addon, code, source, stage, sketch }, { space, key, on, op: 'provide', inferred: true });
    }
  }
}
