// Small questions about nodes.
import type { Function as FunctionNode, Node } from 'estree';
import { cached } from '../trace/collections.ts';
import type { Script } from './parse.ts';

export type LineOf = (node: Node) => number;

export function isFunctionNode(node: Node | null | undefined): node is Node & FunctionNode {
  return /^(Arrow)?Function(Declaration|Expression)$/.test(node?.type ?? '');
}

/** `c` for `c`, `a.b.c` and `a['c']`. */
export function lastName(node: Node | null | undefined): string | undefined {
  if (node?.type === 'Identifier') return node.name;
  if (node?.type === 'ThisExpression') return 'this';
  if (node?.type !== 'MemberExpression') return undefined;
  return node.computed ? stringOf(node.property) : lastName(node.property);
}

export function stringOf(node: Node | undefined): string | undefined {
  if (node?.type === 'TemplateLiteral' && !node.expressions.length) {
    return node.quasis[0]?.value.cooked ?? undefined;
  }
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

/** Its own name, or that of what it is assigned to. */
export function functionName(script: Script, node: Node & FunctionNode): string | undefined {
  const parent = script.parent(node);
  if (parent?.type === 'VariableDeclarator') return lastName(parent.id);
  if (parent?.type === 'AssignmentExpression') return lastName(parent.left);
  if (parent && 'key' in parent) return lastName(parent.key);
  return 'id' in node ? node.id?.name : undefined;
}

export function enclosingFunction(script: Script, node: Node): (Node & FunctionNode) | undefined {
  let next = script.parent(node);
  while (next && !isFunctionNode(next)) next = script.parent(next);
  return next;
}

/** As `within` in the facts. */
export function withinOf(script: Script, node: Node): string | undefined {
  const around = enclosingFunction(script, node);
  return around && (functionName(script, around) ?? withinOf(script, around) ?? '');
}

export function isCalled(script: Script, node: Node): boolean {
  const parent = script.parent(node);
  return (parent?.type === 'CallExpression' || parent?.type === 'NewExpression') && parent.callee === node;
}

export function isAssigned(script: Script, node: Node): boolean {
  const parent = script.parent(node);
  return parent?.type === 'AssignmentExpression' && parent.left === node;
}

const namedFunctions = cached((script: Script) => {
  const functions = script.nodes
    .filter(isFunctionNode)
    .filter((node) => script.parent(node)?.type !== 'MethodDefinition');
  return new Map(functions.map((node) => [functionName(script, node), node]));
});

/** Not a class's method. */
export const functionNamed = (script: Script, name: string): Node | undefined =>
  namedFunctions(script).get(name);
