// Sees addons meet over a name: on p5, on a sketch or on the window.
import { undoAll } from '../page/moment.ts';
import { isFunction, later } from '../page/natives.ts';
import type { After, Undo } from '../page/patcher.ts';
import type { Addon } from '../registry/addon-ledger.ts';
import type { Change } from '../registry/surface.ts';
import type { Place } from '../scripts/page-files.ts';
import type { Sketch } from '../stages/sketch.ts';
import type { Actor } from './actors.ts';
import { QUIET_TIME } from './close-watch.ts';
import { GlobalWatch } from './global-watch.ts';
import type { ObservingKit } from './kit.ts';

const UNDEFINED_NAME = /^ReferenceError: ([\w$]+) is not defined/;

type Needs = Pick<
  ObservingKit,
  'actors' | 'attribution' | 'book' | 'closeWatch' | 'ledger' | 'moments' | 'p5' | 'patcher' | 'properties'
>;

export function watchNames(kit: Needs): Undo {
  const { actors, attribution, book, closeWatch, ledger, moments, p5, patcher, properties } = kit;
  const globals = new GlobalWatch(kit, actors, book, properties);
  // What the sketch and p5 have made since the last hook is no addon's.
  const skipOthersGlobals = (): void => void (closeWatch.isOn && globals.collect());

  const onScript = (place?: Place, error?: string): void => {
    if (!closeWatch.isOn) return;
    const missing = UNDEFINED_NAME.exec(error ?? '')?.[1];
    if (place && missing) book.note({ place }, { space: 'global', key: missing, op: 'miss' });
    globals.collect(place && ledger.inFile(place.source.url) ? { place } : undefined);
  };

  const onMember = (addon: Addon, { holder, key, value, added }: Change): void => {
    if (holder !== p5.prototype && holder !== p5) return;
    const space = holder === p5 ? 'static' : 'member';
    const running = actors.running();
    if (added) properties.noteProvided(running?.addon === addon ? running : { addon }, holder, key, space);
    // To see whether the next addon that replaces it has kept it.
    else if (!attribution.sketchStarted && isFunction(value)) properties.keepWatching(holder, key, space);
  };

  const onActor = (actor: Actor): After => {
    if (!actor.sketch && !actors.running()) globals.collect(actors.script());
    if (actor.sketch && actors.waiting.size) globals.collect();
    const removeTraps = globals.trapMissing(actor);
    const compare = actor.sketch && properties.compareAround(actor, actor.sketch.instance);
    return () => {
      removeTraps();
      compare?.();
      globals.collect(actor);
    };
  };

  const forget = (sketch: Sketch): void => {
    properties.forget(sketch.instance);
    later(
      patcher.guarded(() => {
        book.forget(sketch);
        properties.forget(sketch.instance);
      }),
      QUIET_TIME,
    );
  };

  return undoAll(
    () => properties.disarm(),
    closeWatch.renewed.on(() => properties.start()),
    closeWatch.begun.on(() => globals.collect()),
    closeWatch.ended.on(() => properties.stop()),
    moments.scriptSwept.on(onScript),
    moments.memberChanged.on(onMember),
    moments.beforeSketch.on(() => {
      if (closeWatch.isOn) globals.collect(actors.script());
      properties.disarm();
    }),
    moments.stageBegun.on(skipOthersGlobals),
    actors.acts.on(onActor),
    actors.settled.on(skipOthersGlobals),
    moments.sketchRemoved.on(forget),
  );
}
