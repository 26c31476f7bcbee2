// On 1.x a load gave its file, and called back later. On 2.x it calls back first, and gives what the callback returns.
import type { CallExpression, Node } from 'estree';
import type { Edit } from '../../edit.ts';
import { decline } from '../decline.ts';
import { conflict, effectsOf, overlap, type Effects } from '../reading/effects.ts';
import { functionsOf } from '../reading/functions.ts';
import { callbacksOf, isUsed, loadsAmong } from '../reading/loads.ts';
import type { Sketch } from '../reading/sketch.ts';
import { statementAround } from '../reading/stages.ts';
import {
  allNodes,
  calledName,
  isFunction,
  nameOf,
  returnsOf,
  statementsOf,
  usesOwnThis,
} from '../reading/syntax.ts';
import { bodyLines, insertAfter, insertInto } from '../writing/statements.ts';
import { append, prepend, replace, splice, styleAt } from '../writing/text.ts';
import { signatureEdits } from './signatures.ts';

/** A function that holds a callback back, and the loads whose callbacks need it. */
interface Delay {
  name: string;
  isNeeded(sketch: Sketch, load: CallExpression, callback: Effects): boolean;
}

export interface Mending {
  delay?: Delay;
  /** Whether the sketch is known to be written for 1.x. */
  isFor1x?: boolean;
}

/** Makes each marked load give its file, and its callback see what it saw on 1.x. */
export function mendMarkedLoads(sketch: Sketch, mending: Mending = {}): Sketch {
  let next = sketch;
  while (next.marked.length) {
    const [now, edits, edited] = [next, [] as Edit[], [] as Node[]];
    // Inner loads first. One that holds an edited one waits for the next round.
    for (const load of loadsAmong(now, now.marked.splice(0)).reverse()) {
      const statement = statementAround(now, load);
      const hasToWait = edited.some((other) => now.isInside(other, statement));
      const own = hasToWait ? [] : mend(now, load, mending);
      if (hasToWait) now.marked.push(load);
      if (hasToWait || own.length) edited.push(statement);
      edits.push(...own);
    }
    next = now.edited(edits);
  }
  return next;
}

function mend(sketch: Sketch, load: CallExpression, { delay, isFor1x = false }: Mending): Edit[] {
  const { success, failure } = callbacksOf(sketch, load);
  const store = storeOf(sketch, load);
  const stored =
    store && (success ?? failure)
      ? effectsOf(sketch, [store], { callbacks: false }).writes
      : new Set<string>();
  const edits: Edit[] = [];

  if (failure && isUsed(sketch, load)) {
    if (overlap(stored, callbackEffects(sketch, failure).writes)) {
      decline(
        `The failure callback at ${sketch.place(failure)} sets the variable that its load sets, which p5 2.x would undo.`,
      );
    }
    // On 1.x the sketch went on with an empty picture.
    const empty = `${sketch.text(load.callee).replace(/loadImage$/, 'createImage')}(1, 1)`;
    if (calledName(load) === 'loadImage') edits.push(...returning(sketch, failure, empty));
  }
  if (success) {
    const effects = callbackEffects(sketch, success);
    const isUntraced = !functionsOf(sketch, success).length;
    const isDelayed = delay && (isUntraced || delay.isNeeded(sketch, load, effects));
    const seesStore = conflict(effects, { mentions: stored, writes: stored });
    const afterwards =
      !isDelayed && !failure && store && callAfterwards(sketch, load, store, success, seesStore);
    if (afterwards) {
      // With the callback gone, this load comes round again for its signature.
      sketch.marked.push(load);
      return afterwards;
    }
    if (delay && (isDelayed || seesStore)) {
      edits.push(prepend(sketch, success, `${delay.name}(`), append(sketch, success, ')'));
    } else if (seesStore) {
      decline(
        `The callback at ${sketch.place(success)} uses the variable that its load sets, and would run before that.`,
      );
    } else if (isUsed(sketch, load)) edits.push(...returning(sketch, success));
  }
  return [...edits, ...signatureEdits(sketch, load, isFor1x)].filter(
    ({ start, end, text }) => text || start < end,
  );
}

function callbackEffects(sketch: Sketch, callback: Node): Effects {
  const functions = functionsOf(sketch, callback);
  return effectsOf(
    sketch,
    functions.flatMap((fn) => [fn, fn.body]),
  );
}

/** The statement in which the load's result goes somewhere. */
function storeOf(sketch: Sketch, load: Node): Node | undefined {
  const holder = sketch.ancestors(load).find((node) => /Statement$|Declaration$|Function/.test(node.type));
  if (!holder || !isUsed(sketch, load)) return undefined;
  return isFunction(holder) ? holder.body : holder;
}

/** `img = await loadImage(path); resizeIt(img);` */
function callAfterwards(
  sketch: Sketch,
  load: CallExpression,
  store: Node,
  callback: Node,
  isNeeded: boolean,
): Edit[] | undefined {
  const [awaited, holder] = sketch.ancestors(load);
  const target =
    holder?.type === 'AssignmentExpression'
      ? holder.left
      : holder?.type === 'VariableDeclarator' && holder.id;
  const isSimple =
    target && allNodes(target).every(({ type }) => /^(Identifier|Member|This|Literal)/.test(type));
  const isWhole =
    holder && sketch.parent(holder) === store && statementsOf(sketch.parent(store)).includes(store);
  if (awaited?.type !== 'AwaitExpression' || !isSimple || !isWhole || load.arguments.at(-1) !== callback) {
    return undefined;
  }

  let lines: string[];
  if (nameOf(callback)) {
    const functions = functionsOf(sketch, callback);
    if (!functions.length) return undefined;
    const wait = functions.some((fn) => fn.async) ? 'await ' : '';
    const argument = functions.some((fn) => fn.params.length) ? sketch.text(target) : '';
    lines = [`${wait}${sketch.text(callback)}(${argument})${styleAt(sketch, load).semi}`];
  } else if (isNeeded && isFunction(callback)) {
    const usesOwnNames = allNodes(callback.body).some((node) => {
      const binding = sketch.binding(node);
      const block = typeof binding === 'object' && binding.scope.block;
      return block === callback || block === callback.body;
    });
    if (usesOwnNames || returnsOf(callback).length || usesOwnThis(callback)) return undefined;
    lines = bodyLines(sketch, callback);
  } else return undefined;
  const previous = load.arguments.at(-2) as Node;
  return [
    splice(sketch, load, sketch.end(previous), sketch.end(load) - 1, ''),
    insertAfter(sketch, store, lines),
  ];
}

/** Makes a callback return `value`, or else its own argument. */
function returning(sketch: Sketch, callback: Node, value?: string): Edit[] {
  const { semi } = styleAt(sketch, callback);
  const wish = value ? 'error' : 'result';
  const fresh = allNodes(callback).map(nameOf).includes(wish) ? sketch.freshName(wish) : wish;
  if (isFunction(callback) && !returnsOf(callback).length) {
    const [param] = callback.params;
    const variable = param && sketch.binding(param);
    const isKept =
      typeof variable === 'object' && !variable.references.some((reference) => reference.isWrite());
    const exit = (name?: string): Edit[] =>
      insertInto(sketch, callback, 'last', [`return ${value ?? name}${semi}`]);
    if (value || isKept) return exit(nameOf(param));
    if (!param) {
      const at = sketch.start(callback) + sketch.text(callback).indexOf('(') + 1;
      return [splice(sketch, callback, at, at, fresh), ...exit(fresh)];
    }
  }
  const functions = functionsOf(sketch, callback);
  const [start, wait] = functions.some((fn) => fn.async) ? ['async ', 'await '] : ['', ''];
  const called = isFunction(callback)
    ? `(${sketch.text(callback)})`
    : sketch.text(callback) + (functions.length ? '' : '?.');
  return [
    replace(
      sketch,
      callback,
      `${start}(${fresh}) => { ${wait}${called}(${fresh}); return ${value ?? fresh}; }`,
    ),
  ];
}
