// The user's files as their server sends them, and edited copies in their place.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { APIRequestContext, BrowserContext, Route } from 'playwright-core';
import type { SketchFile, SketchFiles } from '../repair/edit.ts';
import { packageFileAt } from '../repair/page/addresses.ts';
import { tagsOf } from '../repair/page/tags.ts';
import { FileText } from './file-text.ts';
import { fetchPackage } from './npm-package.ts';
import { UserError } from './user-error.ts';

const READ_WAIT = 20_000;
const PUBLISHED_HEADERS = {
  'access-control-allow-origin': '*',
  'content-type': 'text/javascript; charset=utf-8',
};

interface Served {
  file: FileText;
  headers: Record<string, string>;
}

export class ServedFiles {
  private readonly served = new Map<string, Served>();
  private legacy: string | undefined;

  constructor(private readonly request: APIRequestContext) {}

  /** The page has to be read first: its scripts inherit its encoding. */
  async read(url: string): Promise<Pick<SketchFile, 'text' | 'encoding'> | undefined> {
    const isPage = !this.served.size;
    const { bytes, headers } = (await this.get(url, isPage).catch(() => undefined)) ?? {};
    if (!bytes || !headers) return undefined;
    // A server may answer for a missing script with its front page.
    if (!isPage && headers['content-type']?.startsWith('text/html')) return undefined;
    const named = knownEncoding(/charset=["']?([\w-]+)/i.exec(headers['content-type'] ?? '')?.[1]);
    // What the server says outranks what the page says of itself.
    const file = new FileText(bytes, isPage && !named, named ?? this.legacy);
    if (isPage) this.legacy = file.encoding;
    delete headers['content-length'];
    delete headers['content-encoding'];
    delete headers['transfer-encoding'];
    this.served.set(url, { file, headers });
    return { text: file.text, encoding: file.encoding };
  }

  /** Gets what the edits have added, so that the page does not wait for npm. Files that were not read here are left alone. */
  async prepare(original: SketchFiles, files: SketchFiles): Promise<Substitutes> {
    const [page] = files;
    const bodies = new Map<string, { body: Buffer; headers?: Record<string, string> }>();
    for (const { url, path: name, text } of files) {
      const served = this.served.get(url);
      if (!served) continue;
      const body = served.file.withText(text);
      if (!body) throw new UserError(`The edit cannot be written in the encoding of ${name}.`);
      bodies.set(url, {
        body,
        headers: url === page.url || url.startsWith('file:') ? served.headers : undefined,
      });
    }
    const had = new Set(tagsOf(original[0]).map(({ url }) => url));
    for (const { url } of tagsOf(page)) {
      // A script of the user's that has got a tag comes from their server.
      if (!had.has(url) && packageFileAt(url)) bodies.set(url, await this.published(url, page.url));
    }

    const edited = files.filter(({ text }, at) => text !== original[at]?.text);
    const asked = new Set<string>();
    const answer = async (route: Route): Promise<void> => {
      const url = route.request().url();
      const { body, headers } = bodies.get(url) ?? {};
      if (!body || route.request().method() !== 'GET') return route.fallback();
      asked.add(url);
      // The server is asked all the same, so that a script comes with its headers and no sooner than before.
      await route.fulfill(headers ? { headers, body } : { response: await route.fetch(), body });
    };
    return {
      // A page may close while a request is being handled.
      install: async (context) =>
        void (await context.route('**/*', (route) =>
          answer(route).catch(() => route.abort().catch(() => {})),
        )),
      unasked: () => edited.filter(({ url }) => !asked.has(url)),
    };
  }

  private async get(
    url: string,
    isPage: boolean,
  ): Promise<{ bytes: Buffer; headers: Served['headers'] } | undefined> {
    if (url.startsWith('file:')) {
      return {
        bytes: readFileSync(new URL(url)),
        headers: { 'content-type': isPage ? 'text/html' : 'text/javascript' },
      };
    }
    const response = await this.request.get(url, { timeout: READ_WAIT });
    return response.ok() ? { bytes: await response.body(), headers: response.headers() } : undefined;
  }

  private async published(
    url: string,
    pageUrl: string,
  ): Promise<{ body: Buffer; headers: Record<string, string> }> {
    const wanted = packageFileAt(url);
    if (!wanted) throw new UserError(`${url} is not the address of a published file.`);
    let headers = PUBLISHED_HEADERS;
    // The page's own server may only look like a CDN.
    if (new URL(url).origin === new URL(pageUrl).origin) {
      const response = await this.request.head(url, { timeout: 3 * READ_WAIT }).catch(() => undefined);
      const type = response?.headers()['content-type'] ?? headers['content-type'];
      if (!response?.ok() || type.startsWith('text/html')) {
        throw new UserError(`The page's server does not have ${new URL(url).pathname}.`);
      }
      headers = { ...headers, 'content-type': type };
    }
    const folder = await fetchPackage(wanted.package, wanted.version, [wanted.file]);
    return { body: readFileSync(path.join(folder, wanted.file)), headers };
  }
}

export interface Substitutes {
  install(context: BrowserContext): Promise<void>;
  /** The edited files that the page has not asked for. */
  unasked(): SketchFile[];
}

function knownEncoding(label: string | undefined): string | undefined {
  try {
    return label && new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}
