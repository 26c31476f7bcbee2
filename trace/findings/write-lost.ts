// An addon's write that the sketch never gets to see.
import { groupBy } from '../collections.ts';
import { filesOf, titleOf, type PageFile } from '../files/page-files.ts';
import type { Addon, Model, Sketch } from '../model.ts';
import { firstFew } from '../words/wording.ts';
import { blamedIn, type Finding, type RankedRule } from './finding.ts';

export const rule: RankedRule = { rank: 370, find: writeLost };

export function writeLost(model: Model, earlier: readonly Finding[]): Finding[] {
  const blamed = blamedIn(earlier);
  return model.sketches.flatMap((sketch) => {
    if (sketch.mode !== 'global') return [];
    const files = filesOf(model, sketch.document);
    const findings = [...missedTheWindow(model, sketch, files), ...overwrittenByP5(model, sketch, files)];
    return findings.filter(({ addons }) => !addons.some((id) => blamed.has(id)));
  });
}

const usesOf = (files: PageFile[]): { name: string; of?: string }[] =>
  files.flatMap(({ role, facts }) => (role === 'own' ? (facts?.uses ?? []) : []));

function missedTheWindow({ addons }: Model, sketch: Sketch, files: PageFile[]): Finding[] {
  const uses = usesOf(files);
  const writerOf = ({ key, hook }: Sketch['lostWrites'][number]): Addon | undefined => {
    const overrider = addons.findLast(
      ({ core, overrides }) => !core && overrides.some(({ path }) => path === key),
    );
    if (!hook) return overrider;
    // An addon for both versions may reach the same function in another way on this one.
    const owner = addons.find(({ hooks }) => hooks.some(({ id }) => id === hook));
    return owner === overrider || owner?.hooks.length === 0 ? undefined : owner;
  };
  const lost = sketch.lostWrites.filter(({ key }) => uses.some(({ name, of }) => name === key && !of));
  return [...groupBy(lost, writerOf)].flatMap(([addon, writes]): Finding[] => {
    if (!addon || !writes[0]) return [];
    const [names, { key, hook }] = [firstFew([...new Set(writes.map((write) => write.key))], 3), writes[0]];
    // An addon that makes its own names global works without its finer touches, unless the sketch counts on one.
    const isCountedOn = writes.some((write) => uses.some(({ of }) => of === write.key));
    const makesGlobals = addon.adds.some(
      ({ path, on }) =>
        on === 'window' || (on === 'sketch' && uses.some((use) => use.name === path && !use.of)),
    );
    const stage = addon.hooks.find(({ id }) => id === hook)?.stage;
    return [
      {
        code: 'write-lost',
        severity: makesGlobals && !isCountedOn ? 'info' : 'warning',
        addons: [addon.id],
        message: stage
          ? `The ${stage} hook of ${addon.name} assigns to the global ${names}, which p5 has made read-only. The write does not take, so the sketch still gets p5's own.`
          : `${addon.name} replaces ${names} after p5 has copied its functions to the window, so the sketch still gets p5's own global.`,
        fix: `Use a release of ${addon.name} that is made for this p5. Its author can replace ${key} on p5.prototype as the addon loads, and not in a hook.`,
        evidence: { kind: 'addon', id: addon.id },
        withholds: isCountedOn ? { document: sketch.document, sketch: sketch.id, data: true } : undefined,
      },
    ];
  });
}

function overwrittenByP5({ addons }: Model, sketch: Sketch, files: PageFile[]): Finding[] {
  const members = new Set(
    addons.flatMap(({ core, runtime, adds }) =>
      core && runtime === sketch.runtime ? adds.map(({ path }) => path) : [],
    ),
  );
  const uses = usesOf(files);
  return files.flatMap((file): Finding[] => {
    const ranBefore = file.role === 'library' && (file.script?.end ?? Infinity) <= sketch.createdAt;
    // A use of its members shows that the sketch means the library's, and not p5's function.
    const name =
      ranBefore && file.globals.find((global) => members.has(global) && uses.some(({ of }) => of === global));
    if (!name) return [];
    return [
      {
        code: 'write-lost',
        severity: 'warning',
        addons: file.addon ? [file.addon.id] : [],
        message: `${titleOf(file)} defines the global ${name}, and p5 puts its own ${name} in that place as the sketch starts.`,
        fix: `Keep the library's under another name: write const my${name[0]?.toUpperCase()}${name.slice(1)} = ${name}; at the top of the sketch, and use that.`,
        withholds: { document: sketch.document, file: file.url },
      },
    ];
  });
}
