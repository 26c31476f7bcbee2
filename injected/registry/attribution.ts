// Works out which addon made each change to p5. Assignments raise no event, so p5 is compared with its earlier
// self whenever control passes from one author to another.
import type { SourceLocation } from '../../trace/events.ts';
import { callers } from '../page/call-site.ts';
import { NameList } from '../page/name-list.ts';
import {
  afterMicrotask,
  getOwnPropertyNames,
  isObject,
  now,
  ownValue,
  sourceText,
  type PageFunction,
} from '../page/natives.ts';
import { spyOnNewProperties } from '../page/new-properties.ts';
import type { Undo } from '../page/patcher.ts';
import type { Place } from '../scripts/page-files.ts';
import type { Tools } from '../scripts/tools.ts';
import type { Addon, AddonLedger, HookOrigin } from './addon-ledger.ts';
import { reportMembers } from './member-facts.ts';
import type { P5 } from './p5-shape.ts';
import { Surface, type Change } from './surface.ts';

export interface AttributionListener {
  onChange(addon: Addon, change: Change): void;
  /** The moment to look for other traces of the same author, such as hooks pushed straight into a list. */
  onSweep(): void;
}

export class Attribution {
  readonly surface: Surface;
  /** Addons whose own function is on the stack. */
  private readonly running: Addon[] = [];
  private readonly writeSites = new Map<object, Map<string, SourceLocation>>();
  private readonly coreMembers = new NameList(['constructor']);
  private readonly coreStatics = new NameList([]);
  private spies: Undo[] = [];
  private phase: 'core' | 'addons' | 'sketch' = 'core';
  /** The file that assigned most recently, else the one that a sweep suspects. */
  private author: Place | undefined;
  /** When it first assigned, which is before its changes are swept up. */
  private authorSince: number | undefined;
  private paused = false;

  constructor(
    private readonly tools: Pick<Tools, 'files' | 'log' | 'patcher'>,
    private readonly p5: P5,
    private readonly ledger: AddonLedger,
    private readonly listener: AttributionListener,
  ) {
    this.surface = new Surface(p5, tools.patcher);
  }

  get runningAddon(): Addon | undefined {
    return this.running.at(-1);
  }

  get sketchStarted(): boolean {
    return this.phase === 'sketch';
  }

  /** Until the returned function is called, every change is this addon's. */
  enter(addon: Addon): Undo {
    this.running.push(addon);
    return () => {
      this.sweep();
      this.running.pop();
    };
  }

  /** p5 has finished defining itself. */
  endCore(): void {
    this.sweep();
    this.phase = 'addons';
    this.surface.takeChanges();
    // A classic script's changes are known by when it ends. Modules run back to back, so there p5's classes are
    // spied on as well.
    const prototypes = document.currentScript ? [this.p5.prototype] : this.surface.classPrototypes();
    this.spies = [this.p5, ...prototypes].map((holder) => {
      const onWrite = this.tools.patcher.guarded((key: string) => this.onWrite(holder, key));
      return this.tools.patcher.untilStopped(spyOnNewProperties(holder, onWrite));
    });
  }

  /** A sketch is about to be built, and from here on p5 changes itself too. */
  beginSketch(suspect: Place | undefined): void {
    this.sweep(this.phase === 'sketch' ? this.tools.files.currentScriptPlace() : suspect);
    this.phase = 'sketch';
    for (const undo of this.spies.splice(0)) undo();
  }

  /** What is assigned until the next `ignoreChanges` is no addon's doing. */
  pause(): void {
    this.sweep();
    this.paused = true;
  }

  /** Forgets changes that p5 has just made to itself. */
  ignoreChanges(): void {
    this.paused = false;
    this.surface.takeChanges();
  }

  sweep(suspect?: Place): void {
    this.author ??= suspect;
    if (this.phase === 'core') this.reportCoreMembers();
    else this.reportChanges();
    this.listener.onSweep();
    this.author = this.authorSince = undefined;
    this.writeSites.clear();
  }

  /** Call while an addon's call to one of p5's registering functions is on the stack. */
  callingAddon(): HookOrigin {
    const stack = callers();
    const [source] = stack;
    const place = this.tools.files.callerPlace(stack);
    const running = this.runningAddon;
    // On 1.x what is running is a hook, which may call on another library.
    if (running && (running.code || running.place?.source.url === source?.url)) {
      return { addon: running, source };
    }
    if (!this.sketchStarted && place && this.endsAtBoundary(place)) {
      this.beginAuthor(place);
      // The addon begins at the file's first assignment, which may not have been swept up yet.
      return { addon: this.ledger.forScript(this.author, this.authorSince), source };
    }
    if (!this.sketchStarted) this.sweep(place);
    return { addon: this.ledger.forScript(place), source };
  }

  strayHookOrigin(callback: PageFunction, stage: string): HookOrigin {
    // p5 2.0 and 2.1 push a hook of their own from their constructor.
    const fromConstructor = stage === 'remove' && sourceText(this.p5).includes(sourceText(callback));
    if (fromConstructor) return { addon: this.ledger.core };
    return {
      addon:
        this.runningAddon ?? (this.phase === 'core' ? this.ledger.core : this.ledger.forScript(this.author)),
    };
  }

  /** Call just before an assignment, while it is on the stack. */
  onWrite(holder: object, key: string): void {
    const place = this.paused ? undefined : this.tools.files.callerPlace();
    if (!place) return;
    if (this.runningAddon) this.ledger.locate(this.runningAddon, place);
    else this.beginAuthor(place);
    const sites = this.writeSites.get(holder) ?? new Map<string, SourceLocation>();
    this.writeSites.set(holder, sites.set(key, place.source));
  }

  private beginAuthor(place: Place): void {
    if (this.author && this.author.evaluation !== place.evaluation) this.sweep();
    if (!this.author && !this.endsAtBoundary(place)) {
      afterMicrotask(this.tools.patcher.guarded(() => this.author && this.sweep()));
    }
    this.author ??= place;
    this.authorSince ??= now();
  }

  /** A tag's load event follows its script at once, and p5 is compared then. */
  private endsAtBoundary({ source }: Place): boolean {
    const script = document.currentScript;
    return (
      this.phase === 'addons' &&
      script instanceof HTMLScriptElement &&
      script.isConnected &&
      script.src === source.url
    );
  }

  private reportChanges(): void {
    const changes = this.surface.takeChanges();
    const identified = this.runningAddon ?? this.author;
    // Once a sketch runs, an unexplained change or a private one is most likely p5's own.
    const byP5 = ({ key }: Change): boolean => !identified || (!this.runningAddon && key.startsWith('_'));
    const reported = this.phase === 'sketch' ? changes.filter((change) => !byP5(change)) : changes;
    if (!reported.length) return;

    const addon = this.runningAddon ?? this.ledger.forScript(this.author, this.authorSince);
    reportMembers(this.tools.log, addon, reported, (change) => {
      const { holder, key, value } = change;
      const source = this.writeSites.get(holder)?.get(key);
      this.tools.files.rememberFunction(source, value);
      const afterBinding =
        this.phase === 'sketch' && holder === this.p5.prototype && isObject(ownValue(this.p5, 'instance'));
      return { source, unbound: (afterBinding && !(key in window)) || undefined };
    });
    for (const change of reported) this.listener.onChange(addon, change);
  }

  /** A full comparison for each of p5's 70 modules would slow its start-up, so only new names are noted. */
  private reportCoreMembers(): void {
    const adds = [
      ...this.coreMembers.update(getOwnPropertyNames(this.p5.prototype)),
      ...this.coreStatics.update(Object.keys(this.p5)).map((key) => `p5.${key}`),
    ].map((path) => ({ path }));
    if (!adds.length) return;
    this.tools.log.emit({
      type: 'members',
      addon: (this.runningAddon ?? this.ledger.core).id,
      adds,
      overrides: [],
    });
  }
}
