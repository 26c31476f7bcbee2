// A hook that throws keeps the later ones from running, so only their text can say what they would have provided.
import type { Hook } from '../registry/hook-lists.ts';
import type { Sketch } from '../stages/sketch.ts';
import type { Access, AccessBook } from './access-book.ts';
import type { Actor } from './actors.ts';
import { thisIsWindow } from './global-watch.ts';
import { hintsOf, usesOf } from '../page/source-hints.ts';

export function inferUnrunHooks(book: AccessBook, actor: Actor, thrower: Hook, sketch: Sketch): void {
  const hooks = sketch.hooks.all().filter(({ stage }) => stage === thrower.stage);
  const missed = book.missedBy(actor);
  for (const { addon, callback: code, source, stage } of hooks.slice(hooks.indexOf(thrower) + 1)) {
    if (addon.core || addon === thrower.addon) continue;
    const { assigned, assignedGlobals } = hintsOf(code);
    // No trap hears a bare name that is not defined.
    const undefinedGlobals = [...(thisIsWindow(actor) ? assigned : assignedGlobals)]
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
