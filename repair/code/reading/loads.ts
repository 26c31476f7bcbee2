// Which calls are p5's loads, and which of their arguments are callbacks.
import type { CallExpression, Node } from 'estree';
import { functionsOf } from './functions.ts';
import type { Sketch } from './sketch.ts';
import { isInstance } from './stages.ts';
import { calledName, memberName, nameOf, objectOf } from './syntax.ts';

export const CORE_LOADER = /^load(Image|JSON|Strings|Table|XML|Bytes|Font|Model|Shader)$/;

/** The name of p5's member that this is: `width` for `width` and for `p.width`. */
export function p5NameOf(sketch: Sketch, node: Node): string | undefined {
  const binding = sketch.binding(node);
  if (binding) return typeof binding === 'string' && !sketch.isUsers(binding) ? binding : undefined;
  const object = objectOf(node);
  return object && isInstance(sketch, object) ? memberName(node) : undefined;
}

export function isLoader(sketch: Sketch, node: Node): boolean {
  const name = nameOf(node) ?? memberName(node) ?? '';
  if (!/^load(?!Pixels$)[A-Z]/.test(name)) return false;
  // An addon may put its loaders on the sketch alone, so such a name need not be a known one.
  if (sketch.binding(node)) return p5NameOf(sketch, node) !== undefined;
  if (node.type !== 'MemberExpression') return false;
  const isKnown = CORE_LOADER.test(name) || sketch.context.p5Names.has(name);
  if (functionsOf(sketch, node).length) return isKnown && isInstance(sketch, node.object);
  return isKnown || isInstance(sketch, node.object);
}

export const isLoad = (sketch: Sketch, node: Node | undefined): boolean =>
  node?.type === 'CallExpression' && isLoader(sketch, node.callee);

export const loadsAmong = (sketch: Sketch, nodes: readonly Node[]): CallExpression[] =>
  nodes.filter((node): node is CallExpression => isLoad(sketch, node));

export const isNothing = (node: Node): boolean =>
  nameOf(node) === 'undefined' || (node.type === 'Literal' && node.value === null);

export function callbacksOf(sketch: Sketch, load: CallExpression): { success?: Node; failure?: Node } {
  const name = calledName(load) ?? '';
  // These take nothing else after their files, so a value that cannot be traced is a callback too.
  const takesOnlyCallbacks = /^load(Image|JSON|Strings|XML|Bytes|Font|Shader)$/.test(name);
  const [success, failure] = load.arguments
    .slice(name === 'loadShader' ? 2 : 1)
    .filter(
      (argument) =>
        isNothing(argument) ||
        functionsOf(sketch, argument).length > 0 ||
        (takesOnlyCallbacks && !/Literal|ObjectExpression|Spread/.test(argument.type)),
    )
    .map((argument) => (isNothing(argument) ? undefined : argument));
  return { success, failure };
}

export const hasCallback = (sketch: Sketch, load: CallExpression): boolean =>
  Object.values(callbacksOf(sketch, load)).some(Boolean);

/** Whether anything is done with the value of an expression. */
export function isUsed(sketch: Sketch, node: Node): boolean {
  const parent = sketch.parent(node);
  if (parent?.type === 'AwaitExpression') return isUsed(sketch, parent);
  return parent?.type !== 'ExpressionStatement';
}
