// The files that a request for a missing one may have meant. A trace keeps them, so they are few.
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { distance } from 'fastest-levenshtein';
import { distinct } from '../trace/collections.ts';
import type { DocumentLog } from '../trace/document-log.ts';
import { exactPath, isHidden, namesIn, realPath, statOf, stepsBetween, stepsOf } from './site/disk.ts';
import type { Site } from './site/site.ts';

const MAX_REQUESTS = 50;
const MAX_PER_REQUEST = 5;
const MAX_LISTED = 5000;

/** How a page's addresses stand for files. */
export interface Disk {
  /** The page's own. */
  folder: string;
  /** Nothing for an address elsewhere. */
  placeOf(url: URL): { top: string; steps: string[] } | undefined;
  urlOf(file: string): string;
  mayName(file: string): boolean;
}

export function servedDisk(site: Site, origin: string): Disk {
  return {
    folder: site.folder,
    placeOf: (url) => {
      const steps = url.origin === origin ? stepsOf(url.pathname) : undefined;
      return steps && { top: site.top, steps };
    },
    urlOf: (file) => origin + site.addressOf(file),
    mayName: (file) => site.couldServe(file),
  };
}

/** For a page that is opened as a file. */
export function openDisk(pageUrl: string): Disk {
  const folder = path.dirname(fileURLToPath(pageUrl));
  const { root: top } = path.parse(folder);
  return {
    folder,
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

export function withNearbyFiles(logs: DocumentLog[], disk: Disk): DocumentLog[] {
  return logs.map((log) => {
    const siteFiles = log.editor ? [] : nearbyFiles(addressesIn(log), disk);
    return siteFiles.length ? { ...log, siteFiles } : log;
  });
}

/** Also those that worked: as a file, a name in the wrong case does on Windows and macOS. */
function addressesIn({ events }: DocumentLog): string[] {
  const page = events.find((event) => event.type === 'document')?.url;
  return events.flatMap((event) =>
    event.type === 'span' && event.detail && URL.canParse(event.detail, page)
      ? new URL(event.detail, page).href
      : [],
  );
}

/** For each address that is not exactly a file's, the nearest first. */
export function nearbyFiles(urls: string[], disk: Disk): string[] {
  const missing = distinct(urls)
    .flatMap((url) => (URL.canParse(url) ? (disk.placeOf(new URL(url)) ?? []) : []))
    .filter(({ top, steps }) => !exactPath(top, steps))
    .slice(0, MAX_REQUESTS);
  const own = missing.length ? filesUnder(disk.folder) : [];
  const files = missing.flatMap(({ top, steps }) => {
    const name = steps.at(-1) ?? '';
    const wanted = path.join(top, ...steps);
    const gap = (file: string): number => distance(plain(path.basename(file)), plain(name));
    return distinct([...alongTheWay(top, steps), ...own.filter((file) => isNear(name, path.basename(file)))])
      .filter((file) => statOf(file)?.isFile() && disk.mayName(file))
      .sort((one, other) => gap(one) - gap(other) || distance(one, wanted) - distance(other, wanted))
      .slice(0, MAX_PER_REQUEST);
  });
  return distinct(files).map(disk.urlOf);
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
function filesUnder(folder: string): string[] {
  const [folders, files]: [string[], string[]] = [[folder], []];
  for (const place of folders) {
    for (const name of namesIn(place)) {
      if (folders.length + files.length > MAX_LISTED) return files;
      if (name.startsWith('.') || name === 'node_modules') continue;
      const file = path.join(place, name);
      (statOf(file)?.isDirectory() ? folders : files).push(file);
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
