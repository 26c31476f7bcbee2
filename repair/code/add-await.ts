// On 2.x a load gives a promise, and only await gives its file.
import type { CallExpression, Node } from 'estree';
import { awaitMarked } from './awaiting/await-marked.ts';
import { mendMarkedLoads } from './awaiting/callbacks.ts';
import { endOfChain, isAwaited, lacksAwait } from './awaiting/promises.ts';
import { decline } from './decline.ts';
import { reachOf, runsOf } from './reading/calls.ts';
import { functionsOf, titleOf } from './reading/functions.ts';
import { isLoad, loadsAmong, p5NameOf } from './reading/loads.ts';
import type { Sketch } from './reading/sketch.ts';
import { calledName, isFunction } from './reading/syntax.ts';
import { listed, type Rewrite } from './rewrite.ts';

export function addAwait(sketch: Sketch, url: string, line: number): Rewrite {
  if (sketch.context.api === 1) decline('p5 1.x does not wait for an async function.');
  const calls = sketch
    .nodesAt(url, line)
    .filter(
      (node): node is CallExpression =>
        givesPromise(sketch, node) && !isAwaited(sketch, endOfChain(sketch, node)),
    );
  // A load's callback can span the line, and is not what is meant.
  const starting = calls.filter((call) => sketch.lineAt(call, sketch.end(call.callee)) === line);
  const [first] = starting;
  if (!first) decline(`No call that lacks await was found on line ${line}.`);
  // The function of a forEach() or map() counts as part of the one around it.
  const fn = sketch
    .ancestors(first)
    .filter(isFunction)
    .find((next) => !runsOf(sketch, next).some(({ use, how }) => use === next && how !== 'callback'));
  const body = fn?.body ?? sketch.unit(first).script.program;
  const others = loadsAmong(sketch, reachOf(sketch, [body]).nodes).filter((load) =>
    sketch.isInside(load, body),
  );
  // Where a line has several calls, one whose promise is dealt with is not the one that is meant.
  const lacking = (call: Node): boolean => lacksAwait(sketch, call);
  const wanted = new Set<Node>([
    ...(starting.some(lacking) ? starting.filter(lacking) : starting),
    ...others.filter(lacking),
  ]);
  sketch.marked = sketch.nodes.filter((node): node is CallExpression => wanted.has(node));

  const names = listed(sketch.marked.map((call) => `${calledName(call)}()`));
  const step = `Write await before ${names}${fn ? ` in ${titleOf(sketch, fn)}` : ''}${fn && !fn.async ? ', and make that function async' : ''}.`;
  return { sketch: mendMarkedLoads(awaitMarked(sketch)), step };
}

function givesPromise(sketch: Sketch, node: Node): boolean {
  if (node.type !== 'CallExpression') return false;
  return (
    isLoad(sketch, node) ||
    p5NameOf(sketch, node.callee) === 'redraw' ||
    functionsOf(sketch, node.callee).some((fn) => fn.async)
  );
}
