// On 1.x every callback ran after the whole of preload(). With await, it would run in the middle.
import type { Node } from 'estree';
import { reachOf, runsOf, type Reach } from '../reading/calls.ts';
import { conflict, effectsOf, type Effects } from '../reading/effects.ts';
import { perSketch, remembered } from '../reading/remember.ts';
import type { Sketch } from '../reading/sketch.ts';
import { stagesNamed } from '../reading/stages.ts';
import { childrenOf, isFunction, isLoop, type Fn } from '../reading/syntax.ts';

export const preloadReach = perSketch((sketch: Sketch): Reach => {
  const preloads = stagesNamed(sketch, 'preload').map(({ fn }) => fn);
  const { nodes, functions } = reachOf(
    sketch,
    preloads.map(({ body }) => body),
  );
  return { nodes, functions: new Set([...preloads, ...functions]) };
});

/** Whether the code also runs when preload() does not. */
export function isShared(sketch: Sketch, node: Node): boolean {
  const own = preloadReach(sketch).functions;
  const functions = new Set([sketch.functionAround(node)]);
  for (const fn of functions) {
    if (!fn || !own.has(fn) || isNamedElsewhere(sketch, fn, own)) return true;
    for (const { call } of runsOf(sketch, fn)) functions.add(sketch.functionAround(call));
  }
  return false;
}

/** As in `button.mousePressed(loadLevel)`. */
function isNamedElsewhere(sketch: Sketch, fn: Fn, own: Set<Fn>): boolean {
  const name = fn.type === 'FunctionDeclaration' ? sketch.binding(fn.id) : undefined;
  return sketch.mentionsOf(name).some((use) => {
    const around = sketch.functionAround(use);
    return sketch.parent(use)?.type === 'CallExpression' && !(around && own.has(around));
  });
}

const ownEffects = remembered((sketch: Sketch, code: Node) =>
  effectsOf(sketch, [code], { callbacks: false }),
);

/** Whether the rest of preload(), after this load, uses what the callback changes, or changes what it uses. */
export function mustRunLater(sketch: Sketch, load: Node, callback: Effects): boolean {
  const own = preloadReach(sketch).functions;
  const later: Node[] = [];
  const calls = new Set([load]);
  for (const call of calls) {
    let inner = call;
    for (const outer of sketch.ancestors(call)) {
      if (isFunction(outer)) {
        for (const run of runsOf(sketch, outer)) {
          const caller = sketch.functionAround(run.call);
          if (run.how === 'callback' || !caller || !own.has(caller)) continue;
          calls.add(run.call);
          if (run.how === 'map' || run.how === 'handed') later.push(run.call);
        }
        break;
      }
      // The load's own statement is judged apart, but a caller's statement stores the result after the callback.
      if (
        isLoop(outer) ||
        (call !== load && /^(ExpressionStatement|VariableDeclaration)$/.test(outer.type))
      ) {
        later.push(outer);
      } else later.push(...childrenOf(outer).filter((next) => sketch.start(next) >= sketch.end(inner)));
      inner = outer;
    }
  }
  return later.some((code) => conflict(callback, ownEffects(sketch, code)));
}

/** The helper that holds callbacks back, and its list. */
export const delayLines = (name: string, list: string, step: string, semi: string): string[] => [
  `// Keeps a load's callback until all the files have loaded, as its code counts on that.`,
  `const ${list} = []${semi}`,
  `function ${name}(callback) {`,
  `${step}return (result) => {`,
  `${step}${step}if (callback) ${list}.push(() => callback(result))${semi}`,
  `${step}${step}return result${semi}`,
  `${step}}${semi}`,
  '}',
];
