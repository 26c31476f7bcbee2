// Code that calls `redraw()` and goes on as if the frame had been drawn, which on p5 2.x it has not.
import type { Node } from 'estree';
import type { FileFacts } from '../trace/log/file-facts.ts';
import type { Script } from './parse.ts';
import { nodesAfter, nodesOfCall } from './sure-to-follow.ts';
import { isAssigned, lastName, withinOf, type LineOf, functionNamed } from './syntax.ts';

const READS_CANVAS = /^(save|saveCanvas|loadPixels|toDataURL|toBlob|getImageData)$/;

export function redrawsIn(script: Script, lineOf: LineOf): FileFacts['redraws'] {
  return script.nodes.flatMap((call) => {
    if (call.type !== 'CallExpression' || lastName(call.callee) !== 'redraw') return [];
    if (script.parent(call)?.type !== 'ExpressionStatement') return [];
    const owner = call.callee.type === 'MemberExpression' ? lastName(call.callee.object) : undefined;
    const drawn = setInDraw(script);
    const needsFrame = (node: Node): boolean => {
      if (node.type === 'Identifier') return drawn.has(node.name) && isSharedRead(script, node);
      if (node.type !== 'CallExpression') return false;
      const name = lastName(node.callee) ?? '';
      const on = node.callee.type === 'MemberExpression' ? lastName(node.callee.object) : undefined;
      return name.startsWith('to')
        ? READS_CANVAS.test(name)
        : on === owner && (name === 'get' || READS_CANVAS.test(name));
    };
    const needy = nodesAfter(script, call).find(needsFrame);
    if (!needy) return [];
    const neededBy = needy.type === 'CallExpression' ? `${lastName(needy.callee)}()` : script.textOf(needy);
    return { line: lineOf(call), within: withinOf(script, call), neededAt: lineOf(needy), neededBy };
  });
}

function setInDraw(script: Script): Set<string> {
  const draw = functionNamed(script, 'draw');
  const names = (draw ? nodesOfCall(script, draw) : []).flatMap((node) => {
    const changed =
      node.type === 'AssignmentExpression' ? node.left : node.type === 'UpdateExpression' && node.argument;
    return changed && changed.type === 'Identifier' ? changed.name : [];
  });
  return new Set(names);
}

function isSharedRead(script: Script, node: Node & { type: 'Identifier' }): boolean {
  const reference = script.reference(node);
  const isChanged = isAssigned(script, node) || script.parent(node)?.type === 'UpdateExpression';
  return !isChanged && reference?.resolved?.scope.variableScope !== reference?.from.variableScope;
}
