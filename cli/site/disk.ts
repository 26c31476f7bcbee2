// Paths, read as a web host reads them.
import { readdirSync, realpathSync, statSync, type Stats } from 'node:fs';
import path from 'node:path';

export function statOf(file: string): Stats | undefined {
  try {
    return statSync(file);
  } catch {
    return undefined;
  }
}

export function realPath(file: string): string | undefined {
  try {
    return realpathSync.native(file);
  } catch {
    return undefined;
  }
}

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

export function stepsBetween(folder: string, file: string): string[] {
  return path.relative(folder, file).split(path.sep).filter(Boolean);
}

/** Also true of the folder itself. */
export function isWithin(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

/** Nearest first. */
export function foldersAbove(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [] : [parent, ...foldersAbove(parent)];
}

/** The nearest folder that holds both. Nothing if they are on two drives. */
export function sharedFolder(folder: string, file: string): string | undefined {
  return [folder, ...foldersAbove(folder)].find((above) => isWithin(above, file));
}

/** Whether the way from `folder` to `file` goes down into anything hidden. */
export function isHidden(folder: string, file: string): boolean {
  return stepsBetween(folder, file).some(
    // pnpm and its like keep each package in a hidden store, and link to it.
    (step, at, steps) =>
      step.startsWith('.') && step !== '..' && !(steps[at - 1] === 'node_modules' && at < steps.length - 1),
  );
}

/**
 * The file at these steps below `folder`, if each is spelt in its own letter case, as a published site demands.
 * An accent may be stored in either of Unicode's two ways: macOS changes it as files come and go.
 */
export function exactPath(folder: string, steps: string[]): string | undefined {
  let file = folder;
  for (const step of steps) {
    const names = listing(file);
    const name = [step, step.normalize('NFC'), step.normalize('NFD')].find((form) => names.has(form));
    if (name === undefined) return undefined;
    file = path.join(file, name);
  }
  return file;
}

const LARGE_FOLDER = 500;
const listings = new Map<string, { changedAt?: number; names: Set<string> }>();

/** A sketch may load thousands of frames from one folder. */
function listing(folder: string): Set<string> {
  const [known, changedAt] = [listings.get(folder), statOf(folder)?.mtimeMs];
  if (known && known.changedAt === changedAt) return known.names;
  const names = new Set(namesIn(folder));
  if (names.size > LARGE_FOLDER) listings.set(folder, { changedAt, names });
  return names;
}

/** The steps of an address's path. Nothing if it is not well formed. */
export function stepsOf(pathname: string): string[] | undefined {
  try {
    return pathname.split('/').filter(Boolean).map(decodeURIComponent);
  } catch {
    return undefined;
  }
}
