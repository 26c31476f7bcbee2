// Each bundler spells the sources in its maps in a way of its own. This gives them addresses beside the page.
import { withoutQuery } from '../../../trace/files/file-names.ts';

// webpack://name/./src/a.js, webpack-internal:///./src/a.js, turbopack:///[project]/src/a.js
const BUNDLER_SCHEME = /^(?!https?:|file:)[a-z][\w+-]+:\/\/(?:@[^/]+\/)?[^/]*\/(?:\[project\]\/)?/i;
// webpack's runtime, a Rollup plugin's virtual module, esbuild's namespaces and stubs, Parcel's helpers.
const NO_FILE = /^(\.\.?\/)*(webpack\/|\(webpack\)|external |ignored\||\0|<|\(disabled\)|[\w-]{2,}:(?!\/\/))/;
const OUTSIDE_THE_PROJECT = /^(\.\.?\/)+|^file:\/+|^[a-z]:\/|^\/+/i;

/** Nothing for code that the bundler has written itself. */
export function moduleAddress(source: string, mapUrl: string, pageUrl: string): string | undefined {
  const slashed = source.replaceAll('\\', '/');
  const path = withoutQuery(slashed.replace(BUNDLER_SCHEME, '').replace(/^\/__parcel_source_root/, ''));
  if (!path || NO_FILE.test(path)) return undefined;

  const folder = new URL('.', pageUrl).href;
  const isRelative = !BUNDLER_SCHEME.test(slashed) && URL.canParse(path, mapUrl);
  const resolved = isRelative ? new URL(path, mapUrl).href : '';
  // A build is published from a folder of the project, so its sources seem to lie outside the site.
  const isServed = resolved.startsWith(folder) || resolved.startsWith(new URL('.', mapUrl).href);
  const isOwnSite = isServed && new URL(resolved).origin === new URL(folder).origin;
  return isOwnSite ? resolved : new URL(`./${path.replace(OUTSIDE_THE_PROJECT, '')}`, folder).href;
}
