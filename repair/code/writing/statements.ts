// Adding, taking away and moving whole statements. Code is passed about as lines with no indentation of their own.
import type { Node } from 'estree';
import type { Edit } from '../../edit.ts';
import { decline } from '../decline.ts';
import type { Sketch } from '../reading/sketch.ts';
import type { Stage } from '../reading/stages.ts';
import { allNodes, statementsOf, type Fn } from '../reading/syntax.ts';
import {
  append,
  endWithComment,
  fileText,
  indentOf,
  isOpenEnded,
  prepend,
  splice,
  startsLine,
  styleAt,
  textBefore,
} from './text.ts';

export const hasLongString = (sketch: Sketch, node: Node): boolean =>
  allNodes(node).some(
    (inner) => /^(TemplateElement|Literal)$/.test(inner.type) && sketch.text(inner).includes('\n'),
  );

/** Text that stood at the indentation of `node`. The lines of a string stay as they are, so they count as one. */
export function linesOf(sketch: Sketch, node: Node, text: string): string[] {
  if (hasLongString(sketch, node)) return [text];
  const indent = indentOf(sketch, node);
  return text
    .split(/\r?\n/)
    .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line.trimStart()));
}

/** The statement, with the comment at its end, and a semicolon if the file has them. */
export function copyOf(sketch: Sketch, statement: Node, text = sketch.text(statement)): string[] {
  const semi = isOpenEnded(sketch, statement) && !text.endsWith(';') ? styleAt(sketch, statement).semi : '';
  const comment = fileText(sketch, statement).slice(sketch.end(statement), endWithComment(sketch, statement));
  return linesOf(sketch, statement, text + semi + comment);
}

/** What a function's body holds, comments included. */
export function bodyLines(sketch: Sketch, { body }: Fn): string[] {
  if (body.type !== 'BlockStatement') {
    return linesOf(sketch, body, sketch.text(body) + styleAt(sketch, body).semi);
  }
  const text = sketch.text(body).slice(1, -1).trim();
  const last = body.body.at(-1);
  const semi =
    last && text.endsWith(sketch.text(last)) && isOpenEnded(sketch, last) ? styleAt(sketch, body).semi : '';
  return text ? linesOf(sketch, body.body[0] ?? body, text + semi) : [];
}

function indented(sketch: Sketch, near: Node, lines: readonly string[], indent: string): string {
  const { eol } = styleAt(sketch, near);
  return lines.map((line) => eol + (line && indent + line)).join('');
}

const fitsOneLine = (lines: readonly string[]): boolean => lines.length === 1 && !lines[0]?.includes('//');
const closed = (line = ''): string => (/[;}]$/.test(line) ? line : `${line};`);

export function insertAfter(sketch: Sketch, statement: Node, lines: readonly string[]): Edit {
  const [text, at] = [fileText(sketch, statement), endWithComment(sketch, statement)];
  const block = sketch.parent(statement) as Node;
  const endsLine = /^[ \t]*(\r?\n|$)/.test(text.slice(at));
  if (!endsLine && fitsOneLine(lines)) {
    return append(sketch, statement, `${isOpenEnded(sketch, statement) ? ';' : ''} ${closed(lines[0])}`);
  }
  const isInLine = block.type !== 'Program' && !startsLine(sketch, statement);
  const { eol, step } = styleAt(sketch, statement);
  const indent = indentOf(sketch, statement) + (isInLine ? step : '');
  const rest = endsLine ? '' : eol + indentOf(sketch, statement);
  return splice(sketch, statement, at, at, indented(sketch, statement, lines, indent) + rest);
}

export function insertBefore(sketch: Sketch, statement: Node, lines: readonly string[]): Edit {
  const { eol } = styleAt(sketch, statement);
  const text = indented(sketch, statement, [...lines, '_'], indentOf(sketch, statement));
  const at = startWithComments(sketch, statement);
  return splice(sketch, statement, at, at, text.slice(eol.length, -1).trimStart());
}

/** Where the statement starts, with the comment lines right above it. */
export function startWithComments(sketch: Sketch, statement: Node): number {
  const siblings = statementsOf(sketch.parent(statement));
  const previous = siblings[siblings.indexOf(statement) - 1];
  if (!previous || !startsLine(sketch, statement)) return sketch.start(statement);
  const gap = fileText(sketch, statement).slice(endWithComment(sketch, previous), sketch.start(statement));
  const comments = /(?<=\n[ \t]*)(\/\/.*\r?\n[ \t]*)+$/.exec(gap)?.[0] ?? '';
  return sketch.start(statement) - comments.length;
}

/** Puts lines first or last in a function. An arrow function's expression becomes a block. */
export function insertInto(
  sketch: Sketch,
  fn: Fn,
  where: 'first' | 'last',
  lines: readonly string[],
): Edit[] {
  const { body } = fn;
  const { eol, step, semi } = styleAt(sketch, fn);
  const outer = indentOf(sketch, fn);
  const block = (inner: readonly string[]): string => indented(sketch, fn, inner, outer + step) + eol + outer;
  if (body.type !== 'BlockStatement') {
    const arrow = fileText(sketch, fn).lastIndexOf('=>', sketch.start(body)) + 2;
    const [above, below] = where === 'first' ? [lines, []] : [[], lines];
    const gap = fileText(sketch, fn).slice(arrow, sketch.start(body)).trimStart();
    const opening = ` {${indented(sketch, fn, above, outer + step)}${eol}${outer}${step}${gap}`;
    return [
      splice(sketch, fn, arrow, sketch.start(body), opening),
      append(sketch, fn, `${semi}${block(below)}}`),
    ];
  }
  const [start, end] = [sketch.start(body) + 1, sketch.end(body) - 1];
  const inside = fileText(sketch, fn).slice(start, end);
  const [first, last] = [body.body[0], body.body.at(-1)];
  if (!first || !last) {
    return [splice(sketch, fn, start + inside.trimEnd().length, end, block(lines))];
  }
  if (!inside.includes('\n') && !fitsOneLine(lines)) {
    const [above, below] = where === 'first' ? [lines, []] : [[], lines];
    return [
      splice(
        sketch,
        fn,
        start,
        end - inside.trimStart().length,
        indented(sketch, fn, above, outer + step) + eol + outer + step,
      ),
      splice(sketch, fn, start + inside.trimEnd().length, end, block(below)),
    ];
  }
  if (where === 'last') return [insertAfter(sketch, last, lines)];
  if ('directive' in first) return [insertAfter(sketch, first, lines)];
  if (!startsLine(sketch, first)) {
    return [
      fitsOneLine(lines)
        ? prepend(sketch, first, `${closed(lines[0])} `)
        : insertBefore(sketch, first, lines),
    ];
  }
  const at = start + (/^[ \t]*\/\/.*/.exec(inside)?.[0].length ?? 0);
  const guard = !semi && /^[[(`]/.test(sketch.text(first)) ? [prepend(sketch, first, ';')] : [];
  return [splice(sketch, fn, at, at, indented(sketch, fn, lines, indentOf(sketch, first))), ...guard];
}

/** Takes the statement away, with the comment at its end, and its line if nothing else is on it. */
export function remove(sketch: Sketch, statement: Node, start = sketch.start(statement)): Edit {
  const [text, end] = [fileText(sketch, statement), endWithComment(sketch, statement)];
  const [after = ''] = /^[ \t]*(\r?\n)?/.exec(text.slice(end)) ?? [];
  if (!after.includes('\n')) return splice(sketch, statement, start, end + after.length, '');
  if (!startsLine(sketch, statement)) return splice(sketch, statement, start, end, '');
  const from = start - textBefore(sketch, statement).length;
  // Two empty lines would meet.
  const isBelowGap = /(^|\n[ \t]*\r?\n)$/.test(text.slice(0, from));
  const [gap = ''] = (isBelowGap && /^[ \t]*\r?\n/.exec(text.slice(end + after.length))) || [];
  return splice(sketch, statement, from, end + after.length + gap.length, '');
}

/** A new stage, written as the sketch writes the one that it has. */
export function newStage(
  sketch: Sketch,
  like: Stage | Node,
  name: string,
  lines: readonly string[],
  isAsync = false,
): string[] {
  const [near, prefix] = 'fn' in like ? [like.statement, like.prefix] : [like, ''];
  if (!statementsOf(sketch.parent(near)).length) decline(`There is no safe place for a new ${name}().`);
  const { step, semi } = styleAt(sketch, near);
  const body = lines.map((line) => line && step + line);
  const start = isAsync ? 'async ' : '';
  const isArrow = 'fn' in like && like.fn.type === 'ArrowFunctionExpression';
  const isGlobalScope = sketch.parent(near)?.type === 'Program' && !sketch.unit(near).script.isModule;
  if (!prefix && isGlobalScope) return [`${start}function ${name}() {`, ...body, '}'];
  return [
    `${prefix || 'window.'}${name} = ${start}${isArrow ? '() =>' : 'function ()'} {`,
    ...body,
    `}${semi}`,
  ];
}
