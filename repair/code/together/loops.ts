// A loop that fills a list with loads asks for all of them, and the list is awaited after it. So is an object of loads.
import type { Node } from 'estree';
import type { Edit } from '../../edit.ts';
import { effectsOf, overlap } from '../reading/effects.ts';
import { valuesOf } from '../reading/functions.ts';
import type { Sketch } from '../reading/sketch.ts';
import { statementAround } from '../reading/stages.ts';
import { allNodes, isLoop, objectOf, ownNodes, rootOf, statementsOf } from '../reading/syntax.ts';
import { insertAfter } from '../writing/statements.ts';
import { splice, styleAt } from '../writing/text.ts';
import { fetchIn, placeIn, storeIn, type Store } from './runs.ts';

const containerOf = ({ how, target }: Store): Node | undefined =>
  how === 'push'
    ? target
    : target.type === 'MemberExpression' && target.computed
      ? objectOf(target)
      : undefined;

const dropAwait = (sketch: Sketch, awaited: Node): Edit =>
  splice(
    sketch,
    awaited,
    sketch.start(awaited),
    sketch.start(awaited) + (/^await\s*/.exec(sketch.text(awaited))?.[0].length ?? 0),
    '',
  );

function awaitEach(sketch: Sketch, container: Node): string {
  const name = sketch.text(container);
  const key = sketch.freshName('id');
  return `for (const ${key} in ${name}) ${name}[${key}] = await ${name}[${key}]${styleAt(sketch, container).semi}`;
}

/** Also through a variable that only carries the file: `const frame = await …; frames.push(frame);` */
function finalStoreIn(sketch: Sketch, statement: Node): Store | undefined {
  const store = storeIn(sketch, statement);
  if (!store || statement.type !== 'VariableDeclaration') return store;
  const [use, ...more] = sketch
    .mentionsOf(sketch.binding(store.target))
    .filter((name) => name !== store.target);
  const next = use && !more.length ? statementAround(sketch, use) : undefined;
  const place = next && sketch.parent(next) === sketch.parent(statement) ? placeIn(sketch, next) : undefined;
  return next && place && place.value === use ? { ...store, ...place, statement: next } : undefined;
}

export function joinLoop(sketch: Sketch, loop: Node): Edit[] {
  if (!isLoop(loop) || !statementsOf(sketch.parent(loop)).includes(loop)) return [];
  const nodes = ownNodes(loop);
  if (nodes.some((node) => node.type === 'ReturnStatement' || ('label' in node && node.label))) return [];
  const groups = new Map<string, Store[]>();
  for (const store of nodes.flatMap((node) => finalStoreIn(sketch, node) ?? [])) {
    const container = containerOf(store);
    const name = container && sketch.text(container);
    if (name && !groups.get(name)?.push(store)) groups.set(name, [store]);
  }
  const edits: Edit[] = [];
  const lines: string[] = [];
  for (const [name, stores] of groups) {
    const container = containerOf(stores[0] as Store) as Node;
    if (!isLeftAlone(sketch, loop, container, stores)) continue;
    edits.push(...stores.map(({ awaited }) => dropAwait(sketch, awaited)));
    const isList =
      stores.every((store) => leavesNoGap(sketch, loop, store)) && canBeReplaced(sketch, container);
    lines.push(
      isList
        ? `${name} = await Promise.all(${name})${styleAt(sketch, loop).semi}`
        : awaitEach(sketch, container),
    );
  }
  return lines.length ? [...edits, insertAfter(sketch, loop, lines)] : [];
}

/** Whether the container is the same in every turn, and nothing in the loop would see its promises. */
function isLeftAlone(sketch: Sketch, loop: Node, container: Node, stores: Store[]): boolean {
  const isLoops = (node: Node): boolean =>
    sketch
      .mentionsOf(sketch.binding(node))
      .some((use) => sketch.isDeclaration(use) && sketch.isInside(use, loop));
  if (allNodes(container).some(isLoops)) return false;
  const written = stores.map((store) => containerOf(store) as Node);
  const holdsOne = (node: Node): boolean => written.some((next) => sketch.isInside(next, node));
  const rest = allNodes(loop, (node) => holdsOne(node) && !written.includes(node)).filter(
    (node) => !holdsOne(node),
  );
  const [own, others] = [effectsOf(sketch, [container]), effectsOf(sketch, rest)];
  if (rootOf(container).type === 'ThisExpression' && !own.mentions.size) return false;
  return !overlap(own.writes, others.mentions) && !overlap(own.mentions, others.writes);
}

function leavesNoGap(sketch: Sketch, loop: Node, { how, target, statement }: Store): boolean {
  if (how === 'push') return true;
  const index = target.type === 'MemberExpression' ? sketch.text(target.property) : '';
  if (loop.type !== 'ForStatement' || !loop.init || !loop.update) return false;
  const isEveryTurn = loop.body === statement || statementsOf(loop.body).includes(statement);
  const skips = ownNodes(loop).some(({ type }) => type === 'ContinueStatement');
  const start = sketch.text(loop.init).replace(/^(let|var)\s|\s/g, '');
  return isEveryTurn && !skips && start === `${index}=0` && sketch.text(loop.update) === `${index}++`;
}

/** Whether it is a variable for a list that nothing else holds on to. */
function canBeReplaced(sketch: Sketch, container: Node): boolean {
  if (container.type !== 'Identifier') return false;
  const values = valuesOf(sketch, container);
  const isHarmless = (use: Node): boolean => {
    const [parent, outer] = sketch.ancestors(use);
    if (parent?.type === 'VariableDeclarator') {
      return parent.id === use && outer?.type === 'VariableDeclaration' && outer.kind !== 'const';
    }
    if (parent?.type === 'AssignmentExpression') return parent.left === use;
    if (parent?.type === 'MemberExpression') {
      return parent.computed || /^(push|length|map|forEach)$/.test(sketch.text(parent.property));
    }
    return (
      parent?.type === 'ForOfStatement' ||
      (parent?.type === 'CallExpression' && /random$/.test(sketch.text(parent.callee)))
    );
  };
  return (
    values.length > 0 &&
    values.every(({ type }) => type === 'ArrayExpression') &&
    sketch.mentionsOf(sketch.binding(container)).every(isHarmless)
  );
}

/** `sounds = { hit: await …, jump: await … }` */
export function joinObject(sketch: Sketch, statement: Node): Edit[] {
  const value = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
  if (value?.type !== 'AssignmentExpression' || value.right.type !== 'ObjectExpression') return [];
  const isPlain = allNodes(value.left).every(({ type }) => /^(Identifier|Member|This|Literal)/.test(type));
  const loads = value.right.properties.flatMap((next) =>
    next.type === 'Property' && fetchIn(sketch, next.value) ? [next.value] : [],
  );
  const hasAccessor = value.right.properties.some((next) => next.type === 'Property' && next.kind !== 'init');
  if (
    !isPlain ||
    hasAccessor ||
    loads.length < 3 ||
    !statementsOf(sketch.parent(statement)).includes(statement)
  ) {
    return [];
  }
  return [
    ...loads.map((load) => dropAwait(sketch, load)),
    insertAfter(sketch, statement, [awaitEach(sketch, value.left)]),
  ];
}
