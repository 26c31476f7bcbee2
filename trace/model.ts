// What the event logs mean. Ids are unique across documents; times are milliseconds since the earliest one began.
import type { DeclaredOrder, SourceLocation } from './events.ts';

export interface Source extends SourceLocation {
  document: string;
  /** The file as its author knows it: the editor's name for a blob, else the URL. */
  path: string;
}

export interface PageDocument {
  id: string;
  url: string;
  top: boolean;
  partial: boolean;
  start: number;
}

export interface Runtime {
  id: string;
  document: string;
  api: 1 | 2;
  version: string;
  source?: Source;
}

export interface FrameCost {
  stage: string;
  /** Both are absent for the sketch's own draw. */
  hook?: string;
  addon?: string;
  calls: number;
  mean: number;
  p95: number;
  max: number;
  recent: number[];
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
  frames: number;
  costs: FrameCost[];
}

export interface Hook {
  id: string;
  stage: string;
  /** Its place among all hook registrations of its document. */
  sequence: number;
  /** Set when it belongs to one sketch only. */
  sketch?: string;
  functionName?: string;
  source?: Source;
  registeredAt: number;
  removedAt?: number;
}

export interface AddonMember {
  path: string;
  source?: Source;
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
  declared?: DeclaredOrder;
  registeredAt: number;
  hooks: Hook[];
  adds: AddonMember[];
  overrides: AddonMember[];
  preloadMethods: string[];
  error?: string;
}

export type SpanKind = 'script' | 'stage' | 'hook' | 'load' | 'request';
export type SpanState = 'pending' | 'fulfilled' | 'rejected';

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
  source?: Source;
  start: number;
  end: number | null;
  state: SpanState;
  reason?: string;
}

/** `from` has to come first. Both are addon ids. */
export interface Edge {
  id: string;
  from: string;
  to: string;
  kind: 'declared';
  state: 'held' | 'violated' | 'dropped';
  declaredBy: string;
  /** For a violated edge, the stages in which `to` came first. */
  brokenIn: string[];
  /** For a dropped edge, the ids of the edges around the cycle, ending with this one. */
  cycle?: string[];
}

/** Something that limits the recording. It is about the inspector, not the sketch. */
export interface Fault {
  document: string;
  message: string;
}

export interface Model {
  documents: PageDocument[];
  runtimes: Runtime[];
  sketches: Sketch[];
  /** In registration order. */
  addons: Addon[];
  edges: Edge[];
  /** In the order in which each document opened them, so a parent precedes its children. */
  spans: Span[];
  faults: Fault[];
  /** The moment, in milliseconds since 1970, that times count from. */
  timeOrigin: number;
  /** The latest time that any document reported. */
  now: number;
}
