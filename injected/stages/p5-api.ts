import type { LoadPairing } from '../loads/time-load.ts';
import type { Runtime } from './runtime.ts';
import type { Sketch } from './sketch.ts';

/** All that differs between p5 1.x and 2.x. */
export interface P5Api {
  /** Whether p5 waits for the promise of a hook, of setup and of draw. */
  awaits: boolean;
  beforeDraw: string;
  afterDraw: string;
  /** The object that holds a list of hooks for each stage. */
  registry(p5: Runtime['p5']): unknown;
  /** Called as soon as p5 is found, which may be before it has defined most of itself. */
  watch(runtime: Runtime): P5ApiWatch;
}

export interface P5ApiWatch {
  /** For loads that end in some other way than by a promise. */
  pairing?: LoadPairing;
  onCoreDefined?(): void;
  /** Called when the addons have loaded, before p5 decorates or binds its functions. */
  beforeFirstSketch?(): void;
  /** Called early in the sketch's constructor. */
  onSketch?(sketch: Sketch): void;
}
