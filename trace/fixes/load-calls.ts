// Rewrites of a sketch's loading, in the user's own calls, paths and variables.
import type { WrittenCall } from '../events.ts';
import { fileName } from '../file-names.ts';
import type { Span } from '../model.ts';
import type { SpanIndex } from '../start-up/span-index.ts';
import { quoted } from './snippets.ts';

const MAX_LINES = 12;
const PLAIN_NAME = /^[\w$.]+(\[[\w$]+\])?$/;
const UNSAFE = /[\p{Cc}\u2028\u2029<]/u;

const functionOf = ({ callee }: WrittenCall): string => callee.slice(callee.lastIndexOf('.') + 1);

/** The calls in the text of the stage that a load was started in, to the same function. */
export function similarCalls(index: SpanIndex, load: Span): WrittenCall[] {
  const stage = index.span(load.parent)?.name;
  const calls = index.sketchOf(load)?.functions.find(({ name }) => name === stage)?.calls ?? [];
  return calls.filter((call) => functionOf(call) === load.name);
}

/** The call whose text names the load's file. */
export function literalCall(index: SpanIndex, load: Span): WrittenCall | undefined {
  const { detail } = load;
  if (detail === undefined) return undefined;
  const calls = similarCalls(index, load);
  const quotes = (path: string): string[] => ["'", '"', '`'].map((quote) => quote + path + quote);
  return (
    calls.find(({ args }) => quotes(detail).some((literal) => args.includes(literal))) ??
    calls.find(({ args }) => args.includes(fileName(detail)))
  );
}

/** The call that started a load, if its text tells. */
export function writtenCall(index: SpanIndex, load: Span): WrittenCall | undefined {
  const unnamed = similarCalls(index, load).filter(({ args }) => !/^\s*(['"])[^'"]*\1\s*(,|$)/.test(args));
  return literalCall(index, load) ?? (unnamed.length === 1 ? unnamed[0] : undefined);
}

/** The call as it is written where that is known, else with the path that it was given. */
export function callFor(index: SpanIndex, load: Span, written: WrittenCall | undefined): WrittenCall {
  const instance = index.sketchOf(load)?.mode === 'instance';
  const callee = similarCalls(index, load)[0]?.callee ?? `${instance ? 'p.' : ''}${load.name}`;
  return written ?? { callee, args: load.detail === undefined ? '' : quoted(load.detail) };
}

function expression({ callee, args }: WrittenCall): string {
  const oneLine = args.replace(/\s*\n\s*/g, ' ').trim();
  return `${PLAIN_NAME.test(callee) ? callee : 'load'}(${UNSAFE.test(oneLine) ? '/* … */' : oneLine})`;
}

function targetOf({ target }: WrittenCall): string | undefined {
  return target !== undefined && PLAIN_NAME.test(target) ? target : undefined;
}

/** `cat = await loadImage('cat.png');` */
export function statement(call: WrittenCall, awaited: boolean): string {
  const target = targetOf(call);
  const assignment = target ? `${call.declares ? 'let ' : ''}${target} = ` : '';
  return `${assignment}${awaited ? 'await ' : ''}${expression(call)};`;
}

function capped(lines: string[]): string[] {
  const more = lines.length - MAX_LINES;
  return more > 0 ? [...lines.slice(0, MAX_LINES), `// and ${more} more`] : lines;
}

/** One `Promise.all` in place of the calls. */
export function together(calls: WrittenCall[]): string[] {
  const targets = calls.slice(0, MAX_LINES).map(targetOf);
  const declared = calls.flatMap((call) => (call.declares ? (targetOf(call) ?? []) : []));
  const declaresAll = declared.length === calls.length;
  const assignment = targets.some(Boolean) ? `[${targets.join(', ')}] = ` : 'const loaded = ';
  return [
    ...(declared.length && !declaresAll ? [`let ${declared.join(', ')};`] : []),
    `${declaresAll ? 'let ' : ''}${assignment}await Promise.all([`,
    ...capped(calls.map((call) => `${expression(call)},`)).map((line) => `  ${line}`),
    ']);',
  ];
}

/** A function of the sketch around the lines, in the form that the calls' mode needs. */
export function inFunction(name: string, isAsync: boolean, calls: WrittenCall[], lines: string[]): string {
  const owner = /^([\w$]+)\./.exec(calls[0]?.callee ?? '')?.[1];
  const prefix = isAsync ? 'async ' : '';
  const [head, tail] = owner
    ? [`${owner}.${name} = ${prefix}() => {`, '};']
    : [`${prefix}function ${name}() {`, '}'];
  return [head, ...lines.map((line) => `  ${line}`), tail].join('\n');
}

export function statements(calls: WrittenCall[], awaited: boolean): string[] {
  return capped(calls.map((call) => statement(call, awaited)));
}
