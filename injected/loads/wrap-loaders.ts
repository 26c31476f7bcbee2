// Wraps the functions that load files, and only those: wrapping all of p5 would make a sketch several times slower.
import { LOADER_NAME, START_UP_FUNCTIONS } from '../../trace/protocol.ts';
import { undoAll } from '../page/moment.ts';
import {
  getOwnPropertyNames,
  isAsyncFunction,
  isFunction,
  sourceText,
  type PageFunction,
} from '../page/natives.ts';
import type { Undo, Watcher } from '../page/patcher.ts';
import { plainValue } from '../page/tripwires.ts';
import { unwrap } from '../page/unwrap.ts';
import type { Addon } from '../registry/addon-ledger.ts';
import type { Kit } from '../stages/kit.ts';
import type { LoadKit } from './kit.ts';
import { timeLoad, type LoadPairing, type Needs as TimingNeeds } from './time-load.ts';

// After so many calls that loaded nothing, a function is taken to be no loader, and is no longer slowed down.
const MAX_IDLE_CALLS = 100;
const RETURNS_A_VALUE = /\breturn\b\s*[^\s;}]|^[^{]*=>\s*[^\s{]/;
const DEALS_IN_PROMISES = /\bPromise\b|\basync\b|\.then\(|\bfetch\(|\.load[A-Z]\w*\(/;

type Needs = TimingNeeds & Pick<Kit, 'hooks' | 'moments' | 'p5' | 'sketches'>;

export type LoaderKit = LoadKit & { loaders: Loaders };

export class Loaders {
  /** For loads that end in some other way than by a promise. */
  pairing: LoadPairing | undefined;
  private readonly owners = new Map<string, Addon>();
  private readonly registeredNames = new Set<string>();
  private readonly unwrappedNames = new Set<string>();
  private readonly wrappedNames = new Set<string>();
  private readonly calledNames = new Set<string>();
  private readonly wrappedElsewhere = new WeakMap<object, Set<string>>();
  private wrapping = false;

  constructor(private readonly kit: Needs) {}

  watch(): Undo {
    const { moments, p5 } = this.kit;
    return undoAll(
      moments.coreDefined.on(() => this.noteCoreMembers()),
      moments.memberChanged.on(
        (addon, { holder, key }) => holder === p5.prototype && this.noteMember(key, addon),
      ),
      moments.beforeSketch.on(() => {
        this.wrapMembers();
        // A global sketch gets copies of the functions, so later would be too late.
        this.wrapCalledIn(window);
      }),
      moments.sketchStarts.on(({ context }) => this.wrapCalledIn(context)),
    );
  }

  private noteCoreMembers(): void {
    for (const name of getOwnPropertyNames(this.kit.p5.prototype)) {
      if (LOADER_NAME.test(name)) this.noteMember(name, this.kit.ledger.core);
    }
  }

  private noteMember(name: string, addon: Addon): void {
    this.owners.set(name, addon);
    this.wrappedNames.delete(name);
    this.unwrappedNames.add(name);
    if (this.wrapping) this.wrapMembers();
  }

  /** `holder` is where p5 will look for it, if that is not its prototype. */
  noteRegistered(name: string, registrant: Addon, holder?: object): void {
    const isNew = !this.registeredNames.has(name);
    this.registeredNames.add(name);
    if (!holder) {
      if (isNew && !this.wrappedNames.has(name)) this.noteMember(name, this.owners.get(name) ?? registrant);
      return;
    }
    const names = this.wrappedElsewhere.get(holder) ?? new Set<string>();
    if (!names.has(name) && isFunction(plainValue(holder, name))) {
      this.kit.patcher.interceptBriefly(
        holder,
        name,
        this.watcher(plainValue(holder, name), name, registrant),
      );
      this.wrappedElsewhere.set(holder, names.add(name));
    }
  }

  /** Left until a sketch is built, so that while addons register they find their own functions on the prototype. */
  private wrapMembers(): void {
    const { p5, patcher } = this.kit;
    this.wrapping = true;
    for (const name of this.unwrappedNames) {
      const addon = this.owners.get(name);
      const member = plainValue(p5.prototype, name);
      if (addon && member === unwrap(member) && !this.wrappedNames.has(name) && this.isLoader(name)) {
        this.wrappedNames.add(name);
        patcher.intercept(p5.prototype, name, this.watcher(member, name, addon));
      }
    }
    this.unwrappedNames.clear();
  }

  /** Any function that setup or preload calls may turn out to return a promise. */
  private wrapCalledIn(context: object): void {
    const code = START_UP_FUNCTIONS.map((name) => sourceText(unwrap(plainValue(context, name)))).join();
    for (const name of this.owners.keys()) {
      if (this.calledNames.has(name) || !code.includes(`${name}(`)) continue;
      this.calledNames.add(name);
      this.unwrappedNames.add(name);
    }
    this.wrapMembers();
  }

  /** For a loader that p5 makes, and is about to put in its place. */
  watched(original: PageFunction, name: string, addon: Addon): PageFunction {
    return this.kit.patcher.watch(original, this.watcher(original, name, addon));
  }

  private isLoader(name: string): boolean {
    if (this.registeredNames.has(name) || LOADER_NAME.test(name)) return true;
    const member = plainValue(this.kit.p5.prototype, name);
    // A class or a hook is known by its identity, which a wrapper would not share.
    if (/^[_A-Z]/.test(name) || this.kit.hooks.all().some(({ callback }) => callback === member)) {
      return false;
    }
    if (isAsyncFunction(member)) return true;
    const code = sourceText(member);
    return RETURNS_A_VALUE.test(code) && (this.calledNames.has(name) || DEALS_IN_PROMISES.test(code));
  }

  private watcher(member: unknown, name: string, addon: Addon): Watcher {
    const original = member as PageFunction;
    const namedLikeOne = LOADER_NAME.test(name);
    let idleCalls = 0;
    return (self, args) => {
      const registered = this.registeredNames.has(name);
      if (!registered && idleCalls > MAX_IDLE_CALLS) return undefined;
      const sketch = this.kit.sketches.likeliestFor(self);
      // A function of any other name is a load only while it can hold up the first frame.
      if (!sketch || (!registered && !namedLikeOne && !sketch.startingUp)) return undefined;
      if (addon.core && name.startsWith('http') && this.insideCoreLoad()) return undefined;
      const end = timeLoad(
        this.kit,
        { name, addon, original, registered, namedLikeOne },
        sketch,
        args,
        this.pairing,
      );
      return (outcome) => void (idleCalls = end(outcome) ? 0 : idleCalls + 1);
    };
  }

  private insideCoreLoad(): boolean {
    const { kind, addon } = this.kit.spans.current?.fields ?? {};
    return kind === 'load' && addon === this.kit.ledger.core.id;
  }
}
