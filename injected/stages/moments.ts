// All that a copy of p5 and its sketches announce, in the order in which it first happens.
import { Call, Moment } from '../page/moment.ts';
import type { PageFunction } from '../page/natives.ts';
import type { Outcome, Patcher } from '../page/patcher.ts';
import type { Addon } from '../registry/addon-ledger.ts';
import type { Hook } from '../registry/hook-lists.ts';
import type { Change } from '../registry/surface.ts';
import type { Place } from '../scripts/page-files.ts';
import type { Sketch } from './sketch.ts';

export interface Moments {
  /** p5's own code has run to its end. What is put into its prototype chains now lies beneath attribution's spies. */
  coreDefined: Moment;
  /** From here on, a change to p5 is taken for an addon's. */
  readyForAddons: Moment;
  /** A script has run and its changes are known, or without a place one is about to run. */
  scriptSwept: Moment<[place?: Place, error?: string]>;
  addonRegisters: Call<[Addon, PageFunction]>;
  memberChanged: Moment<[Addon, Change]>;
  /** The addons have loaded, and p5 has not yet decorated its functions or copied them for a global sketch. */
  beforeFirstSketch: Moment;
  /** The same, for every sketch. */
  beforeSketch: Moment;
  /** Early in its constructor. */
  sketchMade: Moment<[Sketch]>;
  /** p5 starts on it. Its own functions are there, and an addon may be about to put others in their place. */
  sketchStarts: Moment<[Sketch]>;
  stageBegun: Moment<[Sketch, inFrame: boolean]>;
  /** Of an addon. While this has a listener no frame is steady, so listen only for as long as you must. */
  hookRuns: Call<[Hook, Sketch]>;
  /** An addon's hook has returned a promise. */
  hookWaits: Moment<[Hook, Sketch, Outcome]>;
  /** One of the sketch's own functions, or one of p5's own modules or hooks. Not in a steady frame. */
  otherCodeRuns: Call;
  /** A frame has ended, or a stage that is no part of one. */
  runEnded: Moment<[Sketch, isFrame: boolean]>;
  /** After setup and after the first frame, since a sketch may lack either. */
  setUp: Moment<[Sketch, hasDrawn: boolean]>;
  sketchRemoved: Moment<[Sketch]>;
}

export function newMoments(patcher: Patcher): Moments {
  return {
    coreDefined: new Moment(patcher),
    readyForAddons: new Moment(patcher),
    scriptSwept: new Moment(patcher),
    addonRegisters: new Call(patcher),
    memberChanged: new Moment(patcher),
    beforeFirstSketch: new Moment(patcher),
    beforeSketch: new Moment(patcher),
    sketchMade: new Moment(patcher),
    sketchStarts: new Moment(patcher),
    stageBegun: new Moment(patcher),
    hookRuns: new Call(patcher),
    hookWaits: new Moment(patcher),
    otherCodeRuns: new Call(patcher),
    runEnded: new Moment(patcher),
    setUp: new Moment(patcher),
    sketchRemoved: new Moment(patcher),
  };
}
