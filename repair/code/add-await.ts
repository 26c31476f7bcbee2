// On 2.x a load gives a promise, and only await gives its file.
import type { CallExpression, Node } from 'estree';
import { awaitMarked, endOfChain, isAwaited } from './awaiting/await-marked.ts';
import { mendMarkedLoads } from './awaiting/callbacks.ts';
import { decline } from './decline.ts';
import { functionsOf, titleOf } from './reading/functions.ts';
import { isLoad, isUsed, loadsAmong, p5NameOf } from './reading/loads.ts';
import type { Sketch } from './reading/sketch.ts';
import { calledName, isPromiseAll, memberName, ownNodes, rootOf } from './reading/syntax.ts';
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
  const fn = sketch.functionAround(first);
  const others = loadsAmong(sketch, ownNodes(fn?.body ?? sketch.unit(first).script.program));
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

/** Whether a call's promise is taken for its file. */
export function lacksAwait(sketch: Sketch, call: Node): boolean {
  if (!isUsed(sketch, call) || isAwaited(sketch, call) || endOfChain(sketch, call) !== call) return false;
  const parent = sketch.parent(call) as Node;
  const holder =
    (parent.type === 'VariableDeclarator' && parent.id) ||
    (parent.type === 'AssignmentExpression' && parent.left) ||
    (parent.type === 'CallExpression' && calledName(parent) === 'push' && parent.callee);
  const binding = holder && sketch.binding(rootOf(holder));
  const isDealtWith = (use: Node): boolean => {
    const [outer] = sketch.ancestors(use);
    const isWaitedFor = sketch
      .ancestors(use)
      .some(
        (next) => isPromiseAll(next) || (next.type === 'AwaitExpression' && rootOf(next.argument) === use),
      );
    return isWaitedFor || memberName(outer) === 'then';
  };
  return (
    !(binding && sketch.mentionsOf(binding).some(isDealtWith)) && !sketch.ancestors(call).some(isPromiseAll)
  );
}
