// The page and its scripts: whose each one is, and what is known of it.
import { cached, groupBy } from '../collections.ts';
import type { FileFacts } from '../log/file-facts.ts';
import type { Addon, Model, PageDocument, Span } from '../model.ts';
import { libraryAt } from '../names/look-up.ts';
import type { KnownLibrary } from '../names/name-table.ts';
import { SCRIPT_NOT_LOADED } from '../protocol.ts';
import { indexOf } from '../start-up/span-index.ts';
import { isNamedLikeABundle, isP5File, LIBRARY_PATH, PACKAGE_PATH } from './bundle-names.ts';
import { fileName, withoutQuery } from './file-names.ts';

const ADDON_FILE = /^p5(\.|play)/i;
const SKETCH_FILE = /sketch|main|script|test|demo/i;
const LARGEST_HELPER = 150_000;

export interface PageFile {
  document: string;
  url: string;
  /** `sketch.js`, `index.html` */
  name: string;
  /** `own` is the user's to change. A `bundle` is built from the user's code, and may hold p5 too. */
  role: 'own' | 'p5' | 'library' | 'bundle';
  /** What a source map has told. A `script` has its modules listed after it, and of a `name` there is no text. */
  built?: 'script' | 'module' | 'name';
  /** From another site. */
  foreign: boolean;
  /** Absent for the page, which stands for its inline scripts. */
  script?: Span;
  /** The first addon that came from it. */
  addon?: Addon;
  /** Which library it is, if the table of names is loaded and knows it. */
  library?: KnownLibrary;
  /** What it put on the window as it ran. */
  globals: string[];
  facts?: FileFacts;
}

type Listed = Pick<PageFile, 'built'> & { script: Span };

const withoutFragment = (url: string): string => url.replace(/#.*/s, '');

export const didNotArrive = ({ reason }: Span): boolean =>
  reason === SCRIPT_NOT_LOADED || /^The server answered \d+\.$/.test(reason ?? '');

/** Of a script that counts as not arrived: a module fails with any of its imports. */
export const lacksAnImport = ({ module, status }: Span): boolean =>
  Boolean(module) && (status === 200 || status === 304);

/** Each document's page comes first, then its scripts in the order of their tags. */
export const pageFiles = cached((model: Model): PageFile[] =>
  model.documents.flatMap((document) => {
    const scripts = indexOf(model)
      .ofPage(document.id)
      .filter(({ kind, detail }) => kind === 'script' && detail);
    const firstTags = [...groupBy(scripts, ({ source }) => source?.url).values()].flatMap((same) =>
      same.slice(0, 1),
    );
    return [
      describe(model, document, withoutFragment(document.url)),
      ...withModules(document, firstTags).map(({ script, built }) =>
        describe(model, document, withoutFragment(script.source?.url ?? ''), script, built),
      ),
    ];
  }),
);

/** A module has no span of its own, so it is given one that is like that of its bundle, and has run with no fault. */
function withModules({ id: document, build }: PageDocument, scripts: Span[]): Listed[] {
  const files = new Map(scripts.map((script) => [script.source?.url, [{ script } as Listed]]));
  const listed = new Set<string>();
  for (const { url: home, modules } of build?.scripts ?? []) {
    const inScript = files.get(home) ?? [];
    const [own] = inScript;
    const { id = `${document}:${home}`, start = 0, module: isModule } = own?.script ?? {};
    if (own && modules.length) own.built = 'script';
    for (const { url, kind } of modules) {
      const built = kind ? 'module' : 'name';
      if (own && url === home) own.built = built;
      if (files.has(url) || listed.has(url)) continue;
      listed.add(url);
      const [source, module] = [{ document, url, path: url }, isModule ?? kind !== 'classic'];
      const span = { id, document, name: fileName(url), detail: url, source, start, end: start, module };
      inScript.push({ script: { ...span, kind: 'script', state: 'fulfilled' }, built });
    }
    files.set(home, inScript);
  }
  return [...files.values()].flat();
}

export function filesOf(model: Model, document: string): PageFile[] {
  return pageFiles(model).filter((file) => file.document === document);
}

const foundFiles = cached<Model, Map<string, PageFile>>(() => new Map());

/** Also for code that no tag or import has brought, such as an extension's. */
export function fileAt(
  model: Model,
  place: { document: string; url: string } | undefined,
): PageFile | undefined {
  const document = model.documents.find(({ id }) => id === place?.document);
  if (!place || !document) return undefined;
  const url = withoutFragment(place.url);
  const key = `${document.id} ${url}`;
  const file =
    pageFiles(model).find((listed) => listed.document === document.id && listed.url === url) ??
    foundFiles(model).get(key) ??
    describe(model, document, url);
  foundFiles(model).set(key, file);
  return file;
}

/** `sketch.js:12` */
export const lineIn = ({ name }: PageFile, line: number): string => `${name}:${line}`;

/** As people call it: the addon's or library's name, else the file's. */
export function titleOf({ role, addon, library, name }: PageFile): string {
  return role === 'p5' ? 'p5' : role === 'library' ? (addon?.name ?? library?.name ?? name) : name;
}

function describe(
  model: Model,
  document: PageDocument,
  url: string,
  script?: Span,
  built?: PageFile['built'],
): PageFile {
  const isPage = url === withoutFragment(document.url);
  const path = script?.detail ?? url;
  const from = ({ source }: { source?: { document: string; url: string } }): boolean =>
    source?.document === document.id && source.url === url;
  const facts = document.files.find((file) => file.url === url);
  const globals = document.globals.flatMap((made) => (made.url === url ? made.names : []));
  const addon = model.addons.find((candidate) => !candidate.core && from(candidate));
  const library = script && model.names && libraryAt(model.names, path, globals);
  // A page that is made in memory has no site for another to differ from.
  const foreign =
    originOf(url) !== originOf(document.url) && (script !== undefined || !document.url.startsWith('about:'));

  const holdsSketch = document.sketchFile === url || model.sketches.some(from);
  const isNamedP5 = isP5File(path);
  const hasP5 = model.runtimes.some(from) || model.addons.some((part) => part.core && from(part));
  const looksPublished =
    foreign ||
    PACKAGE_PATH.test(path) ||
    LIBRARY_PATH.test(withoutQuery(path)) ||
    facts?.published ||
    (script?.size ?? 0) > LARGEST_HELPER;
  // A small file that extends p5 without a name like an addon's may well be the user's own.
  const isAddon =
    addon?.hooks.length || (ADDON_FILE.test(fileName(path)) && !SKETCH_FILE.test(fileName(path)));

  let role: PageFile['role'] = 'own';
  // In a bundle, no line outside p5's file says `new p5`.
  const startsItself = model.sketches.some(
    (sketch) => sketch.document === document.id && sketch.mode === 'instance' && !sketch.source,
  );
  const isBundle = !isNamedP5 && !PACKAGE_PATH.test(path) && (script?.module || holdsSketch || startsItself);
  const isMinified = facts?.published ?? (script?.size ?? 0) > LARGEST_HELPER;
  const isChunk = !foreign && !built && (addon?.bundled ?? (isMinified && isNamedLikeABundle(path)));
  if (built === 'script') role = 'bundle';
  else if (!isPage && (isNamedP5 || hasP5)) role = isBundle ? 'bundle' : 'p5';
  else if (isChunk) role = 'bundle';
  // What is built and comes from no package is the user's, whatever it does to p5.
  else if (built) role = PACKAGE_PATH.test(path) || facts?.published ? 'library' : 'own';
  else if (!isPage && !holdsSketch && (looksPublished || isAddon || library)) role = 'library';

  const name = !isPage || /\.html?$/i.test(withoutQuery(url)) ? fileName(path) : 'index.html';
  return { document: document.id, url, name, role, built, foreign, script, addon, library, globals, facts };
}

function originOf(url: string): string | undefined {
  return URL.canParse(url) ? new URL(url).origin : undefined;
}
