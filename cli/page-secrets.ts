// The secrets in a page's own files and in its requests, so that they can be masked where nothing marks them.
import type { Page } from 'playwright-core';
import { secretsIn } from '../trace/secrets/mask.ts';

/** A larger file is a library, whose strings are no secrets of the user's. */
const LARGEST_FILE = 200_000;
const MAX_FILES = 200;
const SETTINGS = /(config|secret|key|env|setting|credential|auth|token)[^/?]*\.(json|txt)(\?|$)/i;

/** The set grows as the page runs. */
export function watchSecrets(page: Page): Set<string> {
  const secrets = new Set<string>();
  const note = (text: string, isCode: boolean): void => {
    for (const secret of secretsIn(text, isCode)) secrets.add(secret);
  };
  page.on('request', (request) => {
    if (request.url().startsWith('http')) note(request.url(), false);
    if (/^(fetch|xhr)$/.test(request.resourceType())) note(JSON.stringify(request.headers()), false);
  });
  let files = 0;
  page.on('response', (response) => {
    const isCode = /^(document|script)$/.test(response.request().resourceType());
    const isLarge = Number(response.headers()['content-length']) > LARGEST_FILE;
    if (!(isCode || SETTINGS.test(response.url())) || isLarge || ++files > MAX_FILES) return;
    response.text().then(
      (text) => text.length <= LARGEST_FILE && note(text, isCode),
      () => {},
    );
  });
  return secrets;
}
