import { distinct, groupBy } from '../collections.ts';
import { fileName, INLINE_SCRIPT, withoutQuery } from '../files/file-names.ts';
import type { Addon, Model } from '../model.ts';
import { stagesOf } from '../order/run-order.ts';
import type { Finding, RankedRule } from './finding.ts';

export const rule: RankedRule = { rank: 150, find: duplicateAddon };

export function duplicateAddon(model: Model): Finding[] {
  const registered = model.addons.filter(({ core, runtime }) => !core && runtime);
  const groups = [...groupBy(registered, ({ runtime, name }) => `${runtime} ${name}`).values()]
    .map((sameName) =>
      sameName.filter((addon) => sameName.some((other) => other !== addon && areCopies(addon, other))),
    )
    .filter(({ length }) => length > 1);
  const copied = new Set<string | undefined>(groups.flat().map(({ id }) => id));

  return groups.flatMap((copies): Finding[] => {
    const [first, second] = copies;
    // What a repeated library registers inside itself is part of the same mistake.
    if (!first || !second || copied.has(second.parent)) return [];
    const files = distinct(copies.flatMap(({ source }) => source?.path ?? []));
    const stages = stagesOf(second);
    const effect = stages.length
      ? `so its ${stages.join(' and ')} hooks run once for each`
      : 'and the last copy replaces the others';
    return [
      {
        code: 'duplicate-addon',
        severity: 'warning',
        addons: copies.map(({ id }) => id),
        message: `${first.name} is loaded ${copies.length === 2 ? 'twice' : `${copies.length} times`}, ${effect}.`,
        fix: second.repeats
          ? `Call registerAddon for ${first.name} only once.`
          : `Keep one script tag or import for it (${files.length > 1 ? files.join(', ') : fileName(files[0] ?? first.name)}), and remove the rest.`,
        proposals:
          second.source && !second.repeats ? [{ kind: 'remove-tag', url: second.source.url }] : undefined,
        evidence: { kind: 'addon', id: second.id },
      },
    ];
  });
}

/** A name alone proves little: two folders can each hold an `index.js`, and one file can make several addons. */
function areCopies(a: Addon, b: Addon): boolean {
  if (a.repeats === b.id || b.repeats === a.id) return true;
  if (a.evaluation === b.evaluation || a.name.startsWith(INLINE_SCRIPT)) return false;
  if (a.declared?.name !== undefined) return true;
  const members = (addon: Addon): string[] => [...addon.adds, ...addon.overrides].map(({ path }) => path);
  const shareMembers =
    a.adds.some(({ path }) => members(b).includes(path)) ||
    b.adds.some(({ path }) => members(a).includes(path));
  // Two libraries of one name each have something that the other lacks.
  const lacksSome = (one: Addon, other: Addon): boolean =>
    other.adds.some(({ path }) => !members(one).includes(path));
  const fileOf = ({ source }: Addon): string | undefined => source && withoutQuery(source.path);
  const sameHooks = a.hooks.length > 0 && stagesOf(a).join() === stagesOf(b).join();
  if (fileOf(a) === fileOf(b)) return true;
  return (shareMembers && !(lacksSome(a, b) && lacksSome(b, a))) || (sameHooks && /^p5/i.test(a.name));
}
