// Sees hooks paint and read a sketch's canvas. Reading is rare and slow, so it is watched all the time, and a read
// sets off the watching of painting for a few frames: a recording may start minutes in.
import type { BodyOf } from '../../trace/events.ts';
import { undoAll } from '../page/moment.ts';
import { isObject, later, now, ownValue } from '../page/natives.ts';
import type { Undo } from '../page/patcher.ts';
import type { Sketch } from '../stages/sketch.ts';
import { FRAMES_TO_WATCH } from './close-watch.ts';
import type { ObservingKit } from './kit.ts';

// While a hook goes on reading, something may begin to paint after it.
const LOOK_AGAIN_AFTER = 5000;
const LONGEST_LOOK = 3000;

/** Clearing is left out: to wipe the canvas after another addon has read it takes nothing from that addon. */
const PAINTS_2D = [
  'fill',
  'stroke',
  'fillRect',
  'strokeRect',
  'fillText',
  'strokeText',
  'drawImage',
  'putImageData',
];
const PAINTS_GL = ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced'];

type Use = BodyOf<'canvas-uses'>['uses'][number];
type Context = CanvasRenderingContext2D | WebGLRenderingContext;
type Method = [
  holder: object | undefined,
  names: string[],
  op: Use['op'],
  canvasOf: (self: unknown, args: unknown[]) => unknown,
];

const context2d = globalThis.CanvasRenderingContext2D?.prototype;
const contextsGl = [
  globalThis.WebGLRenderingContext?.prototype,
  globalThis.WebGL2RenderingContext?.prototype,
];
const ownCanvas = (context: unknown): unknown => (context as Context).canvas;
const screenCanvas = (gl: unknown): unknown => {
  const context = gl as WebGLRenderingContext;
  return context.getParameter(context.FRAMEBUFFER_BINDING) ? undefined : context.canvas;
};
const canvasArgument = (_: unknown, args: unknown[]): unknown =>
  args.find((value) => value instanceof HTMLCanvasElement);

const RARE_READS: Method[] = [
  [HTMLCanvasElement.prototype, ['toBlob', 'toDataURL'], 'read', (canvas) => canvas],
  [context2d, ['getImageData'], 'read', ownCanvas],
  [window, ['createImageBitmap'], 'read', canvasArgument],
  ...contextsGl.map((gl): Method => [gl, ['readPixels'], 'read', screenCanvas]),
];
const FREQUENT_USES: Method[] = [
  [context2d, ['drawImage'], 'read', canvasArgument],
  [globalThis.OffscreenCanvasRenderingContext2D?.prototype, ['drawImage'], 'read', canvasArgument],
  [context2d, PAINTS_2D, 'paint', ownCanvas],
  ...contextsGl.flatMap((gl): Method[] => [
    [gl, ['texImage2D', 'texSubImage2D'], 'read', canvasArgument],
    [gl, PAINTS_GL, 'paint', screenCanvas],
  ]),
];

type Needs = Pick<ObservingKit, 'actors' | 'closeWatch' | 'core' | 'log' | 'moments' | 'patcher'>;

export function watchCanvas(kit: Needs): Undo {
  const canvas = new CanvasWatch(kit);
  return undoAll(
    kit.closeWatch.renewed.on((sketch) => sketch && canvas.look(sketch)),
    kit.moments.runEnded.on((sketch, isFrame) => canvas.endRun(sketch, isFrame)),
  );
}

class CanvasWatch {
  private readonly looks = new Map<Sketch, { framesLeft: number; uses: Use[] }>();
  private readonly reported = new Set<string>();
  private readonly lastLook = new Map<unknown, number>();
  private listening = false;
  private undos: Undo[] = [];

  constructor(private readonly kit: Needs) {}

  /** Watches a sketch's painting for its next few frames. */
  look(sketch: Sketch): void {
    const addons = new Set(sketch.hooks.all().flatMap(({ addon }) => (addon.core ? [] : [addon])));
    if (addons.size < 2) return;
    if (!this.listening) this.intercept(RARE_READS, true);
    this.listening = true;
    if (!this.undos.length) this.undos = this.intercept(FREQUENT_USES, false);
    const look = { framesLeft: FRAMES_TO_WATCH, uses: this.looks.get(sketch)?.uses ?? [] };
    this.looks.set(sketch, look);
    // A sketch that has stopped drawing would never count its frames down.
    later(
      this.kit.patcher.guarded(() => this.looks.get(sketch) === look && this.endLook(sketch)),
      LONGEST_LOOK,
    );
  }

  endRun(sketch: Sketch, isFrame: boolean): void {
    const look = this.looks.get(sketch);
    if (!look) return;
    this.report(sketch, look.uses.splice(0));
    if (isFrame && --look.framesLeft === 0) this.endLook(sketch);
  }

  private endLook(sketch: Sketch): void {
    this.looks.delete(sketch);
    if (!this.looks.size) for (const undo of this.undos.splice(0).reverse()) undo();
  }

  private report(sketch: Sketch, uses: Use[]): void {
    const meet = uses.some(
      (read) =>
        read.op === 'read' && uses.some((paint) => paint.op === 'paint' && paint.addon !== read.addon),
    );
    const signature = [sketch.id, ...uses.map(({ addon, op, stage }) => `${addon} ${op} ${stage}`)].join();
    if (!meet || this.reported.has(signature)) return;
    this.reported.add(signature);
    this.kit.log.emit({ type: 'canvas-uses', sketch: sketch.id, uses });
  }

  private intercept(methods: Method[], setsOff: boolean): Undo[] {
    return methods.flatMap(([holder, names, op, canvasOf]) =>
      holder
        ? names.map((method) =>
            this.kit.patcher.intercept(
              holder,
              method,
              (self, args) => void this.onUse(op, method, setsOff, () => canvasOf(self, args)),
              { unless: this.kit.actors.isNoAddon },
            ),
          )
        : [],
    );
  }

  private onUse(op: Use['op'], method: string, setsOff: boolean, canvasOf: () => unknown): void {
    const { addon, sketch, stage, deferred, code } = this.kit.actors.current() ?? {};
    if (!addon || !sketch || stage === undefined) return;
    // Any read counts, because a recorder may first copy the sketch's canvas to one of its own.
    if (setsOff && now() - (this.lastLook.get(code) ?? -Infinity) > LOOK_AGAIN_AFTER) {
      this.lastLook.set(code, now());
      this.look(sketch);
    }
    const uses = this.looks.get(sketch)?.uses;
    if (
      !uses ||
      uses.some(
        (use) => use.addon === addon.id && use.op === op && use.stage === stage && use.deferred === deferred,
      )
    ) {
      return;
    }
    const renderer = ownValue(sketch.instance, '_renderer');
    if (!isObject(renderer) || canvasOf() !== renderer.canvas) return;
    uses.push({ addon: addon.id, op, method, stage, deferred, source: this.kit.core.callSite() });
  }
}
