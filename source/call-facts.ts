// The calls in a script that may be loads, and what becomes of their results.
import type { CallExpression, Node } from 'estree';
import type { Call } from '../trace/log/file-facts.ts';
import { LOADER_NAME } from '../trace/protocol.ts';
import { readAtOnce, readInDraw } from './early-reads.ts';
import { endOf, startOf, type Script } from './parse.ts';
import { lastName, stringOf, withinOf, type LineOf } from './syntax.ts';

const PLAIN_TARGET = /^[\w$.]+(\[[\w$]+\])?$/;

/** With `only`, the calls to functions of those names. */
export function callsIn(script: Script, lineOf: LineOf, only?: ReadonlySet<string>): Call[] {
  let awaited: Set<string> | undefined;
  return script.nodes.flatMap((node): Call[] => {
    const name = node.type === 'CallExpression' && lastName(node.callee);
    if (!name || only?.has(name) === false) return [];
    const [within, target] = [withinOf(script, node), targetOf(script, node)];
    const isLoader = LOADER_NAME.test(name);
    // Any function that start-up calls for its result may turn out to return a promise.
    if (!isLoader && !(target && (within === 'setup' || within === 'preload'))) return [];

    const targetText = target && script.textOf(target);
    const variable = targetText?.replace(/\[.*/s, '');
    const parent = script.parent(node)?.type;
    const isAwaitedLater = variable !== undefined && (awaited ??= awaitedIn(script)).has(variable);
    const [atOnce, inDraw] =
      target && isLoader ? [readAtOnce(script, node, target), readInDraw(script, target)] : [];
    return [
      {
        name,
        line: lineOf(node.callee.type === 'MemberExpression' ? node.callee.property : node),
        within,
        path: isLoader ? stringOf(node.arguments[0]) : undefined,
        takes: variablesIn(script, node),
        target: PLAIN_TARGET.test(targetText ?? '') ? targetText : undefined,
        use:
          parent === 'AwaitExpression'
            ? 'awaited'
            : isAwaitedLater
              ? 'later'
              : parent === 'ExpressionStatement'
                ? 'dropped'
                : undefined,
        readAtOnce: atOnce && lineOf(atOnce),
        readInDraw: inDraw && lineOf(inDraw),
      },
    ];
  });
}

function targetOf(script: Script, value: Node): Node | undefined {
  const parent = script.parent(value);
  if (parent?.type === 'AwaitExpression' || parent?.type === 'ArrayExpression') {
    return targetOf(script, parent);
  }
  if (parent?.type === 'VariableDeclarator') return parent.id;
  if (parent?.type === 'AssignmentExpression') return parent.left;
  const isPushed = parent?.type === 'CallExpression' && lastName(parent.callee) === 'push';
  return isPushed && parent.callee.type === 'MemberExpression' ? parent.callee.object : undefined;
}

function variablesIn(script: Script, call: CallExpression): string[] {
  const from = endOf(call.callee);
  const names = script
    .inside(call)
    .flatMap((node) => (node.type === 'Identifier' && startOf(node) >= from ? node.name : []));
  return [...new Set(names)];
}

/** What is awaited, given to `Promise.all` or its like, or has `then` called on it. Without any index. */
function awaitedIn(script: Script): Set<string> {
  const promises = script.nodes.flatMap((node): Node[] => {
    if (node.type === 'AwaitExpression') return [node.argument];
    if (node.type === 'ForOfStatement' && node.await) return [node.right];
    if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return [];
    if (lastName(node.callee) === 'then') return [node.callee.object];
    return lastName(node.callee.object) === 'Promise' ? script.inside(node) : [];
  });
  const plain = promises.filter(({ type }) => type === 'Identifier' || type === 'MemberExpression');
  return new Set(plain.map((node) => script.textOf(node).replace(/\[.*/s, '')));
}
