// Which of the user's functions an expression stands for. A method is known by its name alone.
import type { Class, Node } from 'estree';
import { perSketch } from './remember.ts';
import { fileAt, type Sketch } from './sketch.ts';
import { calledName, isFunction, memberName, nameOf, objectOf, type Fn } from './syntax.ts';

export const isClass = (node: Node | undefined): node is Node & Class => /^Class[DE]/.test(node?.type ?? '');

const methodsOf = perSketch((sketch: Sketch) => {
  const table = new Map<string, Node[]>();
  for (const node of sketch.nodes) {
    const [key, value] =
      node.type === 'AssignmentExpression'
        ? [memberName(node.left), node.right]
        : 'key' in node && !node.computed
          ? [nameOf(node.key), node.value]
          : [];
    if (key && value && !table.get(key)?.push(value)) table.set(key, [value]);
  }
  return table;
});

/** The getters and setters by name: reading or setting a property runs them. */
export const accessorsOf = perSketch((sketch: Sketch) =>
  sketch.nodes.flatMap((node) =>
    'key' in node && 'kind' in node && /^[gs]et$/.test(node.kind) && isFunction(node.value)
      ? [{ name: nameOf(node.key), fn: node.value }]
      : [],
  ),
);

/** What the module that an import names exports under that name. */
function imported(sketch: Sketch, specifier: Node): Node[] {
  const declaration = sketch.parent(specifier);
  if (declaration?.type !== 'ImportDeclaration') return [];
  const file = fileAt(String(declaration.source.value), sketch.unit(specifier).file, sketch.files);
  const unit = sketch.units.find((candidate) => candidate.file === file);
  const name = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported) : 'default';
  const renamed = unit?.script.program.body.flatMap((node): Node[] => {
    if (node.type === 'ExportDefaultDeclaration') return name === 'default' ? [node.declaration as Node] : [];
    if (node.type !== 'ExportNamedDeclaration') return [];
    return node.specifiers.filter(({ exported }) => nameOf(exported) === name).map(({ local }) => local);
  });
  if (renamed?.length) return renamed;
  const scope = unit?.script.scopes.scopes.find(({ type }) => type === 'module');
  return scope?.set.get(name ?? '')?.identifiers ?? [];
}

/** The expressions and declarations that may have given this expression its value. */
export function valuesOf(sketch: Sketch, node: Node, seen = new Set<Node>()): Node[] {
  if (seen.has(node)) return [];
  seen.add(node);
  const follow = (nodes: Node[]): Node[] => nodes.flatMap((next) => valuesOf(sketch, next, seen));
  const binding = sketch.binding(node);
  if (binding) {
    return sketch.definitionsOf(binding).flatMap((mention) => {
      const parent = sketch.parent(mention);
      if ((isFunction(parent) || isClass(parent)) && 'id' in parent && parent.id === mention) return [parent];
      if (parent?.type === 'VariableDeclarator' && parent.id === mention && parent.init) {
        return follow([parent.init]);
      }
      if (parent?.type === 'AssignmentExpression' && parent.left === mention) return follow([parent.right]);
      return parent && /^Import(Default)?Specifier/.test(parent.type) ? follow(imported(sketch, parent)) : [];
    });
  }
  if (node.type === 'Super') {
    const base = sketch.ancestors(node).find(isClass)?.superClass;
    return base ? follow([base]) : [];
  }
  if (node.type === 'CallExpression' && calledName(node) === 'bind') {
    return follow([objectOf(node.callee) ?? node]);
  }
  const name = memberName(node);
  return name ? follow(methodsOf(sketch).get(name) ?? []) : [node];
}

export const classesOf = (sketch: Sketch, node: Node | null | undefined): (Node & Class)[] =>
  node ? valuesOf(sketch, node).filter(isClass) : [];

export const constructorOf = (node: Class): Fn | undefined =>
  node.body.body.flatMap((member) =>
    member.type === 'MethodDefinition' && member.kind === 'constructor' ? [member.value] : [],
  )[0];

/** A class stands for its constructor, or the one that it inherits. */
export function functionsOf(sketch: Sketch, node: Node, seen = new Set<Node>()): Fn[] {
  return valuesOf(sketch, node, seen).flatMap((value) => {
    if (!isClass(value)) return isFunction(value) ? [value] : [];
    return constructorOf(value) ?? (value.superClass ? functionsOf(sketch, value.superClass, seen) : []);
  });
}

export function givenName(sketch: Sketch, fn: Fn): string | undefined {
  const parent = sketch.parent(fn) as Node;
  if (parent.type === 'VariableDeclarator') return nameOf(parent.id);
  if (parent.type === 'AssignmentExpression') return nameOf(parent.left) ?? memberName(parent.left);
  return 'key' in parent ? nameOf(parent.key) : 'id' in fn ? nameOf(fn.id) : undefined;
}

/** For a sentence: `setup()`. */
export function titleOf(sketch: Sketch, fn: Fn): string {
  const name = givenName(sketch, fn);
  return name ? `${name}()` : `the function at ${sketch.place(fn)}`;
}
