// Notices about a library that the recorder was not written for.
import { compareVersions, NEWEST_KNOWN } from '../footprint/p5-versions.ts';
import type { Model } from '../model.ts';
import type { Finding, RankedRule } from './finding.ts';

export const rule: RankedRule = { rank: 120, find: unfamiliarP5 };

export function unfamiliarP5({ runtimes, standIns }: Model): Finding[] {
  const newer = runtimes.filter(
    ({ version, api }) => compareVersions(version.split('.', 2).join('.'), NEWEST_KNOWN[api]) > 0,
  );
  return [
    ...standIns.map(({ name, version }): Finding => ({
      code: 'stand-in',
      severity: 'info',
      addons: [],
      message: `This page runs ${name}${version ? ` ${version}` : ''} in place of a p5 that the inspector knows. Its scripts are recorded, but not its addons, hooks or loads.`,
      fix: 'To see those, run the sketch on p5.js 1.x or 2.x.',
    })),
    ...[...new Map(newer.map(({ version, api }) => [version, api]))].map(([version, api]): Finding => ({
      code: 'newer-p5',
      severity: 'info',
      addons: [],
      message: `p5 ${version} is newer than the inspector, which records it as it does ${NEWEST_KNOWN[api]}. Whatever has changed since may be missing or wrong here.`,
      fix: 'Update the inspector, if there is a newer release.',
    })),
  ];
}
