// p5 looks for its stages on the window. A module's functions are not there, nor a const, nor a nested function.
import type { Node } from 'estree';
import type { Edit } from '../edit.ts';
import { decline } from './decline.ts';
import type { Sketch, Unit } from './reading/sketch.ts';
import { EVENT_FUNCTION, isSketchFunction, stagesNamed, statementAround } from './reading/stages.ts';
import { allNodes, isFunction, nameOf, statementsOf, type Fn } from './reading/syntax.ts';
import { listed, type Rewrite } from './rewrite.ts';
import { insertAfter, insertBefore } from './writing/statements.ts';
import { splice, styleAt } from './writing/text.ts';

interface Hidden {
  name: string;
  fn: Fn;
  statement: Node;
  /** `window`, or the instance that it is written for. */
  owner: string;
}

export function exposeStages(sketch: Sketch, url: string, line: number): Rewrite {
  const [top] = sketch.nodesAt(url, line);
  const hidden = top ? hiddenIn(sketch, sketch.unit(top)) : [];
  if (!hidden.length) decline('No function that p5 should call is hidden from it there.');
  const twice = hidden.find((one) =>
    hidden.some((other) => other !== one && other.name === one.name && other.owner === one.owner),
  );
  if (twice) decline(`There are two functions named ${twice.name}(), and p5 can call only one.`);

  const edits: Edit[] = [];
  const blocks = new Map<Node | undefined, Hidden[]>();
  for (const stage of hidden) {
    const declaration = asDeclaration(sketch, stage);
    const block = sketch.parent(stage.statement);
    if (declaration) edits.push(...declaration);
    else blocks.set(block, [...(blocks.get(block) ?? []), stage]);
  }
  for (const [block, stages] of blocks) {
    const last = (stages.at(-1) as Hidden).statement;
    const lines = stages.map(({ owner, name }) => `${owner}.${name} = ${name}${styleAt(sketch, last).semi}`);
    // What follows a return would never run.
    const exit = statementsOf(block).find(
      (next) => next.type === 'ReturnStatement' && sketch.start(next) < sketch.start(last),
    );
    edits.push(exit ? insertBefore(sketch, exit, lines) : insertAfter(sketch, last, ['', ...lines]));
  }
  return {
    sketch: sketch.edited(edits),
    step: `Make ${listed(hidden.map(({ name }) => `${name}()`))} visible to p5.`,
  };
}

function hiddenIn(sketch: Sketch, unit: Unit): Hidden[] {
  return allNodes(unit.script.program).flatMap((node): Hidden[] => {
    const [id, fn] =
      node.type === 'FunctionDeclaration'
        ? [node.id, node]
        : node.type === 'VariableDeclarator'
          ? [node.id, node.init]
          : [];
    const name = nameOf(id) ?? '';
    if (
      !id ||
      !fn ||
      !isFunction(fn) ||
      !(/^(preload|setup|draw)$/.test(name) || EVENT_FUNCTION.test(name))
    ) {
      return [];
    }
    const statement = statementAround(sketch, node);
    const isLexical = statement.type === 'VariableDeclaration' && statement.kind !== 'var';
    if (typeof sketch.binding(id) === 'string' && !isLexical) return [];

    const around = sketch.ancestors(node).filter(isFunction);
    const [instance] = around.find((outer) => isSketchFunction(sketch, outer))?.params ?? [];
    const owner = instance ? sketch.binding(instance) : 'window';
    const isTaken = stagesNamed(sketch, name).some((stage) => stage.owner === owner && stage.key !== id);
    // A nested function that the user's code passes on or calls is that code's own helper.
    const isHelper =
      around.length > 0 && name !== 'setup' && sketch.mentionsOf(sketch.binding(id)).length > 1;
    return isTaken || isHelper ? [] : [{ name, fn, statement, owner: nameOf(instance) ?? 'window' }];
  });
}

/** `const setup = () => {` becomes `function setup() {`. */
function asDeclaration(sketch: Sketch, { name, fn, statement }: Hidden): Edit[] | undefined {
  const isGlobal = sketch.parent(statement)?.type === 'Program' && !sketch.unit(fn).script.isModule;
  const isAlone = statement.type === 'VariableDeclaration' && statement.declarations.length === 1;
  if (!isGlobal || !isAlone || fn.body.type !== 'BlockStatement' || ('id' in fn && fn.id)) return undefined;
  const head = `${fn.async ? 'async ' : ''}function ${name}(${fn.params.map(sketch.text).join(', ')}) `;
  return [
    splice(sketch, fn, sketch.start(statement), sketch.start(fn.body), head),
    splice(sketch, fn, sketch.end(fn.body), sketch.end(statement), ''),
  ];
}
