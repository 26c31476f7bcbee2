// Reads the calls to loaders out of the sketch's own functions, so that a fix can be written with the user's names.
import type { WrittenCall } from '../trace/events.ts';
import type { Loaders } from './loaders.ts';
import { isFunction, sourceText, type PageObject } from './natives.ts';
import { plainValue } from './tripwires.ts';
import { unwrap } from './wrappers.ts';

const START_UP_FUNCTIONS = ['preload', 'setup'];
const MAX_CALLS = 100;
const LOOK_AROUND = 300;
const COMMENTS = /^[ \t]*\/(\/.*|\*[^]*?\*\/)/gm;
const CALL = /(?<![\w$])[\w$]+(?=\()/g;
const BEFORE_CALL =
  /(?:(\b(?:let|const|var)\s+)?([\w$.]+(?:\[[\w$]+\])?)\s*=\s*|([;{}]\s*))?(await\s+)?([\w$]+\.)?$/;
const ARGUMENTS = /^\(((?:[^()]|\([^()]*\))*)\)/;

const codeOf = (holder: object, name: string): string => sourceText(unwrap(plainValue(holder, name)));

export function namesCalledAtStartUp(context: object): string[] {
  return START_UP_FUNCTIONS.flatMap((name) => codeOf(context, name).match(CALL) ?? []);
}

export function readSketchFunctions(
  context: PageObject,
  loaders: Loaders,
): { name: string; calls: WrittenCall[] }[] {
  loaders.wrapCalledIn(context);
  let allCode: string | undefined;
  const isAwaitedSomewhere = (target: string): boolean => {
    allCode ??= Object.keys(context)
      .map((name) => codeOf(context, name))
      .join();
    const name = target.replace(/\[.*/, '').replace(/[$.]/g, '\\$&');
    return new RegExp(
      `(await\\s+|Promise\\.\\w+\\([^)]*)(?<![\\w$])${name}(?![\\w$])|(?<![\\w$])${name}(\\[.*\\])?\\.then\\(`,
    ).test(allCode);
  };

  return START_UP_FUNCTIONS.filter((name) => isFunction(plainValue(context, name))).map((name) => {
    const code = codeOf(context, name).replace(COMMENTS, '');
    const calls = [...code.matchAll(CALL)]
      .filter(({ 0: callee, index }) => index > code.indexOf('(') && loaders.mayLoad(callee))
      .slice(0, MAX_CALLS)
      .map(({ 0: callee, index }): WrittenCall => {
        const [, keyword, target, statement, awaited, owner = ''] =
          BEFORE_CALL.exec(code.slice(Math.max(0, index - LOOK_AROUND), index)) ?? [];
        const args = ARGUMENTS.exec(code.slice(index + callee.length, index + LOOK_AROUND))?.[1] ?? '';
        const later = !awaited && target && isAwaitedSomewhere(target);
        const use = awaited ? 'awaited' : later ? 'later' : statement ? 'dropped' : undefined;
        return { callee: owner + callee, args, target, declares: !!keyword || undefined, use };
      });
    return { name, calls };
  });
}
