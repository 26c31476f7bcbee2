// What the event logs mean. Ids are unique across documents; times are milliseconds since the earliest one began.
import type { DeclaredOrder, Member, Trial } from './events.ts';
import type { Source } from './files/source.ts';
import type { Footprint } from './footprint/footprint.ts';
import type { Build } from './log/build.ts';
import type { FileFacts } from './log/file-facts.ts';
import type { Snippet } from './log/snippet.ts';
import type { NameTable } from './names/name-table.ts';
import type { OwnWork } from './start-up/own-work.ts';

export type { Source };

export interface PageDocument {
  id: string;
  url: string;
  top: boolean;
  partial: boolean;
  /** The order that the user is trying out on it. */
  trial?: Trial;
  /** Why a trial could not be run on it. */
  droppedTrial?: { run?: string; reason: string };
  /** The script that defined a global `setup` or `draw`. */
  sketchFile?: string;
  /** The addresses of files that are known to exist beside the page. */
  siteFiles?: string[];
  /** The loops that the web editor ended during start-up. */
  cutLoops?: { at: number; source?: Source }[];
  /** It is a preview in the p5.js web editor. `accessibleOutput` is set if the script for that setting threw. */
  editor?: { accessibleOutput?: boolean };
  /** What a bundler or a compiler has made of the user's files. */
  build?: Build;
  start: number;
  loadedAt?: number;
  /** When the recorder itself was running. */
  ownWork?: OwnWork;
  /** Its recording is over. */
  ended: boolean;
  insecure: boolean;
  /** Known once something has thrown. */
  encoding?: string;
  files: FileFacts[];
  snippets: Snippet[];
  /** What each script put on the window. */
  globals: { url: string; names: string[] }[];
  /** What p5 printed during start-up. */
  warnings: { text: string; at: number; source?: Source }[];
  /** Each call to a sketch's preload or setup. Without `sketch`, the function is a global one. */
  stageCalls: { name: string; sketch?: string; at: number; stack: Source[] }[];
}

/** Something that was thrown, and that nothing handled or that ended a span. */
export interface Throw {
  id: string;
  document: string;
  at: number;
  reason: string;
  /** As a span's. */
  error?: string;
  /** Innermost first. */
  stack: Source[];
  /** The ids of the spans that it ended. */
  spans: string[];
}

export interface Runtime {
  id: string;
  document: string;
  api: 1 | 2;
  version: string;
  /** The page has loaded p5.order.js for it. */
  scheduler: boolean;
  /** Calls to `p5.orderAddons`, and the orders being tried out. */
  requests: { names: string[]; trial: boolean; sequence: number }[];
  source?: Source;
}

export interface FrameCost {
  stage: string;
  /** Both are absent for the sketch's own draw. */
  hook?: string;
  addon?: string;
  calls: number;
  mean: number;
  median: number;
  p95: number;
  max: number;
  recent: number[];
}

/** One change of a 1.x sketch's preload counter. */
export interface CounterStep {
  /** `late` is a fall that p5 ignored, because setup had begun. */
  step: 'rise' | 'fall' | 'late';
  at: number;
  /** After the change. */
  value: number;
  /** A fall without one matches no rise. */
  load?: string;
  /** The addon whose code made the call. */
  addon?: string;
  source?: Source;
}

export interface Sketch {
  id: string;
  document: string;
  runtime: string;
  mode?: 'global' | 'instance';
  source?: Source;
  createdAt: number;
  firstFrameAt?: number;
  removedAt?: number;
  /** The first call to `remove()`. `early` is before it had a canvas. */
  removeCall?: { at: number; frames: number; early: boolean; source?: Source };
  /** The member that is its renderer: `p5.renderers.webgl`, or on 1.x `p5.RendererGL`. */
  renderer?: string;
  unknownRenderers: { method: string; name: string; known: string[]; threw: boolean; source?: Source }[];
  /** The frame rate that it aims at. */
  rate?: number;
  frames: number;
  costs: FrameCost[];
  counter: CounterStep[];
  /** Which of `preload`, `setup` and `draw` it had when p5 started on it. */
  functions: string[];
  /** Members of which the window has kept p5's own copy. `hook` is one that assigns to the copy. */
  lostWrites: { key: string; hook?: string }[];
}

export interface Hook {
  id: string;
  stage: string;
  /** Its place among all hook registrations of its document. */
  sequence: number;
  /** Set when it belongs to one sketch only. */
  sketch?: string;
  functionName?: string;
  /** It has returned a promise. */
  waits: boolean;
  source?: Source;
  registeredAt: number;
  removedAt?: number;
}

export interface AddonMember extends Member {
  source?: Source;
  /** Its place among all the changes in its document. */
  sequence: number;
}

export type Mechanism = 'registerAddon' | 'registerMethod' | 'registerPreloadMethod' | 'assignment';

export interface Addon {
  id: string;
  document: string;
  /** Absent when the script failed before it reached any p5. */
  runtime?: string;
  name: string;
  core: boolean;
  /** The addon whose function registered this one. */
  parent?: string;
  mechanisms: Mechanism[];
  source?: Source;
  /** Which run of its file it came from. */
  evaluation?: number;
  /** It shares a built file with other code. */
  bundled?: boolean;
  /** The calls that registered it, innermost first, unless it has a script tag to itself. */
  stack?: Source[];
  /** The addon that was registered with the very same function. */
  repeats?: string;
  declared?: DeclaredOrder & { sequence: number };
  registeredAt: number;
  hooks: Hook[];
  adds: AddonMember[];
  overrides: AddonMember[];
  preloadMethods: string[];
  footprint: Footprint;
  error?: string;
}

export type SpanKind = 'script' | 'stage' | 'hook' | 'load' | 'request';
export type SpanState = 'pending' | 'fulfilled' | 'rejected';

/** The moments that cut a script's span into its download, its wait and its run. */
export interface ScriptTiming {
  firstByte?: number;
  arrived: number;
  began: number;
  /** One that was still on its way when the script could have run. */
  styleSheet?: { path: string; start: number; end: number };
}

export interface Span {
  id: string;
  document: string;
  kind: SpanKind;
  name: string;
  parent?: string;
  sketch?: string;
  addon?: string;
  hook?: string;
  detail?: string;
  /** For a script tag that runs as the parser meets it, its `src` as written. */
  tag?: string;
  source?: Source;
  start: number;
  end: number | null;
  state: SpanState;
  reason?: string;
  /** The server's answer to a request. */
  status?: number;
  /** Spans that have the same one failed for one cause. */
  error?: string;
  /** The innermost line of the error's stack that is not p5's. */
  thrownAt?: Source;
  /** The browser reported its error as uncaught. */
  uncaught?: boolean;
  /** How many of a load's arguments are functions. */
  callbacks?: number;
  /** A load has a callback or a handler for failure. */
  handles?: boolean;
  /** The file arrived, and the load's own callback threw. */
  inCallback?: boolean;
  /** A load that an element makes, and that nothing can wait for. */
  element?: boolean;
  module?: boolean;
  /** A script that the parser does not stop for. It runs after parsing, on arrival, or for another script. */
  runs?: 'deferred' | 'async' | 'imported';
  /** Of a script that has ended. Older recordings lack it. */
  timing?: ScriptTiming;
  /** `checked`: the server was asked, and said that the copy in the cache would do. */
  cache?: 'hit' | 'checked' | 'miss';
  /** How much of a hook, a stage or a script's run was the inspector's own work. */
  inspector?: number;
  /** Of a script, or of a request for a large file, in bytes. */
  size?: number;
  /** What the server said that it sent. */
  contentType?: string;
  /** `dropped`: nothing has awaited it. `taken`: something did, but not at once. `outrun`: p5 went on without it. */
  promise?: 'dropped' | 'taken' | 'outrun';
}

/** Where an addon did something. Without a stage, it was registering. */
export interface Act {
  addon: string;
  stage?: string;
  /** After an `await`. */
  deferred?: boolean;
  source?: Source;
  /** For the canvas, the browser function that it used. */
  method?: string;
}

/** One addon uses what another provides. */
export interface Dependency {
  space: 'member' | 'static' | 'global' | 'canvas';
  key: string;
  provided: Act;
  read: Act;
  /**
   * `order`: the reader came first in the same stage. `race`: the provider came first, but had not finished.
   * `stage`: the reader looked in an earlier stage.
   */
  trouble?: 'order' | 'race' | 'stage';
}

interface EdgeEnds {
  id: string;
  /** The addon that has to come first. */
  from: string;
  to: string;
  state: 'held' | 'violated' | 'dropped';
}

export interface DeclaredEdge extends EdgeEnds {
  kind: 'declared';
  /** An addon's id, or how else it was asked for. */
  declaredBy: string | 'orderAddons' | 'trial';
  /** For a violated edge, the stages in which `to` came first. */
  brokenIn: string[];
  /** For a dropped edge, the ids of the edges around the cycle, ending with this one. */
  cycle?: string[];
}

export interface ObservedEdge extends EdgeEnds {
  kind: 'observed';
  /** The troubled ones first. */
  evidence: Dependency[];
}

/** `to` replaces or wraps members that were `from`'s. */
export interface OverrideEdge extends EdgeEnds {
  kind: 'override';
  members: string[];
}

export type Edge = DeclaredEdge | ObservedEdge | OverrideEdge;

export interface StageOrder {
  runtime: string;
  stage: string;
  /** False if no sketch has reached the stage: then `addons` is the order of registration. */
  ran: boolean;
  /** One addon id for each hook. */
  addons: string[];
}

/** Something that limits the recording. It is about the inspector, not the sketch. */
export interface Fault {
  document: string;
  message: string;
}

export interface Model {
  documents: PageDocument[];
  runtimes: Runtime[];
  /** Libraries that have taken p5's name, in documents that have no p5. */
  standIns: { document: string; name: string; version?: string }[];
  sketches: Sketch[];
  /** In registration order. */
  addons: Addon[];
  orders: StageOrder[];
  edges: Edge[];
  /** In the order in which each document opened them, so a parent precedes its children. */
  spans: Span[];
  /** In the order in which they happened. */
  throws: Throw[];
  faults: Fault[];
  /** Present once something has failed, and the host has loaded it. */
  names?: NameTable;
  /** The moment, in milliseconds since 1970, that times count from. */
  timeOrigin: number;
  /** The latest time that any document reported. */
  now: number;
}
