// From 2.1 an addon finds the sketch's event functions through `_customActions`.
import type { SourceLocation } from '../../trace/events.ts';
import type { ObservingKit } from '../dependencies/kit.ts';
import { callers } from '../page/call-site.ts';
import { undoAll } from '../page/moment.ts';
import { isFunction, isObject, NativeProxy, ownValue, sourceText } from '../page/natives.ts';
import { substitute, type Undo } from '../page/patcher.ts';
import { plainDescriptor } from '../page/tripwires.ts';
import type { Addon } from '../registry/addon-ledger.ts';
import type { Sketch } from '../stages/sketch.ts';

// Each lookup costs a stack trace, and p5 makes one for every move of the pointer.
const LOOKUPS_PER_NAME = 20;
const NAMED_ACTION = /_customActions\??\.([\w$]+)/g;

type Needs = Pick<ObservingKit, 'actors' | 'core' | 'ledger' | 'log' | 'moments' | 'patcher'>;

interface Lookups {
  /** For the actions whose event may never come. */
  readHooks(): void;
  stop: Undo;
}

export function watchCustomActions(kit: Needs): Undo {
  const watches = new WeakMap<Sketch, Lookups | undefined>();
  return undoAll(
    kit.moments.sketchMade.on((sketch) => watches.set(sketch, watchLookups(kit, sketch))),
    kit.moments.setUp.on((sketch) => watches.get(sketch)?.readHooks()),
    kit.moments.sketchRemoved.on((sketch) => watches.get(sketch)?.stop()),
  );
}

function watchLookups({ actors, core, ledger, log, patcher }: Needs, sketch: Sketch): Lookups | undefined {
  const { instance } = sketch;
  const actions = ownValue(instance, '_customActions');
  if (!isObject(actions)) return undefined;
  const lookups = new Map<string, number>();
  const reported = new Set<string>();

  const report = (addon: Addon | undefined, name: string, source?: SourceLocation): void => {
    const { value, get } = plainDescriptor(sketch.context, name) ?? {};
    const defined = isFunction(value ?? get);
    const signature = `${addon?.id} ${name} ${defined}`;
    if (!addon || addon.core || reported.has(signature)) return;
    reported.add(signature);
    log.emit({ type: 'custom-action', addon: addon.id, sketch: sketch.id, name, defined, source });
  };
  const onLookup = patcher.guarded((name: string) => {
    const count = lookups.get(name) ?? 0;
    if (count >= LOOKUPS_PER_NAME) return;
    lookups.set(name, count + 1);
    const [source] = callers();
    if (source && !core.has(source)) {
      report(actors.running()?.addon ?? ledger.at(source), name, source);
    }
  });
  const get = (_: unknown, name: string | symbol): unknown => {
    if (typeof name === 'string') onLookup(name);
    return actions[name];
  };
  const stop = substitute(instance, '_customActions', new NativeProxy(actions, { get }));

  const readHooks = (): void => {
    for (const { addon, callback, source } of sketch.hooks.all()) {
      const text = addon.core ? '' : sourceText(callback) + sourceText(addon.code);
      for (const [, name = ''] of text.matchAll(NAMED_ACTION)) report(addon, name, source);
    }
  };
  return { readHooks, stop };
}
