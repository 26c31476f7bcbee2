// What the code does with a call's promise.
import type { Node } from 'estree';
import { isUsed } from '../reading/loads.ts';
import type { Sketch } from '../reading/sketch.ts';
import { calledName, isPromiseAll, memberName, rootOf } from '../reading/syntax.ts';

/** `load().then(…)` for `load()`. */
export function endOfChain(sketch: Sketch, call: Node): Node {
  const [member, outer] = sketch.ancestors(call);
  const goesOn = /^(then|catch|finally)$/.test(memberName(member) ?? '') && outer?.type === 'CallExpression';
  return goesOn ? endOfChain(sketch, outer) : call;
}

export function isAwaited(sketch: Sketch, node: Node): boolean {
  const [parent, outer] = sketch.ancestors(node);
  if (parent?.type === 'ChainExpression') return isAwaited(sketch, parent);
  return (
    parent?.type === 'AwaitExpression' ||
    isPromiseAll(parent) ||
    (parent?.type === 'ArrayExpression' && isPromiseAll(outer))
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
