// Connects a scheduler to p5's registry, on either major version.
import { callerNames } from './caller-names.ts';
import type { Entry, Hook, Registry, Scheduler } from './scheduler.ts';

type AddonFunction = (p5: unknown, fn: unknown, lifecycles: Record<string, Hook>) => unknown;

interface Sketch {
  _registeredMethods: Registry;
  registerMethod(stage: string, hook: Hook): unknown;
  _runLifecycleHook(stage: string): Promise<unknown>;
}

export interface SchedulableP5 {
  VERSION?: string;
  prototype: Sketch;
  lifecycleHooks?: Registry;
  _registeredAddons?: Set<unknown>;
  registerAddon(addon: AddonFunction, options?: unknown): unknown;
}

/** Runs around an addon's function, to read what it declares. */
export type AroundAddon = (entry: Entry, options: unknown) => () => void;

export interface Schedule {
  /** Call after adding a request. */
  sort(): void;
  undo(): void;
}

export function scheduleP5(p5: SchedulableP5, scheduler: Scheduler, around?: AroundAddon): Schedule {
  return p5.lifecycleHooks
    ? schedule2x(p5, p5.lifecycleHooks, scheduler, around)
    : schedule1x(p5.prototype, scheduler);
}

function schedule1x(prototype: Sketch, scheduler: Scheduler): Schedule {
  const { registerMethod } = prototype;
  // Each sketch has its own copy of the lists. Its constructor registers a hook, which is how it is met.
  let sketches: WeakRef<Sketch>[] = [];
  const sort = (): void => {
    sketches = sketches.filter((sketch) => sketch.deref());
    scheduler.sort(
      [prototype, ...sketches.flatMap((sketch) => sketch.deref() ?? [])].map(
        (owner) => owner._registeredMethods,
      ),
    );
  };
  prototype.registerMethod = function (this: Sketch | undefined, stage, hook) {
    const owner = this ?? prototype;
    if (owner !== prototype && !sketches.some((sketch) => sketch.deref() === owner)) {
      sketches.push(new WeakRef(owner));
    }
    scheduler.meet(owner._registeredMethods);
    const entry = { aliases: [...callerNames(), hook?.name] };
    scheduler.add(entry);
    scheduler.place(hook, entry);
    registerMethod.call(owner, stage, hook);
    sort();
  };
  return { sort, undo: () => void (prototype.registerMethod = registerMethod) };
}

function schedule2x(
  p5: SchedulableP5,
  registry: Registry,
  scheduler: Scheduler,
  around?: AroundAddon,
): Schedule {
  const { registerAddon, prototype, _registeredAddons: registered } = p5;
  const { _runLifecycleHook } = prototype;
  const sort = (): void => scheduler.sort([registry]);

  p5.registerAddon = function (addon, options) {
    if (typeof addon !== 'function' || registered?.has(addon)) return registerAddon.call(this, addon);
    const entry = { aliases: [...callerNames(), addon.name] };
    const standIn: AddonFunction = (given, fn, lifecycles) => {
      // From 2.2 p5 skips functions that it has seen, so it has to remember the real one.
      if (registered?.delete(standIn)) registered.add(addon);
      // The addon's own file is on the stack only while it runs, and assigning a hook gives that moment.
      const set = (...write: [object, PropertyKey, unknown, unknown]): boolean =>
        entry.aliases.unshift(...callerNames()) > 0 && Reflect.set(...write);
      Object.setPrototypeOf(lifecycles, new Proxy({}, { set }));
      scheduler.add(entry);
      const leave = around?.(entry, options);
      try {
        addon(given, fn, lifecycles);
      } finally {
        Object.setPrototypeOf(lifecycles, Object.prototype);
        leave?.();
      }
      scheduler.meet(registry);
      for (const hook of Object.values(lifecycles)) scheduler.place(hook, entry);
    };
    const result = registerAddon.call(this, standIn);
    sort();
    return result;
  };

  // 2.0 awaits each hook in turn, so there sorting is enough. Later releases start them all together.
  if (!p5.VERSION?.startsWith('2.0.')) {
    prototype._runLifecycleHook = function (stage) {
      return scheduler.requests.length
        ? runInOrder(this, registry[stage] ?? [], scheduler)
        : _runLifecycleHook.call(this, stage);
    };
  }
  return {
    sort,
    undo: () => void (Object.assign(p5, { registerAddon }).prototype._runLifecycleHook = _runLifecycleHook),
  };
}

/** As p5 does it, except that a hook waits for the unfinished ones that it comes after. */
async function runInOrder(sketch: Sketch, hooks: Hook[], scheduler: Scheduler): Promise<void> {
  const unfinished: { result: unknown; later: Set<Entry> }[] = [];
  await Promise.all(
    hooks.map((hook, index) => {
      // By index, since the inspector hands this loop timed stand-ins.
      const { entry } = scheduler.place(hooks[index] ?? hook);
      const awaited = unfinished.filter(({ later }) => later.has(entry)).map(({ result }) => result);
      const result = awaited.length ? Promise.all(awaited).then(() => hook.call(sketch)) : hook.call(sketch);
      if ((result as PromiseLike<unknown> | undefined)?.then) {
        unfinished.push({ result, later: scheduler.graph.later(entry) });
      }
      return result;
    }),
  );
}
