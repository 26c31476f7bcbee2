// Which renderer a sketch uses, and when it asks for one that p5 does not have.
import { getOwnPropertyNames, getPrototypeOf, isObject, ownValue } from '../page/natives.ts';
import type { Runtime } from '../stages/runtime.ts';
import type { Sketch } from '../stages/sketch.ts';
import { plainValue } from '../page/tripwires.ts';

const RENDERERS_1X = ['p2d', 'webgl', 'webgl2'];

/** Call before p5 copies its functions for a global sketch. */
export function watchRendererRequests(runtime: Runtime): void {
  const { p5, tools } = runtime;
  const reported = new Set<string>();
  for (const method of ['createCanvas', 'createGraphics']) {
    tools.patcher.intercept(p5.prototype, method, (self, [, , name]) => {
      const renderers = plainValue(p5, 'renderers');
      const known = isObject(renderers) ? Object.keys(renderers) : RENDERERS_1X;
      if (typeof name !== 'string' || !name || known.includes(name) || reported.has(name)) return undefined;
      reported.add(name);
      const [sketch, source] = [runtime.sketchFor(self)?.id, runtime.callSite()];
      return ({ threw }) =>
        sketch && tools.log.emit({ type: 'unknown-renderer', sketch, method, name, known, threw, source });
    });
  }
}

/** As a member's path: `p5.renderers.webgl`, or on 1.x `p5.RendererGL`. */
export function rendererOf({ instance, runtime: { p5 } }: Sketch): string | undefined {
  const renderer = plainValue(instance, '_renderer');
  if (!isObject(renderer)) return undefined;
  const renderers = plainValue(p5, 'renderers');
  const [holder, prefix] = isObject(renderers) ? [renderers, 'p5.renderers.'] : [p5, 'p5.'];
  const name = getOwnPropertyNames(holder).find(
    (key) => ownValue(plainValue(holder, key), 'prototype') === getPrototypeOf(renderer),
  );
  return name && prefix + name;
}
