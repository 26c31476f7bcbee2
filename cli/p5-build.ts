// `--p5`: another build of p5, in place of the one that a page's script tag asks for.
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import type { Page, Route } from 'playwright-core';
import { isP5Address } from '../repair/page/tags.ts';
import { fetchPackage, NPM_VERSION } from './npm-package.ts';
import { UserError } from './user-error.ts';

const CHECKED_TAG = /<script\b[^>]*\bintegrity\b[^>]*>/gi;

export interface P5Build {
  /** As the user wrote it. */
  label: string;
  plain: string;
  minified: string;
}

export async function findP5Build(label: string): Promise<P5Build> {
  if (statSync(label, { throwIfNoEntry: false })?.isFile()) return { label, plain: label, minified: label };
  const version = label.replace(/^(p5@|v(?=\d))/, '');
  if (!NPM_VERSION.test(version)) {
    throw new UserError(`--p5 takes a version, such as 1.11.13, or a p5 file. There is no file at ${label}.`);
  }
  const folder = await fetchPackage('p5', version, ['lib/p5.js', 'lib/p5.min.js']);
  return { label, plain: path.join(folder, 'lib/p5.js'), minified: path.join(folder, 'lib/p5.min.js') };
}

/** The result says whether the page has asked for p5 since. */
export async function swapP5(page: Page, build: P5Build): Promise<() => boolean> {
  let swapped = false;
  const handle = async (route: Route): Promise<void> => {
    const [type, url] = [route.request().resourceType(), route.request().url()];
    if (type === 'document' && route.request().method() === 'GET') return dropIntegrity(route);
    if (type !== 'script' || !isP5Address(url)) return route.continue();
    swapped = true;
    await route.fulfill({
      body: readFileSync(/\.min\.js/.test(url) ? build.minified : build.plain),
      contentType: 'text/javascript; charset=utf-8',
      headers: { 'access-control-allow-origin': '*' },
    });
  };
  // A page may close while a request is being handled.
  await page.route('**/*', (route) => handle(route).catch(() => route.continue().catch(() => {})));
  return () => swapped;
}

/** A tag copied from a CDN carries the hash of its own build, and the browser would refuse any other. */
async function dropIntegrity(route: Route): Promise<void> {
  const response = await route.fetch({ maxRedirects: 0 });
  // Byte for byte, whatever the page's encoding.
  const html = (await response.body()).toString('latin1');
  const changed = html.replace(CHECKED_TAG, (tag) =>
    isP5Address(/\bsrc\s*=\s*["']?([^"'\s>]+)/i.exec(tag)?.[1] ?? '')
      ? tag.replace(/\bintegrity\b/i, 'data-hash')
      : tag,
  );
  return changed === html
    ? route.continue()
    : route.fulfill({ response, body: Buffer.from(changed, 'latin1') });
}
