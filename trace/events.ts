// The facts that a page reports. Ids count up within one document; times are milliseconds on its clock.
import * as v from 'valibot';
import { MAX_LIST_LENGTH, MAX_TEXT_LENGTH } from './log/limits.ts';

const LONGEST_TIME = 1e13;

export const text = v.pipe(v.string(), v.maxLength(MAX_TEXT_LENGTH));
export const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const milliseconds = v.pipe(v.number(), v.minValue(0), v.maxValue(LONGEST_TIME));
const id = count;

export function list<Item extends v.GenericSchema>(item: Item): v.GenericSchema<v.InferOutput<Item>[]> {
  return v.pipe(v.array(item), v.maxLength(MAX_LIST_LENGTH));
}

/** Lines and columns count from 1. */
const place = v.object({ url: text, line: v.optional(count), column: v.optional(count) });
export const location = v.object({
  ...place.entries,
  /** Where the browser has it, if a bundler or the web editor has moved it. */
  ran: v.optional(place),
});
const source = v.optional(location);
export const flag = v.optional(v.boolean());
const member = v.object({
  path: text,
  source,
  /** It came after a global sketch had copied the others to the window. */
  unbound: flag,
  /** Where a hook has put it. Without this, it is on p5 or one of its classes. */
  on: v.optional(v.picklist(['sketch', 'window'])),
  kind: v.optional(v.picklist(['function', 'class', 'value'])),
  /** Whether an override calls the function that it replaced. Absent if that cannot be told. */
  callsThrough: flag,
  decorated: flag,
  /** The browser has a global of the same name. */
  shadows: flag,
});
const declaredOrder = v.object({ name: v.optional(text), before: list(text), after: list(text) });

/** What one draw hook, or without `hook` the sketch's own draw, has cost so far. */
const frameCost = v.object({
  stage: text,
  hook: v.optional(id),
  calls: count,
  total: milliseconds,
  max: milliseconds,
  /** Pairs of a duration, rounded to two significant digits, and the number of calls that took it. */
  histogram: list(v.tuple([milliseconds, count])),
  /** The mean of each recent reporting period, oldest first. */
  recent: list(milliseconds),
});

/** An order that the user is trying out: chains of addon names for hooks, and the paths of script tags. */
const trial = v.object({
  hooks: list(list(text)),
  scripts: list(text),
  /** For the names in `hooks` that a bundle has lost, the places at which those addons add their hooks. */
  places: v.optional(list(v.object({ name: text, at: list(text) }))),
  /** A run with edited files, told by a sentence for each edit. A `quiet` one sends nothing and opens nothing. */
  run: v.optional(v.object({ id: text, steps: list(text), quiet: flag })),
});

/** Where an addon did something. Without a stage, it was registering. */
const act = {
  addon: id,
  stage: v.optional(text),
  /** After an `await`. */
  deferred: flag,
  source,
};

/** Spans that failed with the same `error` id failed for one cause. `stack` is where it was thrown. */
const thrown = { error: v.optional(id), stack: v.optional(list(location)) };

/** Only in format 1: a call to a loader, as it stands in the text of `preload` or `setup`. */
const writtenCall = v.object({
  /** `loadJSON`, or `p.loadJSON`. */
  callee: text,
  args: text,
  /** What the result is assigned to. */
  target: v.optional(text),
  /** The statement declares the target too. */
  declares: flag,
  /** `later` if another place in the sketch awaits the target, `dropped` if the call is a statement by itself. */
  use: v.optional(v.picklist(['awaited', 'later', 'dropped'])),
});

const eventBody = v.variant('type', [
  v.object({
    type: v.literal('document'),
    url: text,
    timeOrigin: milliseconds,
    top: v.boolean(),
    /** The page was already running, so its start-up was missed. */
    partial: v.boolean(),
    /** Not a secure context, so the browser keeps the camera and much else from it. */
    insecure: flag,
  }),
  v.object({ type: v.literal('page-loaded') }),
  /** What a script has put on the window. */
  v.object({ type: v.literal('globals'), url: text, names: list(text) }),
  /** Nothing caught it. `encoding` is the one in which the page is being read. */
  v.object({ type: v.literal('thrown'), reason: text, ...thrown, encoding: text }),
  /** The web editor has ended a loop that took too long. `line` is the loop's, as the user wrote it. */
  v.object({ type: v.literal('loop-cut'), line: count, stack: list(location) }),
  v.object({ type: v.literal('p5-warning'), text, source }),
  /** Without `sketch`, the function is a global one. */
  v.object({ type: v.literal('stage-called'), name: text, sketch: v.optional(id), stack: list(location) }),
  /** The window still has p5's own copy of a member, though it was replaced or, by `hook`, assigned to. */
  v.object({ type: v.literal('write-lost'), sketch: id, key: text, hook: v.optional(id) }),
  v.object({ type: v.literal('trial'), trial }),
  /** A trial could not be run, so the page is as it is written. */
  v.object({ type: v.literal('trial-dropped'), run: v.optional(text), reason: text }),
  v.object({ type: v.literal('file-name'), url: text, path: text }),
  v.object({ type: v.literal('sketch-file'), url: text }),
  v.object({ type: v.literal('runtime'), id, api: v.picklist([1, 2]), source }),
  v.object({ type: v.literal('version'), runtime: id, version: text }),
  v.object({
    type: v.literal('addon'),
    id,
    runtime: id,
    /** `script` gathers what a file did outside any registerAddon call. */
    via: v.picklist(['registerAddon', 'script']),
    core: v.boolean(),
    functionName: v.optional(text),
    parent: v.optional(id),
    declared: v.optional(declaredOrder),
    /** The addon that was registered with the very same function. */
    repeats: v.optional(id),
  }),
  v.object({
    type: v.literal('addon-source'),
    addon: id,
    source: location,
    /** One run of one file: a file that is included twice has two. */
    evaluation: id,
    inline: v.boolean(),
    /** The file is a bundle, in which each statement that extends p5 is reported as an addon of its own. */
    bundled: flag,
    /** The calls that led to it, innermost first, unless it has a script tag to itself. */
    stack: v.optional(list(location)),
  }),
  /** What p5.order.js made of the options and `addonMeta`. */
  v.object({ type: v.literal('addon-declared'), addon: id, declared: declaredOrder }),
  v.object({ type: v.literal('scheduler'), runtime: id }),
  v.object({ type: v.literal('order-request'), runtime: id, names: list(text), trial: v.boolean() }),
  /** The text of a script that ran before p5 mentions these ways to extend it. */
  v.object({ type: v.literal('early-script'), span: id, apis: list(text) }),
  v.object({
    type: v.literal('access'),
    ...act,
    /** A member is on the prototype or, with `sketch`, on that sketch. A static is on p5 itself. */
    space: v.picklist(['member', 'static', 'global']),
    key: text,
    /** `miss` is a read that found nothing. */
    op: v.picklist(['read', 'miss', 'provide']),
    sketch: v.optional(id),
    /** Taken from a hook's text, because a throw kept it from being seen. */
    inferred: flag,
    /** Accesses are reported late, and this gives their true order. */
    turn: count,
  }),
  /** In order, the first use of each kind by each hook in one frame or stage. */
  v.object({
    type: v.literal('canvas-uses'),
    sketch: id,
    uses: list(v.object({ ...act, op: v.picklist(['read', 'paint']), method: text })),
  }),
  v.object({ type: v.literal('addon-error'), addon: id, reason: text }),
  v.object({ type: v.literal('members'), addon: id, adds: list(member), overrides: list(member) }),
  /** Sent again with `matched` once p5 has applied it. */
  v.object({
    type: v.literal('decorator'),
    id,
    addon: id,
    api: text,
    pattern: text,
    matched: v.optional(list(text)),
    source,
  }),
  /** With `missing`, the addon looked for it and this p5 lacks it. Else its text names it, or `tested` for it. */
  v.object({ type: v.literal('api-use'), addon: id, api: text, missing: flag, tested: flag, source }),
  /** A key of `lifecycles` that p5 2.x has ignored. */
  v.object({ type: v.literal('unknown-hook'), addon: id, stage: text, source }),
  v.object({
    type: v.literal('listener'),
    id,
    ...act,
    sketch: v.optional(id),
    event: text,
    target: text,
    /** What ends it: the sketch's `_removeSignal`, another signal, or its first event. */
    until: v.optional(v.picklist(['remove', 'signal', 'once'])),
  }),
  /** With `left`, it is still there after its sketch was removed. */
  v.object({ type: v.literal('listener-end'), listener: id, left: v.boolean() }),
  v.object({
    type: v.literal('custom-action'),
    addon: id,
    sketch: id,
    name: text,
    defined: v.boolean(),
    source,
  }),
  v.object({ type: v.literal('renderer'), sketch: id, path: text }),
  v.object({
    type: v.literal('unknown-renderer'),
    sketch: id,
    method: text,
    name: text,
    known: list(text),
    threw: v.boolean(),
    source,
  }),
  /** `early` is before the sketch had a canvas. */
  v.object({ type: v.literal('remove-called'), sketch: id, frames: count, early: v.boolean(), source }),
  /** The global `p5` is something that the recorder does not know. */
  v.object({ type: v.literal('stand-in'), name: text, version: v.optional(text), source }),
  v.object({ type: v.literal('preload-method'), addon: id, name: text }),
  v.object({
    type: v.literal('hook'),
    id,
    addon: id,
    stage: text,
    /** Set when the hook was registered on one sketch only. */
    sketch: v.optional(id),
    functionName: v.optional(text),
    source,
  }),
  /** Sent when a hook first returns a promise. */
  v.object({ type: v.literal('hook-waits'), hook: id }),
  v.object({ type: v.literal('hook-removed'), hook: id, sketch: v.optional(id) }),
  v.object({ type: v.literal('sketch'), id, runtime: id, source }),
  v.object({ type: v.literal('sketch-mode'), sketch: id, mode: v.picklist(['global', 'instance']) }),
  v.object({
    type: v.literal('sketch-function'),
    sketch: id,
    name: text,
    calls: v.optional(list(writtenCall)),
  }),
  /** The 1.x preload counter is about to take this value. Without `load`, a fall matches no rise. */
  v.object({
    type: v.literal('counter'),
    sketch: id,
    /** `late` is a fall that p5 ignores, because setup has begun. */
    step: v.picklist(['rise', 'fall', 'late']),
    value: v.pipe(v.number(), v.safeInteger()),
    load: v.optional(id),
    addon: v.optional(id),
    source,
  }),
  v.object({ type: v.literal('first-frame'), sketch: id }),
  v.object({ type: v.literal('sketch-removed'), sketch: id }),
  /** Earlier events of any sketch but the `kept` ones leave the log. `dropped` is the total so far. */
  v.object({ type: v.literal('sketches-dropped'), kept: list(id), dropped: count }),
  v.object({
    type: v.literal('span'),
    id,
    kind: v.picklist(['script', 'stage', 'hook', 'load', 'request']),
    name: text,
    parent: v.optional(id),
    sketch: v.optional(id),
    addon: v.optional(id),
    hook: v.optional(id),
    detail: v.optional(text),
    /** A script tag that runs as the parser meets it, with its `src` as written. */
    tag: v.optional(text),
    /** How many of a load's arguments are functions. */
    callbacks: v.optional(count),
    /** A load has a callback for failure. */
    handles: v.optional(v.boolean()),
    /** A load that an element makes, and that nothing can wait for. */
    element: flag,
    module: flag,
    /** A script that the parser does not stop for. It runs after parsing, on arrival, or for another script. */
    runs: v.optional(v.picklist(['deferred', 'async', 'imported'])),
    source,
  }),
  v.object({
    type: v.literal('span-end'),
    span: id,
    state: v.picklist(['fulfilled', 'rejected']),
    reason: v.optional(text),
    ...thrown,
    /** The server's answer. */
    status: v.optional(count),
    /** When a script's download began, which can be before the parser reached its tag. */
    fetchStart: v.optional(milliseconds),
    firstByte: v.optional(milliseconds),
    /** When all of a script had come. */
    arrived: v.optional(milliseconds),
    /** The last moment at which a script is known not to have begun. */
    notBefore: v.optional(milliseconds),
    /** `checked`: the server was asked, and said that the copy in the cache would do. */
    cache: v.optional(v.picklist(['hit', 'checked', 'miss'])),
    /** One that was still on its way when a script could have run. */
    styleSheet: v.optional(v.object({ url: text, start: milliseconds, end: milliseconds })),
    /** Of a script, in bytes, where the browser tells. */
    size: v.optional(count),
    contentType: v.optional(text),
    /** The file arrived, and the load's own callback threw. */
    inCallback: flag,
    /** The element has a handler for errors. */
    handled: flag,
  }),
  v.object({ type: v.literal('span-reason'), span: id, reason: text, ...thrown }),
  /**
   * `dropped`: a microtask after the call, nothing had awaited its promise. `taken`: something has since.
   * `outrun`: p5 went on before the promise had settled.
   */
  v.object({ type: v.literal('span-promise'), span: id, fate: v.picklist(['dropped', 'taken', 'outrun']) }),
  /** The browser reported the error as uncaught or, with `retracted`, that it was caught after all. */
  v.object({ type: v.literal('uncaught'), error: id, retracted: flag }),
  /** `costs` is in the order of the latest frame. `rate` is the frame rate that the sketch aims at. */
  v.object({
    type: v.literal('frames'),
    sketch: id,
    frames: count,
    rate: v.optional(count),
    costs: list(frameCost),
  }),
  /** A download of start-up that is no script, with its size in bytes. */
  v.object({ type: v.literal('large-file'), url: text, size: count }),
  /** When the recorder itself ran: from, to, and how much of that time. */
  v.object({
    type: v.literal('own-work'),
    stretches: list(v.tuple([milliseconds, milliseconds, milliseconds])),
  }),
  v.object({ type: v.literal('fault'), message: text }),
  v.object({ type: v.literal('overflow'), dropped: count }),
]);

const stamp = v.object({ seq: count, t: milliseconds });

export type SourceLocation = v.InferOutput<typeof location>;
export type Member = v.InferOutput<typeof member>;
export type DeclaredOrder = v.InferOutput<typeof declaredOrder>;
export type WrittenCall = v.InferOutput<typeof writtenCall>;
export type Trial = v.InferOutput<typeof trial>;
export type FrameCostTotals = v.InferOutput<typeof frameCost>;
export type EventBody = v.InferOutput<typeof eventBody>;
export type TraceEvent = EventBody & v.InferOutput<typeof stamp>;
export type EventOf<Type extends TraceEvent['type']> = Extract<TraceEvent, { type: Type }>;
export type BodyOf<Type extends EventBody['type']> = Extract<EventBody, { type: Type }>;

/** The event with only its known fields, or undefined if it is not a valid event. */
export function parseEvent(input: unknown): TraceEvent | undefined {
  const [body, stamped] = [v.safeParse(eventBody, input), v.safeParse(stamp, input)];
  return body.success && stamped.success ? { ...stamped.output, ...body.output } : undefined;
}
