// Who has defined each member of p5, in order.
import { cached, groupBy } from '../collections.ts';
import type { Addon, AddonMember } from '../model.ts';

export interface Owner {
  addon: Addon;
  member: AddonMember;
  /** It took the place of the owner before it. */
  overrides: boolean;
}

export interface MemberChain {
  id: string;
  path: string;
  /** A call reaches the last one first. */
  owners: Owner[];
}

export const chainId = ({ runtime }: Addon, path: string): string => `${runtime} ${path}`;

export const chainsOf = cached((addons: readonly Addon[]): Map<string, MemberChain> => {
  const owners = addons
    .flatMap((addon) => [
      ...addon.adds.map((member) => ({ addon, member, overrides: false })),
      ...addon.overrides.map((member) => ({ addon, member, overrides: true })),
    ])
    .sort((a, b) => a.member.sequence - b.member.sequence);
  const cores = new Map(
    addons.toReversed().flatMap((addon) => (addon.core ? [[addon.runtime, addon] as const] : [])),
  );

  const chains = new Map<string, MemberChain>();
  for (const [id, group] of groupBy(owners, ({ addon, member }) => chainId(addon, member.path))) {
    const [{ addon, member, overrides }] = group as [Owner];
    const { path } = member;
    // The members of p5's classes are not listed. What a hook replaces may be the sketch's or the browser's.
    const core = overrides && !member.on ? cores.get(addon.runtime) : undefined;
    const unlisted = core ? [{ addon: core, member: { path, sequence: 0 }, overrides: false }] : [];
    chains.set(id, { id, path, owners: [...unlisted, ...group] });
  }
  return chains;
});

/** Each time that one owner took another's place. */
export function takeoversIn(addons: readonly Addon[]): { before: Owner; after: Owner }[] {
  return [...chainsOf(addons).values()].flatMap(({ owners }) =>
    owners.flatMap((after, index) => {
      const before = owners[index - 1];
      return before && after.overrides ? [{ before, after }] : [];
    }),
  );
}

/** `wraps it, and calls through` */
export function describeOwner({ member: { on, callsThrough, decorated }, overrides }: Owner): string {
  const where = on ? ` on the ${on}` : '';
  if (!overrides) return `defines it${where}`;
  if (callsThrough === undefined) return `${decorated ? 'decorates' : 'replaces or wraps'} it${where}`;
  return callsThrough
    ? `${decorated ? 'decorates' : 'wraps'} it${where}, and calls through`
    : `replaces it${where}, and does not call through`;
}
