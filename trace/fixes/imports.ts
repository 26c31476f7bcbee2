// Advice for a page whose code is put in order by imports and calls, and not by script tags.
import { describeSource, fileName } from '../file-names.ts';
import type { Addon, Model, Source } from '../model.ts';
import { fileAt } from '../page-files.ts';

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
export function howToMap({ documents }: Model, source: Source | undefined): string {
  const { build } = documents.find(({ id }) => id === source?.document) ?? {};
  const problem = build?.scripts.find(({ url }) => url === source?.url)?.problem;
  return problem
    ? `Your own names and lines are not shown, because the source map of ${fileName(source?.path ?? '')} ${MAP_PROBLEMS[problem]}.`
    : 'To see your own names and lines, build with source maps (in Vite, build.sourcemap: true).';
}

/** The change to the user's code that has `first` register before `second`. Nothing where tags decide. */
export function swapLines(model: Model, first: Addon, second: Addon): string | undefined {
  if (!first.stack || !second.stack || first.registeredAt < second.registeredAt) return undefined;
  if (isUnmapped(first) || isUnmapped(second)) {
    const lines = first.mechanisms.includes('registerAddon') ? 'registerAddon lines' : 'calls';
    return `Have ${first.name} register before ${second.name}: swap the two ${lines} that register them or, if they register themselves, their two imports. ${howToMap(model, first.source)}`;
  }

  const [ofFirst = [], ofSecond = []] = [first, second].map(({ stack = [] }) =>
    stack.filter((frame) => fileAt(model, frame)?.role !== 'p5').reverse(),
  );
  const depth = ofFirst.findIndex(
    ({ url, line }, at) => url !== ofSecond[at]?.url || line !== ofSecond[at].line,
  );
  const [late, early, shared] = [ofFirst[depth], ofSecond[depth], ofFirst[depth - 1] ?? ofFirst.at(depth)];
  const isUsers = (place: Source | undefined): boolean => fileAt(model, place)?.role === 'own';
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
  return late && early && swapImports(model, [first, late], [second, early]);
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
