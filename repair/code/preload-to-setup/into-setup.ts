// Makes setup() do the work of preload(), which by now awaits its loads.
import type { Node } from 'estree';
import type { Edit } from '../../edit.ts';
import { makeAsync } from '../awaiting/await-marked.ts';
import { runsOf } from '../reading/calls.ts';
import type { Sketch } from '../reading/sketch.ts';
import { namesOfStage, stageOf, type Stage } from '../reading/stages.ts';
import { allNodes, isFunction, nameOf, returnsOf, usesOwnThis } from '../reading/syntax.ts';
import {
  bodyLines,
  hasLongString,
  insertAfter,
  insertInto,
  newStage,
  remove,
} from '../writing/statements.ts';
import { fileText, rename, styleAt } from '../writing/text.ts';

/** A longer body reads better in a function of its own. */
const MOST_LINES_MOVED = 15;

/** `after` is what has to run between the loads and the rest of setup(). */
export function intoSetup(sketch: Sketch, preload: Stage, after: string[]): Edit[] {
  const setup = stageOf(sketch, 'setup', preload.owner);
  const renamed = (stage: Stage, to: string): Edit[] =>
    rename(sketch, namesOfStage(sketch, stage), to, { keys: true });
  const { semi } = styleAt(sketch, (setup ?? preload).fn);
  const name = sketch.freshName('loadAssets');
  const prefix = preload.owner === 'window' ? '' : preload.prefix;
  const loading = [`${preload.fn.async ? 'await ' : ''}${prefix}${name}()${semi}`, ...after];
  const isAsync = Boolean(preload.fn.async) || after.length > 0;

  if (!setup) {
    if (!after.length) return renamed(preload, 'setup');
    return [
      ...renamed(preload, name),
      insertAfter(sketch, preload.statement, ['', ...newStage(sketch, preload, 'setup', loading, true)]),
    ];
  }
  const ownCall = runsOf(sketch, preload.fn).find(({ call }) => sketch.functionAround(call) === setup.fn);
  if (ownCall && !after.length) return renamed(preload, name);

  // A sketch that starts again by calling setup() must not load again.
  if (isCalled(sketch, setup)) {
    const start = sketch.freshName('startSketch');
    const lines = [...loading, `${setup.fn.async ? 'await ' : ''}${prefix}${start}()${semi}`];
    const created = newStage(sketch, setup, 'setup', lines, isAsync || setup.fn.async);
    return [
      ...renamed(preload, name),
      ...renamed(setup, start),
      insertAfter(sketch, setup.statement, ['', ...created]),
    ];
  }
  const asyncEdits = isAsync ? makeAsync(sketch, setup.fn) : [];
  if (!canMoveBody(sketch, preload, setup)) {
    return [...renamed(preload, name), ...asyncEdits, ...insertInto(sketch, setup.fn, 'first', loading)];
  }
  const lines = [...bodyLines(sketch, preload.fn), ...after];
  if (lines.length > 2 && bodyLines(sketch, setup.fn).length) lines.push('');
  return [
    remove(sketch, preload.statement),
    ...asyncEdits,
    ...(lines.length ? insertInto(sketch, setup.fn, 'first', lines) : []),
  ];
}

const isCalled = (sketch: Sketch, stage: Stage): boolean =>
  namesOfStage(sketch, stage).some((name) => {
    const [parent, outer] = sketch.ancestors(name);
    return (parent?.type === 'MemberExpression' ? outer : parent)?.type === 'CallExpression';
  });

function canMoveBody(sketch: Sketch, preload: Stage, setup: Stage): boolean {
  const { fn, statement } = preload;
  const isAlone = (stage: Stage): boolean =>
    sketch.isInside(stage.fn, stage.statement) &&
    sketch.ancestors(stage.fn).indexOf(stage.statement) < 2 &&
    !(stage.statement.type === 'VariableDeclaration' && stage.statement.declarations.length > 1);
  const around = fileText(sketch, fn);
  const hasComment =
    /(\/\/.*|\*\/)\r?\n[ \t]*$/.test(around.slice(0, sketch.start(statement))) ||
    /^[ \t]*\/[/*]/.test(around.slice(sketch.end(statement)));
  const isStrict = [fn, setup.fn].some(({ body }) => /^\{\s*['"]use strict/.test(sketch.text(body)));
  return (
    sketch.parent(statement) === sketch.parent(setup.statement) &&
    isAlone(preload) &&
    isAlone(setup) &&
    namesOfStage(sketch, preload).length === 1 &&
    !(
      hasComment ||
      isStrict ||
      fn.params.length ||
      returnsOf(fn).length ||
      usesOwnThis(fn) ||
      hasLongString(sketch, fn)
    ) &&
    bodyLines(sketch, fn).length <= MOST_LINES_MOVED &&
    !hides(sketch, fn, setup.fn) &&
    !hides(sketch, setup.fn, fn)
  );
}

/** Whether a variable of the whole of one function has a name that the other uses for something else. */
function hides(sketch: Sketch, fn: Node, other: Node): boolean {
  const blockOf = (node: Node): unknown => {
    const binding = sketch.binding(node);
    return typeof binding === 'object' ? binding.scope.block : undefined;
  };
  const declared = allNodes(fn)
    .filter((node) => sketch.isDeclaration(node) && blockOf(node) === fn)
    .map(nameOf);
  return allNodes(other).some((node) => {
    if (!sketch.binding(node) || !declared.includes(nameOf(node))) return false;
    const block = blockOf(node) as Node | undefined;
    return !block || !sketch.isInside(block, other) || (isFunction(other) && block === other);
  });
}
