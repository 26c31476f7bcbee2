// What each p5 release has, as read in the npm builds.

/** Later releases are recorded as if they were these. */
export const NEWEST_KNOWN = { 1: '1.11', 2: '2.4' };

/** `until` is the first release without it. */
export interface Releases {
  since?: string;
  until?: string;
}

const ONLY_1X = { until: '2.0' };
const LATER_1X = { since: '1.8', until: '2.0' };

/** Functions and properties, as in `VERSIONED_API`, and the names of hooks. */
const RELEASES = new Map<string, Releases>([
  ['registerAddon', { since: '2.0' }],
  ['renderers', { since: '2.0' }],
  ['_removeSignal', { since: '2.1' }],
  ['_customActions', { since: '2.1' }],
  ['decorateHelper', { since: '2.1', until: '2.2.3' }],
  ['registerDecorator', { since: '2.2.3' }],
  ['registerMethod', ONLY_1X],
  ['registerPreloadMethod', ONLY_1X],
  ['registerPromisePreload', ONLY_1X],
  ['_incrementPreload', ONLY_1X],
  ['_decrementPreload', ONLY_1X],
  ['_setProperty', ONLY_1X],
  ['unregisterMethod', LATER_1X],
  ['beforePreload', LATER_1X],
  ['afterPreload', LATER_1X],
  ['beforeSetup', LATER_1X],
  ['afterSetup', LATER_1X],
]);

/** Each 1.x hook, and the nearest that 2.x has. */
export const HOOK_PAIRS: [v1: string, v2: string][] = [
  ['beforeSetup', 'presetup'],
  ['init', 'presetup'],
  ['beforePreload', 'presetup'],
  ['afterPreload', 'presetup'],
  ['afterSetup', 'postsetup'],
  ['pre', 'predraw'],
  ['post', 'postdraw'],
  ['remove', 'remove'],
];

/** Undefined for what every release has. */
export function releasesWith(api: string): Releases | undefined {
  return RELEASES.get(api);
}

export function compareVersions(a: string, b: string): number {
  const [first = [], second = []] = [a, b].map((version) =>
    version.split('.').map((part) => parseInt(part) || 0),
  );
  return [0, 1, 2].map((place) => (first[place] ?? 0) - (second[place] ?? 0)).find(Boolean) ?? 0;
}

export function includes({ since, until }: Releases, version: string): boolean {
  return (!since || compareVersions(version, since) >= 0) && (!until || compareVersions(version, until) < 0);
}

export function inAll(ranges: Releases[]): Releases {
  const sorted = (end: keyof Releases): string[] =>
    ranges.flatMap((range) => range[end] ?? []).sort(compareVersions);
  return { since: sorted('since').at(-1), until: sorted('until')[0] };
}

/** `p5 2.1 and later` */
export function describeReleases({ since, until }: Releases): string {
  if (!until) return !since ? 'p5 1.x and 2.x' : since === '2.0' ? 'p5 2.x' : `p5 ${since} and later`;
  if (since && compareVersions(since, until) >= 0) return 'no one p5 release';
  if (until === '2.0') return since ? `p5 1.x from ${since}` : 'p5 1.x';
  return `p5 from ${since} to before ${until}`;
}

/** Where a 1.x library makes itself ready and tidies up. A hook in any other stage may well paint. */
export const isHousekeeping = (stage: string): boolean => stage === 'init' || stage === 'remove';
