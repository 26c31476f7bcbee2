// Decides when addons are watched closely: during start-up and a few frames, and again when something new happens.
import { Moment, undoAll } from '../page/moment.ts';
import { later, now } from '../page/natives.ts';
import type { Undo } from '../page/patcher.ts';
import type { Kit } from '../stages/kit.ts';
import type { Sketch } from '../stages/sketch.ts';
import type { Actors } from './actors.ts';

export const FRAMES_TO_WATCH = 3;
// For a sketch that draws slowly, or not at all.
export const QUIET_TIME = 2000;

export class CloseWatch {
  isOn = false;
  readonly begun: Moment;
  /** As it begins, and whenever there is a new reason for it. For a stage, with its sketch. */
  readonly renewed: Moment<[Sketch?]>;
  readonly ended: Moment;
  /** The sketches that are being watched, and the frames that each has to go. */
  private readonly framesLeft = new Map<Sketch, number>();
  private readonly hookCounts = new WeakMap<Sketch, number>();
  private renewedAt = 0;

  constructor(
    private readonly kit: Pick<Kit, 'attribution' | 'moments' | 'patcher'>,
    private readonly actors: Actors,
  ) {
    this.begun = new Moment(kit.patcher);
    this.renewed = new Moment(kit.patcher);
    this.ended = new Moment(kit.patcher);
  }

  watch(): Undo {
    const { moments } = this.kit;
    return undoAll(
      moments.coreDefined.on(() => this.renew()),
      moments.addonRegisters.on(() => void this.renew()),
      moments.stageBegun.on((sketch, inFrame) => this.onStage(sketch, inFrame)),
      moments.runEnded.on((sketch, isFrame) => isFrame && this.onFrame(sketch)),
      moments.sketchRemoved.on((sketch) => later(() => this.framesLeft.delete(sketch), QUIET_TIME)),
    );
  }

  private onStage(sketch: Sketch, inFrame: boolean): void {
    const hookCount = sketch.hooks.additions;
    if (inFrame && !sketch.startingUp && hookCount === this.hookCounts.get(sketch)) return;
    this.hookCounts.set(sketch, hookCount);
    this.framesLeft.set(sketch, FRAMES_TO_WATCH);
    this.renew(sketch);
  }

  private onFrame(sketch: Sketch): void {
    const left = this.framesLeft.get(sketch);
    if (left === undefined) return;
    if (left > 1) this.framesLeft.set(sketch, left - 1);
    else if (this.framesLeft.delete(sketch) && !this.framesLeft.size && !this.actors.waiting.size) this.end();
  }

  private renew(sketch?: Sketch): void {
    this.renewedAt = now();
    this.renewed.announce(sketch);
    if (this.isOn) return;
    this.isOn = true;
    this.begun.announce();
    this.endWhenQuiet();
  }

  private endWhenQuiet(): void {
    later(
      this.kit.patcher.guarded(() => {
        if (!this.isOn) return;
        // Until a sketch draws, there is no frame to slow down.
        const busy = !this.kit.attribution.sketchStarted || now() - this.renewedAt < QUIET_TIME;
        const startingUp =
          this.actors.waiting.size > 0 && [...this.framesLeft.keys()].every((sketch) => sketch.startingUp);
        if (busy || startingUp) this.endWhenQuiet();
        else this.end();
      }),
      QUIET_TIME,
    );
  }

  private end(): void {
    this.isOn = false;
    this.framesLeft.clear();
    this.ended.announce();
  }
}
