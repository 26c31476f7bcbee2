// The files that a request for a missing one may have meant, and the scripts that may lack a tag. A trace keeps them, so they are few.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { distance } from 'fastest-levenshtein';
import { distinct } from '../trace/collections.ts';
import { MAX_MISSING, type FileQuery } from '../trace/files/site-files.ts';
import { FileText } from './file-text.ts';
import {
  exactPath,
  foldersAbove,
  sharedFolder,
  isHidden,
  namesIn,
  realPath,
  statOf,
  stepsBetween,
  stepsOf,
} from './site/disk.ts';
import { FORGOTTEN_STEPS } from './site/reach.ts';
import type { Site } from './site/site.ts';

const MAX_PER_REQUEST = 5;
const MAX_LISTED = 5000;
const MAX_SCRIPTS = 60;
/** A larger script is a library. */
const LARGEST_SCRIPT = 150_000;

/** How a page's addresses stand for files. */
export interface Disk {
  /** Nothing for an address elsewhere. */
  placeOf(url: URL): { top: string; steps: string[] } | undefined;
  urlOf(file: string): string;
  mayName(file: string): boolean;
  /** Called for each file that is named. */
  offer?(file: string): void;
}

export function servedDisk(site: Site, origin: string): Disk {
  return {
    placeOf: (url) => {
      const steps = url.origin === origin ? stepsOf(url.pathname) : undefined;
      return steps && { top: site.top, steps };
    },
    urlOf: (file) => origin + site.addressOf(file),
    mayName: (file) => site.couldServe(file),
    offer: (file) => site.offer(file),
  };
}

/** For a page that is opened as a file. */
export function openDisk(pageUrl: string): Disk {
  const folder = path.dirname(fileURLToPath(pageUrl));
  const { root: top } = path.parse(folder);
  return {
    placeOf: (url) => {
      try {
        return { top, steps: stepsBetween(top, fileURLToPath(url)) };
      } catch {
        return undefined;
      }
    },
    urlOf: (file) => pathToFileURL(file).href,
    mayName: (file) =>
      !isHidden(folder, file) && !isHidden(realPath(folder) ?? folder, realPath(file) ?? file),
  };
}

export function findFiles({ page, missing, scripts }: FileQuery, disk: Disk): string[] {
  const file = fileAt(page.endsWith('/') ? `${page}index.html` : page, disk);
  if (!file) return [];
  const folder = path.dirname(file);
  const files = [...nearbyFiles(missing, folder, disk), ...(scripts ? scriptsUnder(folder, disk) : [])];
  for (const file of files) disk.offer?.(file);
  return distinct(files).map(disk.urlOf);
}

/** A page that is opened as a file cannot fetch one. */
export function readScript(url: string, disk: Disk): string | undefined {
  const file = fileAt(url, disk);
  try {
    return file && isSmallScript(file) ? new FileText(readFileSync(file), false).text : undefined;
  } catch {
    return undefined;
  }
}

function fileAt(url: string, disk: Disk): string | undefined {
  const place = URL.canParse(url) ? disk.placeOf(new URL(url)) : undefined;
  const file = place && path.join(place.top, ...place.steps);
  return file && statOf(file)?.isFile() && disk.mayName(file) ? file : undefined;
}

const isSmallScript = (file: string): boolean =>
  file.endsWith('.js') && (statOf(file)?.size ?? Infinity) <= LARGEST_SCRIPT;

/** A folder with a page of its own is another sketch. */
function scriptsUnder(folder: string, disk: Disk): string[] {
  return filesUnder(folder, (inner) => namesIn(inner).some((name) => /\.html?$/i.test(name)))
    .filter((file) => isSmallScript(file) && disk.mayName(file))
    .slice(0, MAX_SCRIPTS);
}

/** For each address that is not exactly a file's, the nearest first. */
function nearbyFiles(urls: string[], folder: string, disk: Disk): string[] {
  const missing = distinct(urls)
    .flatMap((url) => (URL.canParse(url) ? (disk.placeOf(new URL(url)) ?? []) : []))
    .filter(({ top, steps }) => !exactPath(top, steps))
    .slice(0, MAX_MISSING);
  const own = missing.length ? filesUnder(folder) : [];
  const files = missing.flatMap(({ top, steps }) => {
    const name = steps.at(-1) ?? '';
    const wanted = path.join(top, ...steps);
    const gap = (file: string): number => distance(plain(path.basename(file)), plain(name));
    // With a `../` too few or too many.
    const way = stepsBetween(sharedFolder(folder, wanted) ?? top, wanted);
    const shifted = foldersAbove(folder)
      .slice(0, FORGOTTEN_STEPS)
      .flatMap((above) => exactPath(above, way) ?? []);
    return distinct([
      ...alongTheWay(top, steps),
      ...shifted,
      ...own.filter((file) => isNear(name, path.basename(file))),
    ])
      .filter((file) => statOf(file)?.isFile() && disk.mayName(file))
      .sort((one, other) => gap(one) - gap(other) || distance(one, wanted) - distance(other, wanted))
      .slice(0, MAX_PER_REQUEST);
  });
  return files;
}

/** Where the path leads if any step of it may be mistyped. */
function alongTheWay(top: string, steps: string[]): string[] {
  return steps.reduce(
    (places, step, at) =>
      places
        .flatMap((place) => {
          const names = namesIn(place);
          const isRight = at < steps.length - 1 && names.includes(step);
          return (isRight ? [step] : names.filter((name) => isNear(step, name))).map((name) =>
            path.join(place, name),
          );
        })
        .slice(0, MAX_LISTED),
    [top],
  );
}

/** The shallowest first. */
function filesUnder(folder: string, leavesOut?: (inner: string) => boolean): string[] {
  const [folders, files]: [string[], string[]] = [[folder], []];
  for (const place of folders) {
    for (const name of namesIn(place)) {
      if (folders.length + files.length > MAX_LISTED) return files;
      if (name.startsWith('.') || name === 'node_modules') continue;
      const file = path.join(place, name);
      if (!statOf(file)?.isDirectory()) files.push(file);
      else if (!leavesOut?.(file)) folders.push(file);
    }
  }
  return files;
}

const plain = (name: string): string => name.normalize().toLowerCase();

/** `cat` for `Cat.png.jpg`, `p5.sound` for `p5.sound.min.js` */
const stemOf = (name: string): string => plain(name).replace(/(\.(min|\w{2,4}))+$/, '');

function isNear(wanted: string, name: string): boolean {
  const slips = Math.min(3, Math.max(1, Math.floor((stemOf(wanted).length + 1) / 2)));
  return stemOf(wanted) === stemOf(name) || distance(plain(wanted), plain(name)) <= slips;
}
