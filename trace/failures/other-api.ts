// A call to one of p5's functions for addons, which the page's release lacks.
import { describeReleases, includes, releasesWith } from '../footprint/p5-versions.ts';
import type { Explanation } from './explanation.ts';
import type { MissingName } from './missing-name.ts';
import type { Scene } from './scene.ts';

/** In a bundle p5 has another name, so what it was looked for on says nothing. */
export function inOtherApi({ runtime }: Scene, { name, of, how }: MissingName): Explanation | undefined {
  const releases = how === 'uncallable' && of && /register|^_/.test(name) ? releasesWith(name) : undefined;
  if (!releases || !runtime?.version || includes(releases, runtime.version)) return undefined;
  return {
    why: `That code is made for another p5: ${name} is in ${describeReleases(releases)}, and this page has p5 ${runtime.version}.`,
    fix: `Use ${describeReleases(releases)}, or a release of that addon that is made for p5 ${runtime.version}.`,
  };
}
