// A student's edits last as long as the tab, through other lessons and through a reload.
import type { Lesson, Version } from './lessons.ts';

const inMemory = new Map<string, string>();

const keyOf = ({ slug }: Lesson, { label }: Version, name: string): string =>
  `p5-addon-inspector:lesson:${slug}:${label}:${name}`;

/** A browser may refuse storage, as to a page in another site's frame. */
function inStorage<Result>(work: (storage: Storage) => Result): Result | undefined {
  try {
    return work(sessionStorage);
  } catch {
    return undefined;
  }
}

export function editedScripts(lesson: Lesson, version: Version): Version['scripts'] {
  return Object.fromEntries(
    Object.entries(version.scripts).map(([name, original]) => {
      const key = keyOf(lesson, version, name);
      return [name, inMemory.get(key) ?? inStorage((storage) => storage.getItem(key)) ?? original];
    }),
  );
}

export function saveEdit(lesson: Lesson, version: Version, name: string, code: string): void {
  const key = keyOf(lesson, version, name);
  inMemory.set(key, code);
  inStorage((storage) =>
    code === version.scripts[name] ? storage.removeItem(key) : storage.setItem(key, code),
  );
}
