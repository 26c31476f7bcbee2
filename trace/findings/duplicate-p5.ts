import { groupBy } from '../collections.ts';
import { fileName, libraryName } from '../files/file-names.ts';
import type { Model, Runtime } from '../model.ts';
import { firstFew } from '../words/wording.ts';
import type { Finding, RankedRule } from './finding.ts';

const FIX = 'Keep one copy of p5, above every addon, and remove the rest.';

export const rule: RankedRule = { rank: 140, find: duplicateP5 };

export function duplicateP5(model: Model): Finding[] {
  return [...brokenCopies(model), ...workingCopies(model)];
}

/** A 2.x build that finds a global p5 treats it as itself, and throws before it has defined its own. */
function brokenCopies({ addons, runtimes, spans }: Model): Finding[] {
  const isP5File = (path: string | undefined): boolean => libraryName(path ?? '') === 'p5';
  return [...groupBy(runtimes, ({ document }) => document)].flatMap(([document, [first]]): Finding[] => {
    const scripts = spans.filter(
      (span) => span.document === document && span.kind === 'script' && isP5File(span.detail),
    );
    const copy = addons.find(
      (addon) => addon.document === document && addon.error && isP5File(addon.source?.path),
    );
    if (!copy?.source || scripts.length < 2) return [];
    return [
      {
        code: 'duplicate-p5',
        severity: 'error',
        addons: [copy.id],
        message: `This page loads p5 twice. ${fileName(copy.source.path)} ran on top of p5 ${first?.version} and threw halfway, which can leave the first copy damaged.`,
        fix: FIX,
        proposals: scripts
          .flatMap(({ source }) => (source ? { kind: 'remove-tag' as const, url: source.url } : []))
          .reverse(),
        withholds: { document, file: copy.source.url, data: true },
        evidence: { kind: 'addon', id: copy.id },
      },
    ];
  });
}

function workingCopies(model: Model): Finding[] {
  const hasSketch = ({ id }: Runtime): boolean => model.sketches.some(({ runtime }) => runtime === id);
  return [...groupBy(model.runtimes, ({ document }) => document).values()].flatMap((copies): Finding[] => {
    if (copies.length < 2) return [];
    const unused = copies.filter((copy) => !hasSketch(copy));
    const stranded = copies.some(hasSketch)
      ? model.addons.filter(({ core, runtime }) => !core && unused.some(({ id }) => id === runtime))
      : [];
    const list = copies
      .map(({ version, source }) => `${source ? fileName(source.path) : 'p5'} (${version})`)
      .join(', ');
    const loss = stranded.length
      ? ` The sketch's copy lacks ${firstFew(
          stranded.map(({ name }) => name),
          3,
        )}, which went to another.`
      : '';
    return [
      {
        code: 'duplicate-p5',
        // Copies that each run their own sketch only cost a download.
        severity: unused.length ? 'warning' : 'info',
        addons: stranded.map(({ id }) => id),
        message: `This page loads p5 ${copies.length === 2 ? 'twice' : `${copies.length} times`}: ${list}.${loss}`,
        fix: FIX,
        proposals: copies
          .flatMap(({ source }) => (source ? { kind: 'remove-tag' as const, url: source.url } : []))
          .reverse(),
        withholds: stranded[0] && { document: stranded[0].document, file: stranded[0].source?.url },
        evidence: stranded[0] && { kind: 'addon', id: stranded[0].id },
      },
    ];
  });
}
