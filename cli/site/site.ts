// Which file on the disk an address stands for, and whether the page may have it.
import { realpathSync } from 'node:fs';
import path from 'node:path';
import {
  exactPath,
  isHidden,
  isWithin,
  realPath,
  sharedFolder,
  statOf,
  stepsBetween,
  stepsOf,
} from './disk.ts';
import { kindOf, whyOffLimits } from './limits.ts';
import { Reach } from './reach.ts';

const MAX_TOLD = 50;
const HIDDEN = 'it is hidden';

export interface SiteOptions {
  /** The page, from the folder. */
  page?: string;
  /** Serve what the page's files name above the folder, too. */
  reachesUp?: boolean;
}

export class Site {
  /** It is served whole, but for what is hidden. */
  readonly folder: string;
  readonly page: string;
  /** The folder at `/`. It is above `folder` where `../` has to lead somewhere. */
  top: string;
  onRefusal: (sentence: string) => void = () => {};
  private readonly reach: Reach | undefined;
  private readonly refused = new Map<string, string>();
  private hasMissed = false;
  private hasOffered = false;

  constructor(folder: string, { page = 'index.html', reachesUp }: SiteOptions = {}) {
    this.top = this.folder = realpathSync.native(folder);
    this.page = path.join(this.folder, page);
    this.reach = reachesUp ? new Reach(this.folder) : undefined;
    this.reach?.follow(this.page);
    this.catchUp();
  }

  /** A sentence on each file that is there and was not served. */
  get refusals(): string[] {
    return [...this.refused.values()];
  }

  /** The page lacks something, and a script that has been read since it began reaches above the top. */
  get isOutgrown(): boolean {
    return (this.hasMissed || this.hasOffered) && (this.reach?.top ?? this.top) !== this.top;
  }

  /** The path in a file's address. */
  addressOf(file: string): string {
    return `/${stepsBetween(this.top, file).map(encodeURIComponent).join('/')}`;
  }

  /** A script that was loaded by a computed name is seen only now. */
  noteServed(file: string): void {
    this.reach?.follow(file);
  }

  /** For a file that the page may have meant, so that a corrected page gets it, and what it names in turn. */
  offer(file: string): void {
    this.hasOffered = true;
    this.reach?.include(file);
  }

  /** Before the page loads again: takes in what has been edited or served since. That may move every address. */
  catchUp(): void {
    this.hasMissed = this.hasOffered = false;
    this.refused.clear();
    this.reach?.followAgain();
    this.top = this.reach?.top ?? this.top;
  }

  /** The file or folder for an address: where it is named, and where it really is. */
  locate(pathname: string): { named: string; real: string } | undefined {
    const steps = stepsOf(pathname.endsWith('/') ? `${pathname}index.html` : pathname);
    if (!steps) return undefined;
    let refusal: [file: string, reason: string] | undefined;
    for (const top of this.topsFor(steps)) {
      const named = exactPath(top, steps);
      const real = named && realPath(named);
      if (!named || !real) continue;
      const reason = this.whyRefused(named, real);
      if (!reason) return { named, real };
      if (statOf(real)?.isFile()) refusal ??= [named, reason];
    }
    // A browser drops each `../` that would lead above the top.
    for (const [file, reason] of this.reach?.barred ?? []) {
      if (file.endsWith(path.join(path.sep, ...steps))) refusal ??= [file, outside(reason)];
    }
    if (refusal) this.tell(...refusal);
    this.hasMissed ||= pathname !== '/favicon.ico';
    return undefined;
  }

  /** Whether the page could have this file, if it were to name it. */
  couldServe(file: string): boolean {
    const real = realPath(file);
    return Boolean(real && isWithin(this.top, file) && !this.whyBarred(file, real));
  }

  private topsFor(steps: string[]): string[] {
    const address = `/${steps.join('/')}`;
    const named = [...(this.reach?.fromTop ?? [])].filter(([beginning]) => address.startsWith(beginning));
    // With nothing found above it, the folder may well be the top of the user's own server.
    return [
      ...new Set([this.top, ...named.map(([, top]) => top), this.reach?.isCertain ? this.top : this.folder]),
    ];
  }

  private whyRefused(named: string, real: string): string | undefined {
    const isNamed = isWithin(this.folder, named) || this.reach?.covers(named);
    return this.whyBarred(named, real) ?? (isNamed ? undefined : outside("the page's files do not name it"));
  }

  private whyBarred(named: string, real: string): string | undefined {
    if (isHidden(this.folder, named) || isHidden(this.folder, real)) return HIDDEN;
    if (isWithin(this.folder, real)) return undefined;
    // Whoever made the folder chose where its links lead.
    if (named !== real && (!this.reach || kindOf(real) === 'data')) return 'it is a link out of the folder';
    const reason = whyOffLimits(this.folder, real);
    return reason && outside(reason);
  }

  private tell(file: string, reason: string): void {
    if (this.refused.has(file) || this.refused.size >= MAX_TOLD) return;
    const name = stepsBetween(path.dirname(this.page), file).join('/');
    const shared = reason === HIDDEN ? undefined : sharedFolder(this.folder, realPath(file) ?? file);
    const root = shared && (path.relative('.', shared) || '.');
    const way = root ? ` To serve it, add --root "${root}", which opens all of that folder to the page.` : '';
    const sentence = `${name} exists, but was not served: ${reason}.${way}`;
    this.refused.set(file, sentence);
    this.onRefusal(sentence);
  }
}

const outside = (reason: string): string => `it is outside the page's folder, and ${reason}`;
