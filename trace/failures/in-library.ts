// An error inside a library: which one, and who else has a hand in it. Its lines are not the user's to correct.
import { distinct } from '../collections.ts';
import { describeSource } from '../files/file-names.ts';
import { fileAt, titleOf, type PageFile } from '../files/page-files.ts';
import type { Proposal } from '../findings/proposal.ts';
import { lacks } from '../footprint/needs.ts';
import { indexOf } from '../start-up/span-index.ts';
import { usesOf } from '../uses/uses.ts';
import { sentences } from '../words/wording.ts';
import type { Explanation } from './explanation.ts';
import { unmetNeed, wrongP5For } from './library-fit.ts';
import { isUsedBySketch } from './providers.ts';
import type { Scene } from './scene.ts';

const READ_ONLY = /read.only|only a getter|getter-only/;

const list = (files: PageFile[]): string => new Intl.ListFormat('en-GB').format(files.map(titleOf));

/** The library whose code threw, or handed p5 what made it throw. */
export function libraryThatThrew({ model, site, span, loading }: Scene): PageFile | undefined {
  const hookOwner = span?.kind === 'hook' ? indexOf(model).addon(span.addon) : undefined;
  const file = site?.file ?? loading ?? fileAt(model, hookOwner?.source);
  return file?.role === 'library' || (file?.role === 'p5' && loading) ? file : undefined;
}

export function inLibrary(scene: Scene, file: PageFile): Explanation {
  const { model, own, loading } = scene;
  const known =
    readOnlyGlobal(scene, file) ??
    unmetNeed(scene, file) ??
    suppliedApi(scene, file) ??
    (model.names && wrongP5For(scene, model.names, file));
  if (known) return known;

  const name = titleOf(file);
  const { call, wrappers } = wrappersOfCall(scene, file);
  const callers = distinct(scene.frames.map((frame) => frame.file)).filter(
    (other) => other.role === 'library' && other !== file && !wrappers.includes(other),
  );
  const partners = [...wrappers, ...callers];
  const above =
    loading === file
      ? scene.files
          .slice(0, scene.files.indexOf(file))
          .filter((other) => other.role === 'library' && !other.script?.reason)
      : [];
  const suspects = partners.length ? partners : above;
  const spare = suspects.filter((other) => !isUsedBySketch(model, other) && !isBuiltOn(scene, other));
  return {
    why: sentences(
      loading !== file &&
        `The error is inside ${name}${own ? `, called from ${describeSource(own.source)}` : ''}.`,
      wrappers.length > 0 && `${list([file, ...wrappers])} each change ${call}.`,
      callers.length > 0 && `Code of ${list(callers)} was running too.`,
      !suspects.length
        ? 'The inspector cannot tell why.'
        : !partners.length && `It may clash with ${list(above)}, above it.`,
    ),
    fix: suspects.length
      ? `These libraries may not work together. ${spare.length ? `The sketch uses no name of ${list(spare)}, so try without ${spare.length > 1 ? 'each' : 'its tag'}. Otherwise try` : 'The sketch uses each of them. Try'} another order or release, or send this error to the author of ${name}.`
      : `Check in the manual of ${name} ${own ? 'what that call has to be given' : 'what it needs'}, and which p5 it is made for. Otherwise update it, or send this error to its author.`,
    involves: [file, ...partners],
    guesses: [
      ...spare.map(({ url }): Proposal => ({ kind: 'remove-tag', url })),
      ...suspects.map(({ url }) => swap(scene, file.url, url)),
    ],
  };
}

/** A plain library that one of the sketch's addons cannot do without, such as a physics engine. */
function isBuiltOn({ model }: Scene, { url }: PageFile): boolean {
  return usesOf(model).some(
    ({ user, provider }) =>
      provider.kind === 'library' &&
      provider.files.some((file) => file.url === url) &&
      user.files.some((file) => isUsedBySketch(model, file)),
  );
}

function swap({ files }: Scene, one: string, other: string): Proposal {
  const isFirst = files.findIndex(({ url }) => url === one) < files.findIndex(({ url }) => url === other);
  return isFirst
    ? { kind: 'move-tag', url: one, below: other }
    : { kind: 'move-tag', url: other, below: one };
}

/** The function that the user's line calls, if this library and others have each put their own in its place. */
function wrappersOfCall({ files, own }: Scene, file: PageFile): { call?: string; wrappers: PageFile[] } {
  const called = (own?.file.facts?.uses ?? []).flatMap((use) =>
    use.called && use.lines.includes(own?.source.line ?? 0) ? use.name : [],
  );
  // Without the user's line, as when p5 makes the call, any function that they share may be the one.
  for (const name of called.length ? called : (file.addon?.overrides ?? []).map(({ path }) => path)) {
    const changers = files.filter(({ addon }) => addon?.overrides.some(({ path }) => path === name));
    if (changers.includes(file) && changers.length > 1) {
      return { call: name, wrappers: changers.filter((other) => other !== file) };
    }
  }
  return { wrappers: [] };
}

/** An addon that gives p5 a part of another version's API makes later ones take it for that version. */
function suppliedApi({ files, runtime, frames, loading }: Scene, file: PageFile): Explanation | undefined {
  if (!runtime) return undefined;
  for (const supplier of files.slice(0, files.indexOf(file))) {
    // A script that stops as it loads leaves no record of what it asked for, and most ask for a way to register.
    const isUsed = (api: string): boolean =>
      frames.some((frame) => frame.file === supplier) ||
      (loading === file && /^register(Addon|Method)$/.test(api)) ||
      Boolean(file.addon?.footprint.apiUses.some((use) => use.api === api));
    const api = supplier.addon?.adds
      .map(({ path }) => path.replace(/^p5\./, ''))
      .find((path) => lacks(runtime, path) && isUsed(path));
    if (!api) continue;
    return {
      why: `The error is inside ${titleOf(file)}. ${titleOf(supplier)} has given p5 ${runtime.version} ${api}, which belongs to another version, so ${titleOf(file)} may take it for that version.`,
      fix: `Move the script tag of ${supplier.name} below that of ${file.name}, or remove it if the sketch does not need it.`,
      involves: [file, supplier],
      proposals: [
        { kind: 'move-tag', url: supplier.url, below: file.url },
        { kind: 'remove-tag', url: supplier.url },
      ],
    };
  }
  return undefined;
}

function readOnlyGlobal({ thrown, runtime }: Scene, file: PageFile): Explanation | undefined {
  if (runtime?.api !== 2 || !READ_ONLY.test(thrown.reason)) return undefined;
  return {
    why: `${titleOf(file)} assigns to one of p5's names, and p5 2.x makes its globals read-only.`,
    fix: `Use a release of ${titleOf(file)} that is made for p5 2.x, or use p5 1.x.`,
    involves: [file],
  };
}
