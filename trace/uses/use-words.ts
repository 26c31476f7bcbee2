// Uses in words, for the panel and the command line.
import { formatDuration } from '../words/durations.ts';
import { formatSize } from '../words/sizes.ts';
import { firstFew } from '../words/wording.ts';
import type { Party } from './parties.ts';
import type { UnusedLibrary } from './unused.ts';
import type { Usage } from './uses.ts';

export const titleOfParty = ({ kind, name }: Party): string => (kind === 'sketch' ? 'The sketch' : name);

/** `The sketch uses Sprite, world from p5play.` */
export function explainUsage({ user, provider, names }: Usage): string {
  return `${titleOfParty(user)} uses ${firstFew(
    names.map(({ name }) => name),
    6,
  )} from ${provider.name}.`;
}

/** `4.5 MB, 320 ms`: its size, and how long it held start-up back. */
export function describeCost({ script, time }: UnusedLibrary): string {
  return [script.size && formatSize(script.size), formatDuration(time)].filter(Boolean).join(', ');
}

export function explainUnused(unused: UnusedLibrary): string {
  return `No code on the page uses it, and it was not seen to do anything by itself. At start-up it costs ${describeCost(unused)}.`;
}
