// p5 1.x does not wait for an async function, and its loads give no promise.
import type { Node } from 'estree';
import type { Edit } from '../../edit.ts';
import { isLoad } from '../reading/loads.ts';
import type { Sketch } from '../reading/sketch.ts';
import { calledName, isPromiseAll, ownNodes, type Fn } from '../reading/syntax.ts';
import { splice } from '../writing/text.ts';

/** Takes await from the function's loads, and async from the function if nothing else needs it. */
export function withoutAwait(sketch: Sketch, fn: Fn): Edit[] {
  const cut = (start: number, end: number): Edit => splice(sketch, fn, start, end, '');
  const awaits = ownNodes(fn.body).filter((node) => node.type === 'AwaitExpression');
  const dropped = awaits.map((node): Edit[] => {
    const { argument } = node;
    const [list] =
      argument.type === 'CallExpression' && isPromiseAll(argument) && calledName(argument) === 'all'
        ? argument.arguments
        : [];
    const holdsLoads = (inner: Node | null): boolean => isLoad(sketch, inner ?? undefined);
    if (list?.type === 'ArrayExpression' && list.elements.every(holdsLoads)) {
      return [cut(sketch.start(node), sketch.start(list)), cut(sketch.end(list), sketch.end(node))];
    }
    const keyword = /^await\s*/.exec(sketch.text(node))?.[0] ?? '';
    return holdsLoads(argument) ? [cut(sketch.start(node), sketch.start(node) + keyword.length)] : [];
  });
  const keyword = /^async\s*/.exec(sketch.text(fn))?.[0];
  const isPlainNow = keyword && dropped.length > 0 && dropped.every((edits) => edits.length > 0);
  return [
    ...dropped.flat(),
    ...(isPlainNow ? [cut(sketch.start(fn), sketch.start(fn) + keyword.length)] : []),
  ];
}
