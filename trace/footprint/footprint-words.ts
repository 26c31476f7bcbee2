// A footprint's parts in words, for the panel and the command line.
import { firstFew } from '../words/wording.ts';
import type { Decorator, Listener } from './footprint.ts';
import type { Needs } from './needs.ts';
import { describeReleases } from './p5-versions.ts';

const ENDINGS = { remove: 'with _removeSignal', signal: 'with a signal of its own', once: 'once' };
const STATES = { attached: '', gone: ', now removed', left: ', still there after remove()' };

export function describeListener({ stage, until, state }: Listener): string {
  if (stage === undefined) return `as it loads${until ? `, ${ENDINGS[until]}` : ''}`;
  return `in ${stage}, ${until ? ENDINGS[until] : 'without _removeSignal'}${STATES[state]}`;
}

export function describeMatches({ matched }: Decorator): string {
  if (!matched) return 'not applied yet: p5 does that as it makes the next sketch';
  return matched.length ? `matched ${firstFew(matched, 8)}` : 'matched nothing';
}

/** `p5 2.1 and later, for registerAddon, _removeSignal` */
export function describeNeeds({ apis, releases }: Needs): string {
  return describeReleases(releases) + (apis.length ? `, for ${apis.join(', ')}` : '');
}
