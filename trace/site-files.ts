// What is known of the files beside a page: in the web editor all of them, in a folder those that may matter.
import { missingNameIn } from './failures/missing-name.ts';
import { withoutQuery } from './file-names.ts';
import type { FileFacts } from './file-facts.ts';
import type { Model, PageDocument } from './model.ts';
import { filesOf } from './page-files.ts';
import type { WantedFile } from './wanted-files.ts';

const MAX_UNLOADED = 20;

/** From the page's folder. */
export function pathOf(url: string, pageUrl: string): string {
  const parts = (address: string): string[] => withoutQuery(address).split('/');
  const [folder, file] = [parts(pageUrl).slice(0, -1), parts(url)];
  let shared = 0;
  while (shared < Math.min(folder.length, file.length - 1) && folder[shared] === file[shared]) shared++;
  const path = [...folder.slice(shared).map(() => '..'), ...file.slice(shared)].join('/') || 'index.html';
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** Scripts that no tag loads. They are worth reading only if the page lacks a name, or a sketch. */
export function unloadedScripts(model: Model): WantedFile[] {
  return model.documents.flatMap((document) => {
    const isHere = (part: { document: string }): boolean => part.document === document.id;
    const lacksName = model.throws.some((thrown) => isHere(thrown) && missingNameIn(thrown.reason));
    const lacksSketch =
      document.loadedAt !== undefined && !document.sketchFile && !model.sketches.some(isHere);
    return (lacksName || lacksSketch ? notLoaded(model, document) : [])
      .slice(0, MAX_UNLOADED)
      .map((url): WantedFile => ({ document: document.id, url, kind: 'classic', whole: true, names: [] }));
  });
}

/** The one script without a tag that makes one of these names. Of two, neither is known to be the one. */
export function unloadedScriptWith(
  model: Model,
  document: PageDocument,
  names: string[],
): FileFacts | undefined {
  const unloaded = notLoaded(model, document);
  const [only, second] = document.files.filter(
    ({ url, syntaxError, declarations }) =>
      unloaded.includes(url) &&
      !syntaxError &&
      declarations.some(({ name, scope }) => scope === 'global' && names.includes(name)),
  );
  return second ? undefined : only;
}

function notLoaded(model: Model, { id, siteFiles = [] }: PageDocument): string[] {
  const loaded = new Set(filesOf(model, id).map(({ url }) => withoutQuery(url)));
  return siteFiles.filter((url) => /(?<!\.min)\.js$/.test(url) && !loaded.has(url));
}
