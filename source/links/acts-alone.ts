// Whether a script does something to the page without being called: a counter of visits, a widget, an overlay.
import type { Node } from 'estree';
import { isFunctionNode, lastName } from '../syntax.ts';

/** How a script gets to work later by itself. A false match only keeps it from being called unused. */
export const STARTS_ITSELF = /customElements\.define|DOMContentLoaded|sendBeacon/;
const ACTION =
  /^(addEventListener|getElementById|querySelector(All)?|append(Child)?|prepend|insert(Before|AdjacentHTML|Rule)|setInterval|requestAnimationFrame|fetch|observe|WebSocket|EventSource)$/;
const BUILT_IN =
  /^(Array|String|Object|Number|Function|Math|Promise|navigator|document|console|\w*Element|\w*Context(2D)?)$/;
const HANDLER = /^on[a-z]+$/;

/** Looks only at what runs as the script loads: its top level, and the functions that are called on the spot. */
export function actsAsItLoads(program: Node): boolean {
  const waiting = [program];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (isFunctionNode(node) || node.type === 'ClassBody') continue;
    if (node.type === 'CallExpression' || node.type === 'NewExpression') {
      const { callee } = node;
      if (ACTION.test(lastName(callee) ?? '')) return true;
      const called = callee.type === 'MemberExpression' ? callee.object : callee;
      // A library's wrapper is given the library as a function.
      if (isFunctionNode(called)) {
        for (const part of [called, ...node.arguments]) if (isFunctionNode(part)) waiting.push(part.body);
      }
    }
    if (node.type === 'AssignmentExpression' && changesTheBrowser(node.left)) return true;
    for (const child of Object.values(node).flat() as (Partial<Node> | null)[]) {
      if (typeof child?.type === 'string') waiting.push(child as Node);
    }
  }
  return false;
}

function changesTheBrowser(target: Node): boolean {
  if (target.type !== 'MemberExpression') return false;
  let root: Node = target.object;
  if (lastName(root) === 'window') return HANDLER.test(lastName(target) ?? '');
  while (root.type === 'MemberExpression' && lastName(root.object) !== 'window') root = root.object;
  return BUILT_IN.test(lastName(root) ?? '');
}
