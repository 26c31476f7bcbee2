// Which renderer a sketch uses, and when it asks for one that p5 does not have.
import { undoAll } from '../page/moment.ts';
import { getOwnPropertyNames, getPrototypeOf, isObject, ownValue } from '../page/natives.ts';
import type { Undo } from '../page/patcher.ts';
import { plainValue } from '../page/tripwires.ts';
import type { P5 } from '../registry/p5-shape.ts';
import type { Kit } from '../stages/kit.ts';
import type { Sketch } from '../stages/sketch.ts';

const RENDERERS_1X = ['p2d', 'webgl', 'webgl2'];

type Needs = Pick<Kit, 'core' | 'log' | 'moments' | 'p5' | 'patcher' | 'sketches'>;

export function watchRenderers(kit: Needs): Undo {
  const { log, moments, p5 } = kit;
  const reported = new WeakMap<Sketch, string | undefined>();
  return undoAll(
    moments.beforeFirstSketch.on(() => watchRequests(kit)),
    moments.setUp.on((sketch) => {
      const path = rendererOf(p5, sketch);
      if (path && path !== reported.get(sketch)) log.emit({ type: 'renderer', sketch: sketch.id, path });
      reported.set(sketch, path);
    }),
  );
}

function watchRequests({ core, log, p5, patcher, sketches }: Needs): void {
  const reported = new Set<string>();
  for (const method of ['createCanvas', 'createGraphics']) {
    patcher.intercept(p5.prototype, method, (self, [, , name]) => {
      const renderers = plainValue(p5, 'renderers');
      const known = isObject(renderers) ? Object.keys(renderers) : RENDERERS_1X;
      if (typeof name !== 'string' || !name || known.includes(name) || reported.has(name)) return undefined;
      reported.add(name);
      const [sketch, source] = [sketches.likeliestFor(self)?.id, core.callSite()];
      return ({ threw }) =>
        sketch && log.emit({ type: 'unknown-renderer', sketch, method, name, known, threw, source });
    });
  }
}

/** As a member's path: `p5.renderers.webgl`, or on 1.x `p5.RendererGL`. */
function rendererOf(p5: P5, { instance }: Sketch): string | undefined {
  const renderer = plainValue(instance, '_renderer');
  if (!isObject(renderer)) return undefined;
  const renderers = plainValue(p5, 'renderers');
  const [holder, prefix] = isObject(renderers) ? [renderers, 'p5.renderers.'] : [p5, 'p5.'];
  const name = getOwnPropertyNames(holder).find(
    (key) => ownValue(plainValue(holder, key), 'prototype') === getPrototypeOf(renderer),
  );
  return name && prefix + name;
}
