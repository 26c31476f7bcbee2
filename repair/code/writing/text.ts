// Edits at nodes, in the style of the file that they are in.
import type { Node } from 'estree';
import type { Edit } from '../../edit.ts';
import { remembered } from '../reading/remember.ts';
import type { Sketch, Unit } from '../reading/sketch.ts';
import { allNodes, nameOf, statementsOf, stringOf } from '../reading/syntax.ts';

export interface Style {
  eol: string;
  /** One step of indentation. */
  step: string;
  quote: string;
  /** A semicolon, or nothing. */
  semi: string;
}

export const styleAt = (sketch: Sketch, node: Node): Style => styleOf(sketch, sketch.unit(node));

const styleOf = remembered((sketch: Sketch, { file, script }: Unit): Style => {
  const nodes = allNodes(script.program);
  const statements = nodes
    .flatMap(statementsOf)
    .filter(({ type }) => /^(Expression|Return|Variable)/.test(type));
  const inner = nodes.flatMap((block) => {
    const [first] = block.type === 'BlockStatement' ? block.body : [];
    return (first && indentOf(sketch, first).slice(indentOf(sketch, block).length)) || [];
  });
  const string = nodes.find((candidate) => stringOf(candidate) !== undefined);
  return {
    eol: file.text.includes('\r\n') ? '\r\n' : '\n',
    step: inner[0] ?? '  ',
    quote: string ? sketch.text(string).charAt(0) : "'",
    semi:
      statements.filter((next) => sketch.text(next).endsWith(';')).length * 2 < statements.length ? '' : ';',
  };
});

export const fileText = (sketch: Sketch, node: Node): string => sketch.unit(node).file.text;

/** What stands on the node's first line before it. */
export function textBefore(sketch: Sketch, node: Node): string {
  const [text, start] = [fileText(sketch, node), sketch.start(node)];
  return text.slice(text.lastIndexOf('\n', start) + 1, start).replace(/^\uFEFF/, '');
}

export const indentOf = (sketch: Sketch, node: Node): string =>
  /^[ \t]*/.exec(textBefore(sketch, node))?.[0] ?? '';

export const startsLine = (sketch: Sketch, node: Node): boolean => !textBefore(sketch, node).trim();

/** Where the node ends, with the comment that follows it on its line. */
export function endWithComment(sketch: Sketch, node: Node): number {
  const rest = sketch.unit(node).script.text.slice(sketch.end(node) - sketch.unit(node).offset);
  return (
    sketch.end(node) + (/^[ \t]*(\/\/.*|\/\*((?!\*\/).)*\*\/(?=[ \t]*\r?\n))/.exec(rest)?.[0].length ?? 0)
  );
}

/** `near` is any node of the file. */
export const splice = (sketch: Sketch, near: Node, start: number, end: number, text: string): Edit => ({
  url: sketch.unit(near).file.url,
  start,
  end,
  text,
});

export const replace = (sketch: Sketch, node: Node, text: string): Edit =>
  splice(sketch, node, sketch.start(node), sketch.end(node), text);

export const prepend = (sketch: Sketch, node: Node, text: string): Edit =>
  splice(sketch, node, sketch.start(node), sketch.start(node), text);

export const append = (sketch: Sketch, node: Node, text: string): Edit =>
  splice(sketch, node, sketch.end(node), sketch.end(node), text);

/** Gives variables another name. With `keys`, a shorthand property changes its name too. */
export function rename(sketch: Sketch, names: readonly Node[], to: string, { keys = false } = {}): Edit[] {
  return names.flatMap((node) => {
    const parent = sketch.parent(node);
    if (parent?.type !== 'Property' || !parent.shorthand) return [replace(sketch, node, to)];
    if (parent.value !== node) return [];
    return [replace(sketch, node, keys ? to : `${nameOf(node)}: ${to}`)];
  });
}

/** Without a semicolon before it, a statement that begins with a bracket would continue the line above. */
export function guardBefore(sketch: Sketch, statement: Node): string {
  const siblings = statementsOf(sketch.parent(statement));
  const previous = siblings[siblings.indexOf(statement) - 1];
  return previous && isOpenEnded(sketch, previous) ? ';' : '';
}

export function isOpenEnded(sketch: Sketch, statement: Node): boolean {
  const text = sketch.text(statement);
  const endsWithBlock = text.endsWith('}') && !/^(Expression|Variable|Return|Export)/.test(statement.type);
  return !text.endsWith(';') && !endsWithBlock;
}
