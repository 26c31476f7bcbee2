// Where a page gets a file of an npm package from, and the other way round.
import { withoutQuery } from '../../trace/files/file-names.ts';

const JSDELIVR = 'https://cdn.jsdelivr.net/npm/';
/** jsDelivr, unpkg, or a server that is laid out like them. */
const NPM_LAYOUT =
  /^((?:https?:)?\/\/(?:cdn\.jsdelivr\.net\/npm|unpkg\.com)\/|.*?\/npm\/(?=(?:@[\w.-]+\/)?[\w.-]+@\d))/;
const PACKAGE_FILE = /^((?:@\w[\w.-]*\/)?\w[\w.-]*)@(\d+\.\d+\.\d+[\w.-]*)\/(.+)$/;
/** cdnjs has a layout of its own for each library. For p5 it is the package's `lib/`. */
const CDNJS_P5 = /^((?:https?:)?\/\/cdnjs\.cloudflare\.com\/ajax\/libs\/p5\.js\/)([^/]+)\/(.+)$/;

export interface PackageFile {
  package: string;
  version: string;
  file: string;
}

/** `like` is the address by which the page gets p5. */
export function addressOf({ package: name, version, file }: PackageFile, like: string = ''): string {
  const cdnjs = CDNJS_P5.exec(like)?.[1];
  if (cdnjs && name === 'p5') return `${cdnjs}${version}/${file.replace(/^lib\//, '')}`;
  return `${NPM_LAYOUT.exec(like)?.[1] ?? JSDELIVR}${name}@${version}/${file}`;
}

/** Only for an address with an exact version. */
export function packageFileAt(url: string): PackageFile | undefined {
  const address = withoutQuery(url);
  const [, cdnjs, release, inLib] = CDNJS_P5.exec(address) ?? [];
  const root = NPM_LAYOUT.exec(address)?.[1];
  const rest = cdnjs ? `p5@${release}/lib/${inLib}` : root && address.slice(root.length);
  const [, name, version, file] = PACKAGE_FILE.exec(rest ?? '') ?? [];
  if (!name || !version || !file || file.split(/[/\\]/).includes('..')) return undefined;
  return { package: name, version, file };
}

export function hasKnownLayout(address: string): boolean {
  return CDNJS_P5.test(address) || NPM_LAYOUT.test(address);
}

/** The file of an addon that comes inside p5's own package, as the old p5.sound does. */
export function addonOfP5At(address: string): string | undefined {
  const file = /\/p5(?:@[^/]+\/lib|\/lib|\.js\/[^/]+)\/(addons\/[^/]+)$/.exec(withoutQuery(address))?.[1];
  return file && hasKnownLayout(address) ? `lib/${file}` : undefined;
}
