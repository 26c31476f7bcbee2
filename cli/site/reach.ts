// What a page's files name above its folder.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { decoded } from '../../trace/files/file-names.ts';
import { FileText } from '../file-text.ts';
import { foldersAbove, isHidden, isWithin, namesIn, realPath, sharedFolder, statOf } from './disk.ts';
import { canBeProject, kindOf, whyOffLimits } from './limits.ts';
import { fileNamesIn, pathsIn } from './mentions.ts';

const MAY_NAME_FILES = /\.([cm]?js|css|html?|svg|json|gltf|obj|mtl|txt|[ct]sv|xml)$/i;
/** How many `../` a path is taken to lack at most. */
export const FORGOTTEN_STEPS = 2;
const MAX_FILES = 1000;
const LARGEST_OWN_FILE = 200_000;
const LARGEST_FILE = 12_000_000;

export class Reach {
  /** Named, but off limits: by path, with the reason. */
  readonly barred = new Map<string, string>();
  /** Each path that begins with a slash, and the folder in which it was found. */
  readonly fromTop = new Map<string, string>();
  private readonly files = new Set<string>();
  /** `../assets/` and `../frames/cat`, which the code goes on to complete. */
  private readonly beginnings = new Set<string>();
  /** Folders that are named by dots alone. */
  private readonly bases = new Set<string>();
  /** The highest folder that holds something named, and the highest that any path leads through. */
  private found: string;
  private tried: string;
  /** When each file that has been read was last changed. */
  private readonly read = new Map<string, number>();
  private readonly pages = new Set<string>();

  constructor(private readonly folder: string) {
    this.found = this.tried = folder;
    this.pages.add(folder);
  }

  /** The folder that has to be at the top of the site. */
  get top(): string {
    const isOwnTop = [...this.fromTop.values()].includes(this.folder);
    return isOwnTop ? this.found : higher(this.found, this.tried);
  }

  /** Whether anything that is named does exist above the folder. */
  get isCertain(): boolean {
    return this.found !== this.folder;
  }

  covers(file: string): boolean {
    const name = file.normalize();
    return (
      this.files.has(name) ||
      [...this.beginnings].some((beginning) => name.startsWith(beginning)) ||
      (kindOf(file) === 'media' && [...this.bases].some((base) => isWithin(base, file)))
    );
  }

  /** Reads a file, and those that it names. */
  follow(start: string): void {
    // A set also visits what is added on the way.
    const queue = new Set([start]);
    let count = 0;
    for (const file of queue) {
      if (!MAY_NAME_FILES.test(file)) continue;
      if (++count > MAX_FILES) break;
      for (const named of this.readNames(file)) queue.add(named);
    }
  }

  /** As if the page had named it. */
  include(file: string): void {
    this.files.add(file.normalize());
    this.follow(file);
  }

  /** For after the user has edited them. */
  followAgain(): void {
    for (const file of [...this.read.keys()]) this.follow(file);
  }

  private readNames(file: string): string[] {
    const stats = statOf(file);
    if (!stats?.isFile() || stats.size > LARGEST_FILE || this.read.get(file) === stats.mtimeMs) return [];
    this.read.set(file, stats.mtimeMs);
    const isPage = /\.html?$/i.test(file);
    const text = textOf(file, isPage);
    const isLibrary = !isPage && (stats.size > LARGEST_OWN_FILE || /[/\\]node_modules[/\\]/.test(file));
    const mentions = isLibrary ? fileNamesIn(text) : pathsIn(text);

    const here = path.dirname(file);
    if (isPage) this.pages.add(here);
    const base = isPage && /<base\s[^>]*href\s*=\s*["']?([^"'>\s:]+)["'>\s]/i.exec(text)?.[1];
    if (base) this.pages.add(path.join(here, base));
    // A style sheet or an import starts from its own file, and a loader from the page.
    const starts = isPage || /\.css$/i.test(file) ? [here] : [here, ...this.pages];
    if (base) starts.push(path.join(here, base));

    const resolve = (mention: string): string[] => {
      if (mention.startsWith('/')) return this.resolveFromTop(mention, isLibrary);
      return [...new Set(starts)].flatMap((from) => this.note(from, mention, isLibrary) ?? []);
    };
    const named = mentions.flatMap(resolve);
    // As in `ROOT + 'data/words.txt'`.
    const joined = mentions
      .filter((mention) => /^[^./].*\//.test(mention))
      .flatMap((mention) => [...this.bases].flatMap((from) => this.note(from, mention, isLibrary) ?? []));
    return [...named, ...joined];
  }

  /** For a path that lacks its `../`: the file that was meant needs an address, if it is to be named. */
  private lookAbove(missing: string): void {
    if (!kindOf(missing)) return;
    const above = foldersAbove(this.folder)
      .slice(0, FORGOTTEN_STEPS)
      .find((folder) => {
        const file = path.join(folder, path.relative(this.folder, missing));
        return statOf(file)?.isFile() && !whyOffLimits(this.folder, file);
      });
    if (above) this.tried = higher(this.tried, above);
  }

  /** Such a path starts from the folder in which the user starts their own server. */
  private resolveFromTop(mention: string, isLibrary: boolean): string[] {
    if (!/^\/[^./]/.test(mention) || mention.includes('..')) return [];
    const top = [this.folder, ...foldersAbove(this.folder).filter(canBeProject)].find((folder) =>
      statOf(join(folder, mention)),
    );
    if (!top) return [];
    this.fromTop.set(decoded(mention), top);
    this.found = higher(this.found, top);
    return [this.note(top, mention, isLibrary) ?? []].flat();
  }

  /** Gives the file that is named, if it may be read. */
  private note(from: string, mention: string, isLibrary: boolean): string | undefined {
    const target = join(from, mention);
    const stats = statOf(target);
    const readable = (): string | undefined => {
      const real = stats?.isFile() ? realPath(target) : undefined;
      const isAllowed = real && (isWithin(this.folder, real) || !whyOffLimits(this.folder, real));
      return isAllowed && !isHidden(this.folder, real) ? target : undefined;
    };
    if (isWithin(this.folder, target)) {
      if (!stats && !isLibrary && from === this.folder) this.lookAbove(target);
      return readable();
    }
    const shared = sharedFolder(this.folder, target);
    if (!shared || isHidden(this.folder, target)) return undefined;

    if (stats?.isFile()) {
      const reason = whyOffLimits(this.folder, target);
      if (reason) {
        this.barred.set(target, reason);
        return undefined;
      }
      this.files.add(target.normalize());
      this.found = higher(this.found, shared);
      return readable();
    }
    if (isLibrary || !canBeProject(shared)) return undefined;
    if (target === shared) {
      this.bases.add(shared);
    } else if (stats || beginsAName(target, shared)) {
      this.beginnings.add(target.normalize() + (stats ? path.sep : ''));
      this.found = higher(this.found, shared);
    } else if (!mention.startsWith('..')) {
      return undefined;
    }
    this.tried = higher(this.tried, shared);
    return undefined;
  }
}

const higher = (one: string, other: string): string => (isWithin(one, other) ? one : other);

const join = (folder: string, mention: string): string => path.resolve(folder, `./${decoded(mention)}`);

/** Beside the page's folder it takes three letters, so that the alphabet does not name everything there. */
function beginsAName(target: string, shared: string): boolean {
  const [folder, beginning] = [path.dirname(target), path.basename(target)];
  if (folder === shared && beginning.length < 3) return false;
  return namesIn(folder).some((name) => name.startsWith(beginning));
}

function textOf(file: string, isPage: boolean): string {
  try {
    return new FileText(readFileSync(file), isPage).text;
  } catch {
    return '';
  }
}
