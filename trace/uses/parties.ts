// Those who can use one another: the sketch, the addons, and the libraries that know nothing of p5.
import { groupBy } from '../collections.ts';
import { libraryName } from '../files/file-names.ts';
import { filesOf, type PageFile } from '../files/page-files.ts';
import { cachedWhileDrawing } from '../fold/cached-while-drawing.ts';
import type { Addon } from '../model.ts';

export interface Party {
  /** An addon's is its own id. */
  id: string;
  kind: 'sketch' | 'addon' | 'library';
  name: string;
  document: string;
  addon?: Addon;
  /** The files that are its alone. The sketch has the page, and whatever else the user wrote. */
  files: PageFile[];
}

export const partiesOf = cachedWhileDrawing((model): Party[] =>
  model.documents.flatMap(({ id: document, sketchFile }) => {
    const addons = model.addons.filter((addon) => addon.document === document && !addon.core);
    const sketches = model.sketches.filter((sketch) => sketch.document === document);
    const sketchUrls = new Set([sketchFile, ...sketches.map(({ source }) => source?.url)]);
    const files = filesOf(model, document).filter(({ role }) => role !== 'p5');
    const homes = new Map(addons.map((addon) => [addon, homeOf(addon, files)]));
    const addonsByUrl = groupBy(addons, (addon) => homes.get(addon));
    const isSketchs = ({ role, url, script }: PageFile): boolean =>
      role !== 'library' && (!script || role === 'bundle' || sketchUrls.has(url) || !addonsByUrl.has(url));

    const sketch: Party = {
      id: `${document}:sketch`,
      kind: 'sketch',
      name: 'sketch',
      document,
      files: files.filter(isSketchs),
    };
    const others = new Map(files.flatMap((file) => (isSketchs(file) ? [] : [[file.url, file] as const])));
    const libraries = [...others.values()].filter(({ url }) => !addonsByUrl.has(url));
    const hasP5 = model.runtimes.some((runtime) => runtime.document === document);
    if (!hasP5 && !addons.length) return [];
    return [
      ...libraries.map((file): Party => ({
        id: `${file.script?.id} library`,
        kind: 'library',
        name: nameOfLibrary(file),
        document,
        files: [file],
      })),
      ...addons.map((addon): Party => {
        const file = others.get(homes.get(addon) ?? '');
        // What an addon registers from inside itself is part of it.
        const outermost = addonsByUrl.get(file?.url)?.filter(({ parent }) => !parent);
        const isAlone = file && outermost?.length === 1 && outermost[0] === addon;
        return {
          id: addon.id,
          kind: 'addon',
          name: addon.name,
          document,
          addon,
          files: isAlone ? [file] : [],
        };
      }),
      sketch,
    ];
  }),
);

/** A development build runs its modules through `eval`, under addresses that no tag has. */
function homeOf({ source, registeredAt }: Addon, files: PageFile[]): string | undefined {
  if (!source || /^(https?|blob|file):/.test(source.url) || files.some(({ url }) => url === source.url)) {
    return source?.url;
  }
  const wasRunning = ({ role, script }: PageFile): boolean =>
    role === 'library' &&
    (script?.timing?.began ?? script?.start ?? Infinity) <= registeredAt &&
    registeredAt <= (script?.end ?? Infinity);
  return files.findLast(wasRunning)?.url ?? source.url;
}

/** A file that is only called `index` or `+esm` goes by its package. */
function nameOfLibrary({ script, url }: PageFile): string {
  const path = script?.detail ?? url;
  const name = libraryName(path);
  return (/^(index|main|bundle|\+esm)\b/.test(name) && /\/([\w.-]+)@[^/]+\//.exec(path)?.[1]) || name;
}
