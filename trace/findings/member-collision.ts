import { groupBy } from '../collections.ts';
import { describeSource, withoutQuery } from '../files/file-names.ts';
import { chainId, takeoversIn } from '../footprint/member-chains.ts';
import type { Addon, Model } from '../model.ts';
import { firstFew } from '../words/wording.ts';
import type { Finding, RankedRule } from './finding.ts';

export const rule: RankedRule = { rank: 330, find: memberCollision };

export function memberCollision(model: Model, earlier: readonly Finding[]): Finding[] {
  const copies = earlier.filter(({ code }) => code === 'duplicate-addon');
  const sketchFiles = new Set(model.documents.flatMap(({ sketchFile }) => sketchFile ?? []));
  // The sketch's author may patch an addon, and a library may replace what its own parts define.
  const isMeant = (first: Addon, second: Addon): boolean =>
    first.parent === second.id ||
    second.parent === first.id ||
    (sketchFiles.has(second.source?.url ?? '') && !second.mechanisms.includes('registerAddon'));
  const collisions = takeoversIn(model.addons).filter(
    ({ before: { addon: first }, after: { addon: second, member } }) =>
      !first.core &&
      member.callsThrough === false &&
      !isMeant(first, second) &&
      !copies.some(({ addons }) => addons.includes(first.id) && addons.includes(second.id)),
  );

  const pairs = groupBy(collisions, ({ before, after }) => `${before.addon.id} ${after.addon.id}`);
  return [...pairs.values()].flatMap((lost): Finding[] => {
    if (!lost[0]) return [];
    const [first, second] = [lost[0].before.addon, lost[0].after.addon];
    // What a sketch calls matters most, and loaders most of all.
    const rank = (path: string): number => (path.startsWith('load') ? 0 : /^_|\./.test(path) ? 2 : 1);
    const paths = lost.map(({ after }) => after.member.path).sort((a, b) => rank(a) - rank(b));
    const [loser, winner] = [first, second].map(({ name, source }) =>
      first.name === second.name && source
        ? `${name} (${lastFolders(source.path) || describeSource(source)})`
        : name,
    );
    return [
      {
        code: 'member-collision',
        severity: 'warning',
        addons: [second.id, first.id],
        message: `${loser} and ${winner} both define ${firstFew(paths, 3)}. ${winner} comes later and does not call through, so what ${loser} defined never runs.`,
        fix: `Keep one of the two, or load last the one whose ${paths[0]} you want. An author can rename it, or keep the earlier function and call it.`,
        evidence: { kind: 'member', id: chainId(second, paths[0] ?? '') },
      },
    ];
  });
}

/** Enough of a path to tell two files of one name apart. */
function lastFolders(path: string): string {
  return withoutQuery(path).split('/').slice(-2).join('/');
}
