// Whether a sketch could do without a library.
import { distinct } from '../../trace/collections.ts';
import type { KnownLibrary } from '../../trace/names/name-table.ts';
import { firstFew } from '../../trace/words/wording.ts';
import { sketchNames } from '../sketch-names.ts';
import type { Library, SketchPage } from './context.ts';

/** Besides the language's own. A name that is missing here only keeps a library on the page. */
const BROWSER_NAME =
  /^(window|self|document|location|navigator|screen|history|(local|session)Storage|alert|confirm|prompt|(inner|outer)(Width|Height)|devicePixelRatio|(request|cancel)AnimationFrame|(add|remove)EventListener|dispatchEvent|Image|Audio|\w*Event|HTML\w*Element|arguments|p5)$/;

/** As a sketch would write them: `loadSound`, `Tone`, and `Oscillator` for `p5.Oscillator`. */
function namesOf({ known, file, addons }: Library): string[] {
  const paths = [
    ...(known ? [...known.functions, ...known.values] : []),
    ...(file?.globals ?? []),
    ...addons.flatMap(({ adds }) => adds.map(({ path }) => path)),
  ].map((path) => path.replace(/^(p5\.prototype|p5|window)\./, ''));
  const roots = new Set(paths.filter((path) => !path.includes('.')));
  // A member of its own class is out of reach without the class. One that it gives p5's classes is not.
  return paths.flatMap((path) => {
    const parts = path.split('.');
    return parts.length > 1 && roots.has(parts[0] ?? '') ? [] : (parts.at(-1) ?? []);
  });
}

/** Why the library has to stay, as a sentence. */
export function needFor(sketch: SketchPage, library: Library): string | undefined {
  const { title, known, file } = library;
  const { borrowed, mentioned } = sketchNames(sketch.files);
  const ofP5 = sketch.p5Names();
  const others = sketch.libraries.filter((other) => other !== library);

  // A library may offer to run a stage, which the sketch defines and does not use.
  const isUsed = (name: string): boolean => mentioned.has(name) && !ofP5.has(name) && name !== 'preload';
  const used = distinct(namesOf(library)).filter(isUsed);
  if (used.length) return `The sketch uses ${firstFew(used, 3)} of ${title}.`;
  const user = others.find((other) => known && other.known?.needs.includes(known.name));
  if (user) return `${user.title} needs ${title}.`;
  if (known || file?.script?.state === 'fulfilled') return undefined;

  // It did not get as far as to show its names, so any name without an owner may be one of them.
  const owned = new Set([...ofP5, ...others.flatMap(namesOf)]);
  const hasOwner = (name: string): boolean =>
    owned.has(name) ||
    (name.includes('.') ? !name.startsWith('p5.') : name in globalThis || BROWSER_NAME.test(name));
  const strays = [...borrowed].filter((name) => !hasOwner(name));
  return strays.length ? `The sketch uses ${firstFew(strays, 3)}, which may be from ${title}.` : undefined;
}

/** What the sketch uses of one release of a library, and would not find in the other. */
export function namesLost(sketch: SketchPage, from: KnownLibrary | undefined, to: KnownLibrary): string[] {
  const { borrowed, methods } = sketchNames(sketch.files);
  const all = ({ functions, values }: KnownLibrary): string[] => [...functions, ...values];
  const lastOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);
  const kept = new Set(all(to));
  // Whose method a call means is not known, so it counts only if nothing else has one of that name.
  const elsewhere = new Set([...kept, ...sketch.p5Names()].map(lastOf));
  const isOnlyHere = (method: string): boolean =>
    !elsewhere.has(method) &&
    ![[], '', new Map(), Promise.resolve()].some((value) => method in Object(value));
  return distinct(
    (from ? all(from) : []).flatMap((name) => {
      if (!name.includes('.prototype.')) return borrowed.has(name) && !kept.has(name) ? name : [];
      return methods.has(lastOf(name)) && isOnlyHere(lastOf(name)) ? lastOf(name) : [];
    }),
  );
}

/** A recorder, a polyfill or a counter of visits does its job though the sketch never names it. */
export function worksUnasked(library: Library): boolean {
  return (
    !namesOf(library).length ||
    (!library.known && !library.addons.length) ||
    library.addons.some(
      ({ hooks, overrides }) =>
        hooks.some(({ stage }) => stage !== 'remove' && !(library.known && stage === 'init')) ||
        (!library.known && overrides.length > 0),
    )
  );
}
