// p5.order.js: makes declared order real on stock p5.
import { requestsOf } from '../trace/order/order-graph.ts';
import { ORDER_OBSERVER, type OrderObserver } from './order-observer.ts';
import { scheduleP5, type SchedulableP5 } from './schedule-p5.ts';
import { Scheduler } from './scheduler.ts';

export interface AddonMeta {
  /** What other addons call this one. */
  name?: string;
  /** The addons whose hooks come after this one's. */
  before?: string | readonly string[];
  /** The addons whose hooks this one's wait for. */
  after?: string | readonly string[];
}

export interface OrderApi {
  /** p5 2.x only. The options override `addonMeta`, key by key. */
  registerAddon(addon: (...args: never[]) => unknown, options?: AddonMeta): void;
  /** p5 2.x only. Call it inside the addon's function. */
  addonMeta(meta: AddonMeta): void;
  /** Runs the hooks of these addons in this order. Use the names that the inspector shows. */
  orderAddons(...names: string[]): void;
}

/** Call it before the addons register. It returns the same p5, with the new functions in its type. */
export default function installOrder<P5 extends object>(p5Class: P5): P5 & OrderApi {
  const p5 = p5Class as P5 & OrderApi & SchedulableP5 & { [ORDER_OBSERVER]?: OrderObserver };
  if (!p5?.prototype) fail('it needs p5, so load it after p5.js.');
  if (p5.orderAddons as unknown) return p5;

  const observer = p5[ORDER_OBSERVER];
  const scheduler = new Scheduler((message) => console.warn(message));
  const registering: AddonMeta[] = [];

  const install = (): void => {
    const schedule = scheduleP5(p5, scheduler, (entry, options) => {
      // `addons.forEach(p5.registerAddon)` passes an index.
      const given = typeof options === 'number' ? {} : checked(options ?? {});
      registering.push({});
      return () => {
        const { name, before = [], after = [] } = { ...registering.pop(), ...given };
        const meta = { name, before: [before].flat(), after: [after].flat() };
        entry.name = name;
        scheduler.requests.push(...requestsOf(entry, meta.before, meta.after));
        observer?.declared(meta);
      };
    });
    p5.orderAddons = (...names) => {
      if (!names.every(isName)) fail("orderAddons takes names, as in p5.orderAddons('first', 'second').");
      scheduler.requests.push(names);
      observer?.ordered(names);
      schedule.sort();
    };
    // Addons tell 1.x from 2.x by what is missing, so 1.x gets nothing more.
    if (!p5.lifecycleHooks) return;
    p5.addonMeta = (meta) => {
      Object.assign(registering.at(-1) ?? fail("call addonMeta inside an addon's function."), checked(meta));
    };
  };
  if (observer) scheduler.requests.push(...observer.install(install));
  else install();
  return p5;
}

function isName(value: unknown): boolean {
  return typeof value === 'string' && value !== '';
}

/** The keys that are given, once their types are right. */
function checked(meta: unknown): AddonMeta {
  if (typeof meta !== 'object' || !meta || Array.isArray(meta)) {
    fail('the options must be an object, such as { name, before, after }.');
  }
  const given = Object.entries(meta).filter(
    ([key, value]) => /^(name|before|after)$/.test(key) && value !== undefined,
  );
  for (const [key, value] of given) {
    if (key === 'name' ? !isName(value) : ![value].flat().every(isName)) {
      fail(`"${key}" must be ${key === 'name' ? 'a string' : 'a name or an array of names'}.`);
    }
  }
  return Object.fromEntries(given);
}

function fail(message: string): never {
  throw new TypeError(`p5.order: ${message}`);
}
