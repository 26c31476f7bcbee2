// What is known of the files beside a page: in the web editor all of them, in a folder those that may matter.
import * as v from 'valibot';
import { distinct, groupBy } from '../collections.ts';
import { missingNameIn } from '../failures/missing-name.ts';
import type { FileFacts } from '../log/file-facts.ts';
import type { Model, PageDocument } from '../model.ts';
import { decoded, withoutQuery } from './file-names.ts';
import { filesOf } from './page-files.ts';
import type { WantedFile } from './wanted-files.ts';

export const MAX_UNLOADED = 20;
export const MAX_MISSING = 20;

/** What a host that can look into the page's folder is asked. It answers with the addresses of files that exist. */
export interface FileQuery {
  page: string;
  /** The addresses that were asked for in vain. */
  missing: string[];
  /** Whether the scripts beside the page are wanted too. */
  scripts: boolean;
}

export type FindFiles = (query: FileQuery) => Promise<string[] | undefined> | string[] | undefined;

const address = v.pipe(v.string(), v.url());
const queryText = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ page: address, missing: v.array(address), scripts: v.boolean() }),
);

/** Nothing if it is not one. */
export function readFileQuery(json: unknown): FileQuery | undefined {
  const { success, output } = v.safeParse(queryText, json);
  return success ? output : undefined;
}

/** From the page's folder. */
export function pathOf(url: string, pageUrl: string): string {
  const parts = (address: string): string[] => withoutQuery(address).split('/');
  const [folder, file] = [parts(pageUrl).slice(0, -1), parts(url)];
  let shared = 0;
  while (shared < Math.min(folder.length, file.length - 1) && folder[shared] === file[shared]) shared++;
  const path = [...folder.slice(shared).map(() => '..'), ...file.slice(shared)].join('/') || 'index.html';
  return decoded(path);
}

/** Nothing for a page that lacks nothing, or whose files are all known. */
export function fileQueryOf(model: Model, document: PageDocument): FileQuery | undefined {
  if (document.editor || !/^(https?|file):/.test(document.url)) return undefined;
  const spans = model.spans.filter((span) => span.document === document.id);
  const troubled = new Set(
    spans.flatMap(({ id, parent, state, status = 0 }) =>
      state === 'rejected' || status >= 400 ? [id, parent] : [],
    ),
  );
  const failed = spans.filter(({ id, kind }) => troubled.has(id) && /^(script|load|request)$/.test(kind));
  // A loop that fails a hundred times must not crowd out the line after it.
  const byLine = groupBy(failed, ({ kind, source, detail }) =>
    kind === 'script' ? detail : `${source?.url}:${source?.line}`,
  );
  const missing = distinct(
    [...[...byLine.values()].flatMap((same) => same.slice(0, 1)), ...failed].flatMap(({ detail }) => {
      const url = detail && URL.canParse(detail, document.url) ? new URL(detail, document.url) : undefined;
      return url?.origin === new URL(document.url).origin ? withoutQuery(url.href) : [];
    }),
  ).slice(0, MAX_MISSING);
  const scripts = lacksCode(model, document);
  return missing.length || scripts ? { page: withoutQuery(document.url), missing, scripts } : undefined;
}

/** Scripts that no tag loads. They are worth reading only if the page lacks a name, or a sketch. */
export function unloadedScripts(model: Model): WantedFile[] {
  return model.documents.flatMap((document) =>
    (lacksCode(model, document) ? notLoaded(model, document) : [])
      .slice(0, MAX_UNLOADED)
      .map((url): WantedFile => ({ document: document.id, url, kind: 'classic', whole: true, names: [] })),
  );
}

function lacksCode(model: Model, document: PageDocument): boolean {
  const isHere = (part: { document: string }): boolean => part.document === document.id;
  const lacksName = model.throws.some((thrown) => isHere(thrown) && missingNameIn(thrown.reason));
  return (
    lacksName || (document.loadedAt !== undefined && !document.sketchFile && !model.sketches.some(isHere))
  );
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
