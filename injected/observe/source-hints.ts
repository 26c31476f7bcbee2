// What a function's text says about the names that it uses. A hint only chooses what to watch, or explains a hook
// that never got to run.
import { sourceText, type PageFunction } from '../natives.ts';

const NAME = '([A-Za-z_$][\\w$]*)';
const GLOBAL_OBJECT = '(?<![\\w$.])(?:window|globalThis|self)\\??\\.';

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
      onThis: names('\\bthis\\??\\.'),
    };
    cache.set(code, hints);
  }
  return hints;
}

/** How each use of a name in the text begins, in order. Only a `bare` one can throw a ReferenceError. */
export function usesOf(code: PageFunction, name: string): ('property' | 'typeof' | 'bare')[] {
  const pattern = `(\\.|\\btypeof\\s+)?(?<![\\w$])${name.replace(/[^\w]/g, '\\$&')}(?![\\w$])`;
  return [...hintsOf(code).text.matchAll(new RegExp(pattern, 'g'))].map(([, lead]) =>
    lead === '.' ? 'property' : lead ? 'typeof' : 'bare',
  );
}
