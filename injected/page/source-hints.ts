// What a function's text says about the names that it uses. A hint only chooses what to watch, or explains a hook
// that never got to run.
import { sourceText, type PageFunction } from './natives.ts';

const NAME = '([A-Za-z_$][\\w$]*)';
const GLOBAL_OBJECT = '(?<![\\w$.])(?:window|globalThis|self)\\??\\.';
// What follows a name in `const { name, other } = this`.
const REST_OF_PATTERN = /^[\w$\s,:]*\}\s*=\s*(this|window|globalThis|self)\b/;
const MAX_PATTERN_LENGTH = 200;

export interface SourceHints {
  text: string;
  /** `x.name = …`, `x.name ??= …` and `x.name ||= …` */
  assigned: Set<string>;
  /** `window.name = …` */
  assignedGlobals: Set<string>;
  /** `window.name` and `typeof name`, neither of which throws if there is no such global. */
  probedGlobals: Set<string>;
  /** `this.name` */
  onThis: Set<string>;
  /** `name(…)` */
  called: Set<string>;
}

const cache = new WeakMap<PageFunction, SourceHints>();

export function hintsOf(code: PageFunction): SourceHints {
  let hints = cache.get(code);
  if (!hints) {
    const text = sourceText(code);
    const names = (before: string, after: string = ''): Set<string> =>
      new Set([...text.matchAll(new RegExp(before + NAME + after, 'g'))].map(([, name]) => name ?? ''));
    const assignment = '\\s*(?:\\?\\?|\\|\\|)?=(?![=>])';
    hints = {
      text,
      assigned: names('\\.', assignment),
      assignedGlobals: names(GLOBAL_OBJECT, assignment),
      probedGlobals: names(`(?:${GLOBAL_OBJECT}|\\btypeof\\s+)`),
      called: names('(?<![\\w$])', '\\('),
      onThis: names('\\bthis\\??\\.'),
    };
    cache.set(code, hints);
  }
  return hints;
}

export type Use = 'property' | 'typeof' | 'quoted' | 'bare';

/** The uses of a name in the text, in order. Only a `bare` one can throw a ReferenceError. */
export function usesOf(code: PageFunction, name: string): Use[] {
  const { text } = hintsOf(code);
  const pattern = `(\\.|['"\`]|\\btypeof\\s+)?(?<![\\w$])${name.replace(/[^\w]/g, '\\$&')}(?![\\w$])`;
  return [...text.matchAll(new RegExp(pattern, 'g'))].map(({ 0: use, 1: lead, index }) => {
    if (lead) return lead === '.' ? 'property' : lead.startsWith('typeof') ? 'typeof' : 'quoted';
    return REST_OF_PATTERN.test(text.slice(index + use.length, index + MAX_PATTERN_LENGTH))
      ? 'property'
      : 'bare';
  });
}

/** The names in `'name' in object`, as far as the first nested function, which may not run until much later. */
export function testedWithIn(code: PageFunction, objects: string): string[] {
  const { text } = hintsOf(code);
  const [ownBody = ''] = text.slice(text.indexOf('{')).split(/\bfunction\b|=>/, 1);
  return [...ownBody.matchAll(new RegExp(`['"]${NAME}['"]\\s*in\\s+(?:${objects})\\b(?!\\.)`, 'g'))].map(
    ([, name]) => name ?? '',
  );
}
