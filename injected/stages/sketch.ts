// What is known of a sketch, and how to find it from a value of `this`.
import type { SourceLocation } from '../../trace/events.ts';
import type { Span } from '../log/spans.ts';
import { isObject, ownValue, type PageObject } from '../page/natives.ts';
import type { AddonLedger } from '../registry/addon-ledger.ts';
import type { Hook, HookLists } from '../registry/hook-lists.ts';
import type { P5 } from '../registry/p5-shape.ts';

export class Sketch {
  frames = 0;
  /** Stages and hooks that have started and not ended, oldest first. */
  readonly pending = new Set<Span>();

  /** On 1.x, `hooks` becomes the sketch's own copy of the registry. */
  constructor(
    readonly id: number,
    readonly instance: PageObject,
    public hooks: HookLists,
    private readonly ledger: AddonLedger,
  ) {}

  /** Where p5 looks for preload, setup and draw. */
  get context(): PageObject {
    return ownValue(this.instance, '_isGlobal') ? (window as unknown as PageObject) : this.instance;
  }

  get startingUp(): boolean {
    return this.frames === 0;
  }

  /** What code that resumes after an `await` is part of: the waiting hook from its file, else the waiting stage. */
  pendingSpanFor(caller: SourceLocation | undefined): Span | undefined {
    const addon = this.ledger.inFile(caller?.url);
    const latestFirst = [...this.pending].reverse();
    return (
      latestFirst.find(({ fields }) => addon && fields.addon === addon.id) ??
      latestFirst.find(({ fields }) => fields.kind === 'stage')
    );
  }
}

/** The sketches of one copy of p5. */
export class Sketches {
  /** What is on the stack in a steady frame, which announces no call. Without a hook it is the sketch's draw. */
  steadyCall: { sketch: Sketch; hook?: Hook } | undefined;
  private readonly byInstance = new WeakMap<object, Sketch>();
  private latest: WeakRef<Sketch> | undefined;

  constructor(private readonly p5: P5) {}

  add(sketch: Sketch): void {
    this.byInstance.set(sketch.instance, sketch);
    this.latest = new WeakRef(sketch);
  }

  forget(sketch: Sketch): void {
    this.byInstance.delete(sketch.instance);
  }

  has(instance: object): boolean {
    return this.byInstance.has(instance);
  }

  /** The sketch that a value of `this` stands for, if it is a sketch, its graphics buffer or the window. */
  of(self: unknown): Sketch | undefined {
    const find = (candidate: unknown): Sketch | undefined =>
      isObject(candidate) ? this.byInstance.get(candidate) : undefined;
    return self === window
      ? find(ownValue(this.p5, 'instance'))
      : (find(self) ?? find(ownValue(self, '_pInst')));
  }

  /** For a function that may belong to a library's own object, which says nothing about the sketch. */
  likeliestFor(self: unknown): Sketch | undefined {
    return this.of(self) ?? this.latest?.deref();
  }
}
