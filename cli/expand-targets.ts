// `*` in a target, which the shells of Windows leave as it is.
import path from 'node:path';
import { convertPathToPattern, globSync } from 'tinyglobby';
import { statOf } from './site/disk.ts';
import { ADDRESS, pageIn } from './target.ts';
import { UserError } from './user-error.ts';

export interface Expansion {
  targets: string[];
  /** Folders that match, and have no page to open. */
  passedOver: string[];
}

const inNaturalOrder = new Intl.Collator('en', { numeric: true }).compare;

export function expandTargets(targets: string[]): Expansion {
  const expansions = targets.map((target) =>
    target.includes('*') && !ADDRESS.test(target) && !statOf(target)
      ? expand(target)
      : { targets: [target], passedOver: [] },
  );
  return {
    targets: expansions.flatMap((expansion) => expansion.targets),
    passedOver: expansions.flatMap((expansion) => expansion.passedOver),
  };
}

function expand(target: string): Expansion {
  const steps = target.split(path.sep === '/' ? '/' : /[/\\]/);
  const first = steps.findIndex((step) => step.includes('*'));
  const start = first ? steps.slice(0, first).join(path.sep) + path.sep : '.';
  // Only the star is special: `Copy (2)` and `[draft]` are names.
  const pattern = steps
    .slice(first)
    .filter(Boolean)
    .map((step) => step.replace(/[^*]+/g, (text) => convertPathToPattern(text)))
    .join('/');
  const matches = globSync(pattern, {
    cwd: path.resolve(start),
    onlyFiles: false,
    expandDirectories: false,
    ignore: pattern.includes('node_modules') ? [] : ['**/node_modules/**'],
  })
    .map((match) => path.join(start, match.replace(/\/$/, '')))
    .sort(inNaturalOrder);

  const isFolder = (match: string): boolean => Boolean(statOf(match)?.isDirectory());
  // `sketches/*` also matches a README. A pattern with an ending says what it wants.
  const takesAnyFile = /\.\w+$/.test(target);
  const found = matches.filter((match) =>
    isFolder(match) ? pageIn(match) : takesAnyFile || /\.html?$/i.test(match),
  );
  if (!found.length) throw new UserError(`No page or folder with a page matches ${target}.`);
  // `**` matches both a folder and its page.
  const opened = new Set(found.filter(isFolder).map((folder) => path.join(folder, pageIn(folder) ?? '')));
  return {
    targets: found.filter((match) => !opened.has(match)),
    passedOver: target.includes('**') ? [] : matches.filter((match) => isFolder(match) && !pageIn(match)),
  };
}
