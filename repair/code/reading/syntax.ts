// Questions about a syntax tree that need no scopes.
import type { Function as Fn, Node } from 'estree';

export type { Fn };

export const isFunction = (node: Node | undefined): node is Fn =>
  /^(Function|ArrowFunction)/.test(node?.type ?? '');

export const isLoop = (node: Node): boolean => /^(For|While|DoWhile)/.test(node.type);

const isNode = (value: unknown): value is Node =>
  typeof value === 'object' && value !== null && 'range' in value;

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const value of Object.values(node)) {
    if (Array.isArray(value)) for (const item of value.filter(isNode)) children.push(item);
    else if (isNode(value)) children.push(value);
  }
  return children;
}

/** The node and all that it holds, each before its children. */
export function allNodes(root: Node, enter: (node: Node) => boolean = () => true): Node[] {
  const found: Node[] = [];
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    found.push(node);
    if (enter(node)) for (const child of childrenOf(node).reverse()) stack.push(child);
  }
  return found;
}

/** What runs when the node does: a function in it is listed, and its body is not. */
export const ownNodes = (root: Node): Node[] =>
  allNodes(
    root,
    (node) =>
      !isFunction(node) &&
      // A class's fields wait for `new`, unless they are static.
      !(node.type === 'PropertyDefinition' && !node.static && root.type !== 'ClassBody'),
  );

export const returnsOf = (fn: Fn): Node[] =>
  ownNodes(fn.body).filter((node) => node.type === 'ReturnStatement');

export const returnsValue = (fn: Fn): boolean =>
  ownNodes(fn.body).some((node) => node.type === 'ReturnStatement' && node.argument);

/** Whether the function's body would mean something else outside it. */
export const usesOwnThis = (fn: Fn): boolean =>
  fn.type !== 'ArrowFunctionExpression' &&
  allNodes(fn.body, (node) => !/^Function/.test(node.type)).some(
    (node) => node.type === 'ThisExpression' || nameOf(node) === 'arguments',
  );

export const nameOf = (node: Node | null | undefined): string | undefined =>
  node?.type === 'Identifier' ? node.name : undefined;

/** `b` for `a.b`. */
export const memberName = (node: Node | undefined): string | undefined =>
  node?.type === 'MemberExpression' && !node.computed ? nameOf(node.property) : undefined;

export const objectOf = (node: Node): Node | undefined =>
  node.type === 'MemberExpression' ? node.object : undefined;

/** `a` for `a.b[c]`. */
export const rootOf = (node: Node): Node => (node.type === 'MemberExpression' ? rootOf(node.object) : node);

/** `b` for `b()` and for `a.b()`. */
export const calledName = (node: Node | undefined): string | undefined =>
  node?.type === 'CallExpression' ? (nameOf(node.callee) ?? memberName(node.callee)) : undefined;

export const stringOf = (node: Node | undefined): string | undefined =>
  node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;

export const statementsOf = (node: Node | undefined): Node[] =>
  node?.type === 'BlockStatement' || node?.type === 'Program' ? node.body : [];

export const isPromiseAll = (node: Node | undefined): boolean =>
  node?.type === 'CallExpression' &&
  nameOf(objectOf(node.callee)) === 'Promise' &&
  /^(all|allSettled|race|any)$/.test(calledName(node) ?? '');
