// The code that runs after a place, before the browser gets a turn.
import type { Node } from 'estree';
import { endOf, startOf, type Script } from './parse.ts';
import { enclosingFunction, functionNamed } from './syntax.ts';

const MAX_CALL_DEPTH = 2;

/** In order, with the bodies of the script's own functions that it calls. It stops at an `await`. */
export function nodesAfter(script: Script, from: Node): Node[] {
  const around = enclosingFunction(script, from);
  const later = ownNodes(script, around ?? script.program).filter(
    (node) => startOf(node) >= endOf(from) && !isAlternative(script, from, node),
  );
  return upToAwait(later.flatMap((node) => withCallees(script, node, MAX_CALL_DEPTH)));
}

export function nodesOfCall(script: Script, callee: Node): Node[] {
  return upToAwait(ownNodes(script, callee).flatMap((node) => withCallees(script, node, MAX_CALL_DEPTH)));
}

function upToAwait(nodes: Node[]): Node[] {
  const pause = nodes.findIndex(({ type }) => type === 'AwaitExpression');
  return pause < 0 ? nodes : nodes.slice(0, pause);
}

/** Not those of the functions inside it. */
function ownNodes(script: Script, owner: Node): Node[] {
  return script
    .inside(owner)
    .filter((node) => (enclosingFunction(script, node) ?? script.program) === owner)
    .sort((a, b) => startOf(a) - startOf(b));
}

function withCallees(script: Script, node: Node, depth: number): Node[] {
  const name =
    depth && node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name;
  const callee = name ? functionNamed(script, name) : undefined;
  return [
    node,
    ...(callee ? ownNodes(script, callee).flatMap((inner) => withCallees(script, inner, depth - 1)) : []),
  ];
}

/** The two are in different branches, or the first one's branch returns. */
function isAlternative(script: Script, first: Node, second: Node): boolean {
  const around = new Set(script.ancestors(second));
  const path = script.ancestors(first);
  const fork = path.findIndex((node) => around.has(node));
  const returns = (node: Node): boolean =>
    node.type === 'ReturnStatement' || (node.type === 'BlockStatement' && node.body.some(returns));
  return (
    /^(If|Switch)Statement|Conditional/.test(path[fork]?.type ?? '') || path.slice(0, fork).some(returns)
  );
}
