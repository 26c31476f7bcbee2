// A constructor cannot wait, so its work goes to a method: `new Hero(name)` becomes `new Hero().load(name)`.
import type { Class, Node } from 'estree';
import type { Edit } from '../../edit.ts';
import { decline } from '../decline.ts';
import { runsOf } from '../reading/calls.ts';
import { classesOf, constructorOf, functionsOf, isClass } from '../reading/functions.ts';
import type { Sketch } from '../reading/sketch.ts';
import { memberName, nameOf, returnsOf, type Fn } from '../reading/syntax.ts';
import { insertInto } from '../writing/statements.ts';
import { append, indentOf, replace, splice, styleAt } from '../writing/text.ts';

export function constructorIntoMethod(sketch: Sketch, fn: Fn): Sketch {
  const refuse = (why: string): never =>
    decline(`The constructor at ${sketch.place(fn)} loads a file and cannot wait for it, and ${why}.`);
  const method = ['load', 'init'].find((wish) => isFree(sketch, wish)) ?? sketch.freshName('load');
  const owner =
    sketch.parent(fn)?.type === 'MethodDefinition' ? sketch.ancestors(fn).find(isClass) : undefined;
  const family = owner ? [...familyOf(sketch, owner)] : [];
  if (family.some(({ superClass }) => superClass && !classesOf(sketch, superClass).length)) {
    refuse('its class extends one that is not the sketch’s');
  }
  const constructors = owner ? family.flatMap((member) => constructorOf(member) ?? []) : [fn];
  const edits: Edit[] = [];
  const calls = new Set<Node>();
  for (const next of constructors) {
    if (returnsOf(next).length) refuse('it has a return');
    const { eol, semi } = styleAt(sketch, next);
    const holder = sketch.parent(next);
    edits.push(...insertInto(sketch, next, 'last', [`return this${semi}`]));
    if (holder?.type === 'MethodDefinition') edits.push(replace(sketch, holder.key, method));
    else if (next.type === 'FunctionDeclaration' && !hasNewPrototype(sketch, next.id)) {
      const start = `() {}${eol}${indentOf(sketch, next)}${next.id.name}.prototype.${method} = function `;
      edits.push(append(sketch, next.id, start), append(sketch, next, ';'));
    } else refuse('it is not a class or a plain function');

    for (const { how, call } of runsOf(sketch, next)) {
      if (how !== 'new') refuse(`it is used without new at ${sketch.place(call)}`);
      calls.add(call);
    }
  }
  for (const call of calls) {
    if (!('callee' in call)) continue;
    const hasBrackets = sketch.end(call) > sketch.end(call.callee);
    const at = sketch.end(call.callee);
    if (call.callee.type !== 'Super') {
      edits.push(splice(sketch, call, at, at, `().${method}${hasBrackets ? '' : '()'}`));
    } else edits.push(append(sketch, call.callee, `.${method}`));
  }
  if (sketch.nodes.some((node) => isIdleSuper(sketch, node, constructors))) {
    refuse('the class above it has no constructor');
  }
  return sketch.edited(edits);
}

/** Whether no method has this name, but for those that earlier constructors became. */
function isFree(sketch: Sketch, name: string): boolean {
  return sketch.nodes.every((node) => {
    const parent = nameOf(node) === name && !sketch.binding(node) && sketch.parent(node);
    if (!parent) return true;
    if (parent.type === 'MemberExpression') {
      return /^(new [\w$.]+\(\)|super|[\w$]+\.prototype)$/.test(sketch.text(parent.object));
    }
    const owner = sketch.ancestors(parent).find(isClass);
    return (
      parent.type === 'MethodDefinition' &&
      /return this;?\s*}$/.test(sketch.text(parent)) &&
      owner &&
      !constructorOf(owner)
    );
  });
}

const isIdleSuper = (sketch: Sketch, node: Node, constructors: Fn[]): boolean =>
  node.type === 'CallExpression' &&
  node.callee.type === 'Super' &&
  constructors.some((fn) => sketch.isInside(node, fn)) &&
  !functionsOf(sketch, node.callee).length;

/** The classes above and below one: their constructors call each other. */
function familyOf(sketch: Sketch, first: Node & Class): Set<Node & Class> {
  const family = new Set([first]);
  for (const member of family) {
    for (const base of classesOf(sketch, member.superClass)) family.add(base);
    for (const other of sketch.nodes.filter(isClass)) {
      if (classesOf(sketch, other.superClass).includes(member)) family.add(other);
    }
  }
  return family;
}

const hasNewPrototype = (sketch: Sketch, name: Node): boolean =>
  sketch.nodes.some(
    (node) =>
      node.type === 'AssignmentExpression' &&
      memberName(node.left) === 'prototype' &&
      sketch.text(node.left) === `${nameOf(name)}.prototype`,
  );
