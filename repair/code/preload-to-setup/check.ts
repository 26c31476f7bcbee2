// What keeps the rewrite from knowing all that preload() loads.
import type { Node } from 'estree';
import { decline } from '../decline.ts';
import { runsOf } from '../reading/calls.ts';
import { functionsOf, givenName } from '../reading/functions.ts';
import { isLoader, loadsAmong } from '../reading/loads.ts';
import type { Sketch } from '../reading/sketch.ts';
import { isEventFunction, type Stage } from '../reading/stages.ts';
import { preloadReach } from './callback-order.ts';

export function checkPreloads(sketch: Sketch, preloads: Stage[]): void {
  const [broken] = sketch.unreadable;
  if (!preloads.length) {
    decline(
      broken ? `${broken.path} has a syntax error.` : 'No preload() was found in the sketch’s own files.',
    );
  }
  for (const preload of preloads) {
    const twin = preloads.find((other) => other !== preload && other.owner === preload.owner);
    if (twin) {
      decline(
        `preload() is written twice, at ${sketch.place(preload.key)} and ${sketch.place(twin.key)}. Make them one first.`,
      );
    }
  }
  const { nodes } = preloadReach(sketch);
  const blind = nodes.find((node) => isUntracedCall(sketch, node));
  const stray = blind && loadsAmong(sketch, sketch.nodes).find((load) => isInUncalledFunction(sketch, load));
  if (stray) {
    decline(
      `It is not known whether the call at ${sketch.place(blind)} leads to the load at ${sketch.place(stray)}.`,
    );
  }
  for (const node of nodes) {
    const parent = sketch.parent(node) as Node;
    const isCalled = 'callee' in parent && parent.callee === node;
    if (
      !isCalled &&
      parent.type !== 'UnaryExpression' &&
      isLoader(sketch, node) &&
      sketch.context.p5Names.has(sketch.text(node))
    ) {
      decline(
        `${sketch.text(node)} is passed on at ${sketch.place(node)}, so it is not known where it is called.`,
      );
    }
  }
}

/** As in `loaders[kind]()`. */
function isUntracedCall(sketch: Sketch, node: Node): boolean {
  if (node.type !== 'CallExpression' || functionsOf(sketch, node.callee).length) return false;
  return node.callee.type === 'MemberExpression'
    ? node.callee.computed
    : sketch.isUsers(sketch.binding(node.callee));
}

function isInUncalledFunction(sketch: Sketch, node: Node): boolean {
  const fn = sketch.functionAround(node);
  if (!fn || runsOf(sketch, fn).length || isEventFunction(sketch, fn)) return false;
  return !/^(preload|setup|draw)$/.test(givenName(sketch, fn) ?? '');
}
