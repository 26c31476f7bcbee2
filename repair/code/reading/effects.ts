// What code reads and changes, to tell whether two pieces of it may change places.
import type { Node } from 'estree';
import { reachOf } from './calls.ts';
import { functionsOf } from './functions.ts';
import { isLoad, p5NameOf } from './loads.ts';
import type { Binding, Sketch } from './sketch.ts';
import { isInstance } from './stages.ts';
import { calledName, isFunction, memberName, objectOf, rootOf } from './syntax.ts';

/** Properties count as variables too, as `.name`, since one object can have many names. */
export interface Effects {
  mentions: Set<Binding>;
  writes: Set<Binding>;
}

const ONLY_READS =
  /^(at|concat|entries|every|filter|find\w*|flat\w*|forEach|get\w*|has\w*|includes|indexOf|join|keys|map|match|pad\w+|reduce|repeat|replace\w*|slice|some|split|\w+sWith|substr\w*|to[A-Z]\w*|trim\w*|values|char\w+|copy)$/;

/** Whether the variable, or anything in it, is changed here. */
export function isWritten(sketch: Sketch, node: Node, seen = new Set<Node>()): boolean {
  const parent = sketch.parent(node);
  if (seen.has(node)) return false;
  seen.add(node);
  switch (parent?.type) {
    case 'MemberExpression':
      return parent.object === node && isWritten(sketch, parent, seen);
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.left === node;
    case 'VariableDeclarator':
      return parent.id === node && Boolean(parent.init);
    case 'Property':
      return parent.value === node && sketch.parent(parent)?.type === 'ObjectPattern';
    case 'UnaryExpression':
      return parent.operator === 'delete';
    case 'CallExpression':
    case 'NewExpression': {
      if (parent.callee === node) {
        return (
          node.type === 'MemberExpression' &&
          !isLoad(sketch, parent) &&
          !ONLY_READS.test(memberName(node) ?? '')
        );
      }
      const index = (parent.arguments as Node[]).indexOf(node);
      if (index === 0 && /^(assign|append|shuffle)$/.test(calledName(parent) ?? '')) return true;
      return functionsOf(sketch, parent.callee).some(({ params: { [index]: param } }) =>
        sketch
          .mentionsOf(param && sketch.binding(param))
          .some((use) => use !== param && isWritten(sketch, use, seen)),
      );
    }
    default:
      return /^(UpdateExpression|ArrayPattern|RestElement)$/.test(parent?.type ?? '');
  }
}

export function effectsOf(sketch: Sketch, code: readonly Node[], options?: { callbacks: boolean }): Effects {
  const { nodes, functions } = reachOf(sketch, code, options);
  const effects: Effects = { mentions: new Set(), writes: new Set() };
  const note = (binding: Binding, isWrite: boolean): void => {
    effects.mentions.add(binding);
    if (isWrite) effects.writes.add(binding);
  };
  const isOwn = (binding: Binding | undefined): boolean => {
    const block = typeof binding === 'object' && (binding.scope.block as Node);
    if (!block) return false;
    return [block, ...sketch.ancestors(block)].some(
      (outer) => code.includes(outer) || (isFunction(outer) && functions.has(outer)),
    );
  };
  for (const node of nodes) {
    const [binding, member] = [sketch.binding(node), memberName(node)];
    // Each call takes the next number of one sequence.
    if (/^random/.test(p5NameOf(sketch, node) ?? '')) note('random()', true);
    else if (binding) {
      const isShared = !isOwn(binding) && sketch.isUsers(binding) && !isInstance(sketch, node);
      if (isShared) note(binding, isWritten(sketch, node));
    } else if (member && !isCallee(sketch, node) && !isOwn(sketch.binding(rootOf(node)))) {
      note(`.${member}`, isWritten(sketch, node));
    } else if (
      node.type === 'MemberExpression' &&
      node.computed &&
      objectOf(node)?.type === 'ThisExpression'
    ) {
      note('.[]', isWritten(sketch, node));
    }
  }
  return effects;
}

function isCallee(sketch: Sketch, node: Node): boolean {
  const parent = sketch.parent(node);
  return parent?.type === 'CallExpression' && parent.callee === node;
}

export const overlap = (some: ReadonlySet<Binding>, others: ReadonlySet<Binding>): boolean =>
  [...some].some((binding) => others.has(binding));

/** Whether it matters which of the two runs first. */
export const conflict = (one: Effects, other: Effects): boolean =>
  overlap(one.writes, other.mentions) || overlap(other.writes, one.mentions);
