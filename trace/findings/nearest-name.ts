import { closest, distance } from 'fastest-levenshtein';

const MAX_EDITS = 2;

/** The one that a name is, or is a misspelling of. The shorter the name, the closer it has to be. */
export function nearestName(name: string, names: string[]): string | undefined {
  if (names.includes(name)) return name;
  const sameLetters = names.find((other) => other.toLowerCase() === name.toLowerCase());
  if (sameLetters || !names.length) return sameLetters;
  const nearest = closest(name, names);
  return distance(name, nearest) <= Math.min(MAX_EDITS, Math.floor(name.length / 3) - 1)
    ? nearest
    : undefined;
}
