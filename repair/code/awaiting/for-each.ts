// forEach() does not wait for its function. A for…of loop does the same, in the same order, and can wait.
import type { Node } from 'estree';
import type { Edit } from '../../edit.ts';
import { decline } from '../decline.ts';
import type { Run } from '../reading/calls.ts';
import { valuesOf } from '../reading/functions.ts';
import type { Sketch } from '../reading/sketch.ts';
import { allNodes, isLoop, nameOf, objectOf, ownNodes, returnsOf, usesOwnThis } from '../reading/syntax.ts';
import { insertInto } from '../writing/statements.ts';
import { fileText, replace, splice, styleAt } from '../writing/text.ts';

export function forEachIntoLoop(sketch: Sketch, { call, use, fn }: Run): Sketch {
  const refuse = (): never =>
    decline(
      `The forEach() at ${sketch.place(call)} would not wait for its loads, and cannot safely become a loop.`,
    );
  const [statement, list] = [sketch.parent(call) as Node, objectOf(call.callee) as Node];
  if ('params' in statement && statement.body === call) {
    return sketch.edited(insertInto(sketch, statement, 'last', []));
  }
  const isInline = use === fn;
  const isPlain = fn.params.length < 3 && call.arguments.length === 1 && !(isInline && usesOwnThis(fn));
  if (statement.type !== 'ExpressionStatement' || !isPlain) refuse();

  const spare = ['item', 'index'].map((wish) => sketch.freshName(wish));
  const names = fn.params.map((param, index) => (isInline ? sketch.text(param) : spare[index]));
  const [item = spare[0], index] = names;
  const own = isInline ? fn.params.flatMap((param) => allNodes(param)).filter(sketch.isDeclaration) : [];
  const isShadowed = allNodes(list).some(
    (node) => sketch.binding(node) && own.map(nameOf).includes(nameOf(node)),
  );
  if (isShadowed || sketch.marked.some((load) => sketch.isInside(load, list))) refuse();

  const isMap = valuesOf(sketch, list).some(
    (value) => value.type === 'NewExpression' && nameOf(value.callee) === 'Map',
  );
  const source = fileText(sketch, call)
    .slice(sketch.start(call), sketch.end(call.callee))
    .replace(/\s*\.\s*\w+$/, '');
  const turn = index
    ? `[${index}, ${item}] of ${source}.entries()`
    : `${item} of ${source}${isMap ? '.values()' : ''}`;
  const changes = own.some((name) => {
    const binding = sketch.binding(name);
    return typeof binding === 'object' && binding.references.some((reference) => reference.isWrite());
  });
  const head = `for (${changes ? 'let' : 'const'} ${turn}) `;
  const { semi } = styleAt(sketch, call);
  if (!isInline) {
    return sketch.edited([
      replace(sketch, statement, `${head}${sketch.text(use)}(${names.join(', ')})${semi}`),
    ]);
  }

  const edits: Edit[] = returnsOf(fn).map((exit) => {
    const isInLoop = sketch.ancestors(exit).some((outer) => isLoop(outer) && sketch.isInside(outer, fn));
    const value = exit.type === 'ReturnStatement' && exit.argument;
    if (isInLoop || (value && value.type !== 'Literal')) refuse();
    return replace(sketch, exit, `continue${sketch.text(exit).endsWith(';') ? ';' : ''}`);
  });
  // Each turn had its own `var`.
  for (const node of ownNodes(fn.body)) {
    if (node.type !== 'VariableDeclaration' || node.kind !== 'var') continue;
    const scope = sketch.parent(node) as Node;
    const uses = node.declarations.flatMap(({ id }) => sketch.mentionsOf(sketch.binding(id)));
    if (!uses.every((mention) => sketch.isInside(mention, scope))) refuse();
    edits.push(splice(sketch, node, sketch.start(node), sketch.start(node) + 3, 'let'));
  }
  const isBlock = fn.body.type === 'BlockStatement';
  return sketch.edited([
    splice(sketch, call, sketch.start(statement), sketch.start(fn.body), head),
    ...edits,
    splice(sketch, call, sketch.end(fn.body), sketch.end(statement), isBlock ? '' : ';'),
  ]);
}
