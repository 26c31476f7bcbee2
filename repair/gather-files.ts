// Which document holds the sketch, and the user's own files in it.
import { distinct } from '../trace/collections.ts';
import { withoutQuery } from '../trace/files/file-names.ts';
import { filesOf } from '../trace/files/page-files.ts';
import { MAX_UNLOADED, pathOf } from '../trace/files/site-files.ts';
import type { Model, PageDocument } from '../trace/model.ts';
import { P5_ADDRESS } from '../trace/protocol.ts';
import { startUpsOf } from '../trace/start-up/start-up.ts';
import type { Declined, SketchFile, SketchFiles } from './edit.ts';
import { tagsOf, withoutFragment } from './page/tags.ts';

const PUBLISHED = /\/(node_modules|npm|libraries|vendor)\/|[.-]min\.js|@\d/i;

/** Gives nothing for a file that cannot be had. */
export type ReadFile = (url: string) => Promise<string | Pick<SketchFile, 'text' | 'encoding'> | undefined>;

/** Of several documents, the one in which something has gone wrong. */
export function sketchDocument(model: Model): PageDocument | undefined {
  const troubled = [
    ...startUpsOf(model).filter(({ state }) => state !== 'done'),
    ...model.throws,
    ...model.spans.filter(({ state }) => state === 'rejected'),
    ...model.addons.filter(({ core }) => !core),
    ...model.sketches,
  ][0];
  return model.documents.find(({ id }) => id === troubled?.document) ?? model.documents[0];
}

/** `pageUrl` is for a page without p5, of which nothing is recorded. */
export async function gatherFiles(
  model: Model,
  read: ReadFile,
  pageUrl?: string,
): Promise<SketchFiles | Declined> {
  const document = sketchDocument(model);
  const url = withoutFragment(document?.url ?? pageUrl ?? '');
  const fileAt = async (address: string): Promise<SketchFile | undefined> => {
    const content = await read(address);
    if (content === undefined) return undefined;
    return {
      url: address,
      path: pathOf(address, url),
      ...(typeof content === 'string' ? { text: content } : content),
    };
  };
  if (!/^(https?|file):/.test(url)) {
    return {
      declined: 'The sketch is in a frame that the page has put together, so it has no files to edit.',
    };
  }
  const page = await fileAt(url);
  if (!page) {
    return {
      declined: document?.editor
        ? 'The web editor sends its files only at Play. Press Play, and try again.'
        : `The page at ${url} could not be read.`,
    };
  }

  const recorded = filesOf(model, document?.id ?? '');
  const isOwn = (address: string): boolean => {
    if (address === url || !URL.canParse(address) || new URL(address).origin !== new URL(url).origin) {
      return false;
    }
    const role = recorded.find((file) => file.url === address)?.role;
    return role ? role === 'own' : !PUBLISHED.test(address) && !P5_ADDRESS.test(address);
  };
  const addresses = distinct([...tagsOf(page), ...recorded].map((script) => script.url)).filter(isOwn);
  // An edit may bring in a script that has not run, and that has a fault of its own.
  const unloaded = (document?.siteFiles ?? [])
    .filter((address) => /\.m?js$/.test(address) && isOwn(address))
    .filter((address) => !addresses.map(withoutQuery).includes(address))
    .slice(0, MAX_UNLOADED);
  const scripts = (await Promise.all([...addresses, ...unloaded].map(fileAt))).flatMap((script) =>
    script && unloaded.includes(script.url) ? { ...script, unloaded: true } : (script ?? []),
  );
  return [page, ...scripts];
}
