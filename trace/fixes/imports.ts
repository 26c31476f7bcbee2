// Advice for a page whose code is put in order by imports and calls, and not by script tags.
import { describeSource, fileName } from '../files/file-names.ts';
import { fileAt, type PageFile } from '../files/page-files.ts';
import type { Addon, Model, Source } from '../model.ts';
import type { KnownLibrary } from '../names/name-table.ts';

const MAP_PROBLEMS = {
  missing: 'could not be had from the server',
  'too-large': 'is too large to read',
  invalid: 'is damaged',
};

/** The page has no script tag for p5, so there is none to put another beside. */
export function importsP5(model: Model, document: string | undefined): boolean {
  const file = fileAt(model, model.runtimes.find((runtime) => runtime.document === document)?.source);
  if (!file) return false;
  const isPage = model.documents.some(({ url }) => url.startsWith(file.url));
  return file.role === 'bundle' || Boolean(file.built ?? file.script?.module ?? (!file.script && !isPage));
}

/** Its place is one in a bundle, which says nothing to the user. */
export const isUnmapped = ({ bundled, source }: Addon): boolean => Boolean(bundled) && !source?.ran;

/** How to get the user's own names in place of those of a bundle. */
export function howToMap({ documents }: Model, bundle: PageFile): string {
  const { build } = documents.find(({ id }) => id === bundle.document) ?? {};
  const problem = build?.scripts.find(({ url }) => url === bundle.url)?.problem;
  return problem
    ? `Your own names and lines are not shown, because the source map of ${bundle.name} ${MAP_PROBLEMS[problem]}.`
    : 'To see your own names and lines, build with source maps (in Vite, build.sourcemap: true).';
}

/** The change to the user's code that has `first` register before `second`. Nothing where tags decide. */
export function swapLines(model: Model, first: Addon, second: Addon): string | undefined {
  if (!first.stack || !second.stack || first.registeredAt < second.registeredAt) return undefined;
  const lines = first.mechanisms.includes('registerAddon') ? 'registerAddon lines' : 'calls';
  const eitherWay = `Have ${first.name} register before ${second.name}: swap the two ${lines} that register them or, if they register themselves, their two imports.`;
  if (isUnmapped(first) || isUnmapped(second)) return eitherWay;

  const [ofFirst = [], ofSecond = []] = [first, second].map(({ stack = [] }) =>
    stack.filter((frame) => fileAt(model, frame)?.role !== 'p5').reverse(),
  );
  const depth = ofFirst.findIndex(
    ({ url, line }, at) => url !== ofSecond[at]?.url || line !== ofSecond[at].line,
  );
  const [late, early, shared] = [ofFirst[depth], ofSecond[depth], ofFirst[depth - 1] ?? ofFirst.at(depth)];
  const isUsers = (place: Source | undefined): boolean => fileAt(model, place)?.role === 'own';
  // A minifier puts a function's body in the place of its only call, which leaves no trace of that call.
  const [lateHome, earlyHome] = [late, early].map((place) => place && functionAround(model, place));
  if (first.bundled && depth === 0 && lateHome && earlyHome && lateHome !== earlyHome) {
    return `Swap the two lines that call them: ${lateHome} has to be called before ${earlyHome}.`;
  }
  if (late?.url === early?.url && late && early && !isPartOf(first, late) && !isPartOf(second, early)) {
    return isUsers(late)
      ? `In ${fileName(late.path)}, move line ${early.line}, which registers ${second.name}, below line ${late.line}, which registers ${first.name}.`
      : undefined;
  }
  if (depth !== 0) {
    return shared && isUsers(shared)
      ? `${describeSource(shared)} registers both: put ${first.name} before ${second.name} in what it goes through.`
      : undefined;
  }
  if (!late || !early) return undefined;
  const isKnown = (place: Source): boolean =>
    !first.bundled || (isUsers(place) && functionAround(model, place) === undefined);
  return isKnown(late) && isKnown(early) ? swapImports(model, [first, late], [second, early]) : eitherWay;
}

/** The name of the outermost function that holds the line. It is empty for one without a name. */
function functionAround(model: Model, place: Source): string | undefined {
  const { line = 0 } = place;
  const { functions = [], assignments = [], uses = [] } = fileAt(model, place)?.facts ?? {};
  const isOnLine = (fact: { line: number }): boolean => fact.line === line;
  // A function that begins on the line is most likely the hook that the line adds.
  const named = functions.find((range) => range.line < line && line <= range.endLine);
  const onLine = [...assignments.filter(isOnLine), ...uses.filter(({ lines }) => lines.includes(line))];
  return (
    named?.name ?? (onLine.length && onLine.every(({ within }) => within !== undefined) ? '' : undefined)
  );
}

/** In place of its script tag. */
export function importLibrary({ package: name, file, extendsP5 }: KnownLibrary): string {
  if (!extendsP5) return `Install it with npm install ${name}, and import it where it is used.`;
  // The old p5.sound comes in p5's package.
  const [install, path] =
    name === 'p5' ? ['', `p5/${file}`] : [`Install it with npm install ${name}. `, name];
  return `${install}It looks for a global p5, so write window.p5 = p5; await import('${path}'); above the line that starts the sketch.`;
}

/** The line is one inside the function that was given to registerAddon, so moving it changes no order. */
function isPartOf({ mechanisms, stack = [] }: Addon, line: Source): boolean {
  return mechanisms.includes('registerAddon') && stack.length > 1 && stack[0] === line;
}

function swapImports(model: Model, [first, late]: [Addon, Source], [second, early]: [Addon, Source]): string {
  const title = (addon: Addon, { url, path }: Source): string =>
    url === addon.source?.url && fileAt(model, addon.source)?.role !== 'own' ? addon.name : fileName(path);
  const isEntry =
    late.url !== first.source?.url ||
    [...model.sketches, ...model.runtimes].some(({ source }) => source?.url === late.url);
  return isEntry
    ? `${describeSource(late)} registers ${first.name}, and runs only after that file's imports. Move it into a file of its own, with the imports that it needs, and import that file above ${title(second, early)}.`
    : `Swap the two lines that ${importsP5(model, first.document) || first.bundled ? 'import' : 'import or load'} them: ${title(first, late)} has to come above ${title(second, early)}.`;
}
