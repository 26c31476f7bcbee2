// A missing name that the page does not have: another release or library has it, or it is misspelt.
import { distinct } from '../collections.ts';
import { lineIn, titleOf } from '../files/page-files.ts';
import { nearestName } from '../findings/nearest-name.ts';
import { importLibrary, importsP5 } from '../fixes/imports.ts';
import { bestRelease, describeRange, has, namesOfP5, releasesHaving, runsOn } from '../names/look-up.ts';
import type { KnownLibrary, NameTable } from '../names/name-table.ts';
import type { Explanation } from './explanation.ts';
import { addressOf, wrongP5For } from './library-fit.ts';
import type { MissingName } from './missing-name.ts';
import { membersOf } from './name-on-page.ts';
import { provides } from './providers.ts';
import type { Scene } from './scene.ts';

const STAGE = /^(preload|setup|draw)$/;

/** The name as the table has it: bare for a member of a sketch. Nothing for a member of some other object. */
export function listedName({ model, files, sketch }: Scene, { name, of }: MissingName): string | undefined {
  if (!of) return name;
  const root = of.split('.')[0] ?? of;
  if (root === 'p5' || model.names?.libraries.some((library) => has(library, root))) return `${of}.${name}`;
  const facts = files.flatMap((file) => file.facts ?? []);
  const isSketch = facts.some(({ assignments }) =>
    assignments.some((made) => made.of === of.split('.').at(-1) && STAGE.test(made.name)),
  );
  return isSketch || (sketch?.mode === 'instance' && /^[\w$]$/.test(of)) ? name : undefined;
}

export function inOtherRelease(scene: Scene, missing: MissingName): Explanation | undefined {
  const { names: table } = scene.model;
  const version = scene.runtime?.version;
  if (!table || !version || missing.how === 'early') return undefined;
  const name = listedName(scene, missing);
  if (!name) return methodOfOtherP5(table, version, missing.name);
  if (has(namesOfP5(table, version), name)) return undefined;
  return (
    neverMade(scene, table, name) ?? inOtherP5(table, version, name) ?? inLibrary(scene, table, version, name)
  );
}

function neverMade(scene: Scene, table: NameTable, name: string): Explanation | undefined {
  const file = scene.files.find(({ library }) => library && has(library, name));
  const misfit = file && wrongP5For(scene, table, file);
  return (
    misfit && {
      ...misfit,
      why: `${name} should come from ${titleOf(file)}, which has not made it. ${misfit.why}`,
    }
  );
}

function inOtherP5(table: NameTable, version: string, name: string): Explanation | undefined {
  const releases = releasesHaving(table, name);
  const best = bestRelease(releases, version);
  if (!best) return undefined;
  return {
    why: `${name} is in ${describeRange(table, releases)}, and this page has p5 ${version}.`,
    fix: `Use p5 ${best}, or look in the reference of p5 ${version} for what to use in its place.`,
    proposals: [{ kind: 'change-p5', version: best }],
  };
}

function methodOfOtherP5(table: NameTable, version: string, method: string): Explanation | undefined {
  const isIt = (path: string): boolean => path.endsWith(`.prototype.${method}`);
  if (namesOfP5(table, version).functions.some(isIt)) return undefined;
  const path = table.p5.flatMap(({ functions }) => functions).find(isIt);
  const found = path && inOtherP5(table, version, path);
  return found
    ? { ...found, why: `If that is a ${path.split('.prototype')[0]}: ${found.why?.replace(path, method)}` }
    : undefined;
}

function inLibrary(
  { model, document, files }: Scene,
  table: NameTable,
  version: string,
  name: string,
): Explanation | undefined {
  const onPage = (library: KnownLibrary): (typeof files)[number] | undefined =>
    files.find((file) => file.library?.name === library.name);
  // Of two that would do, the one that comes with p5 is the one that its reference describes.
  const worth = (library: KnownLibrary): number =>
    4 * Number(Boolean(onPage(library))) +
    (runsOn(table, library, version) ? 2 + Number(library.package === 'p5') : 0);
  const [library] = table.libraries
    .filter((candidate) => has(candidate, name))
    .sort((a, b) => worth(b) - worth(a));
  if (!library) return undefined;
  const present = onPage(library);
  // The page's release is taken to be another, unless its address says that it is this one.
  if (present?.url.includes(library.version) && present.library === library) return undefined;
  const why = present
    ? `${name} is in ${library.name} ${library.version}, and not in the release of it that this page has.`
    : `${name} belongs to the library ${library.name}, which this page does not load.`;
  const needs = library.needs.filter((need) => !files.some((file) => file.library?.name === need));
  const p5 = runsOn(table, library, version) ? undefined : bestRelease(library.runsOn, version);
  return {
    why,
    fix: [
      present
        ? `Use that release: ${addressOf(library, version)}`
        : importsP5(model, document.id)
          ? importLibrary(library)
          : `Add a script tag for ${addressOf(library, version)} below p5's and above the sketch's.`,
      present && `Or look in the manual of your release for what has taken its place.`,
      needs.length > 0 && `It needs ${needs.join(' and ')} above it.`,
      p5 && `It runs on ${describeRange(table, library.runsOn)}, so use p5 ${p5} too.`,
    ]
      .filter(Boolean)
      .join(' '),
    involves: present && [present],
    proposals: [
      { kind: 'add-library', name: library.name, version: library.version, replaces: present?.url },
    ],
  };
}

export function misspelt(scene: Scene, missing: MissingName): Explanation | undefined {
  const { model, files, runtime, own } = scene;
  const name = listedName(scene, missing);
  if (!name) return undefined;
  const isCall =
    missing.how === 'uncallable' ||
    own?.file.facts?.uses.some((use) => use.name === missing.name && use.called);
  const known = [
    ...(model.names && runtime ? [namesOfP5(model.names, runtime.version)] : []),
    ...files.flatMap(({ library }) => library ?? []),
  ];
  const [functions, values] = [
    known.flatMap((names) => names.functions),
    known.flatMap((names) => names.values),
  ];
  for (const { member } of membersOf(scene)) {
    if (member.kind ?? !model.names) {
      (member.kind === 'value' || /^[A-Z_]+$/.test(member.path) ? values : functions).push(member.path);
    }
  }
  for (const made of files.flatMap(({ facts, role }) =>
    role === 'own' && !missing.of ? (facts?.declarations ?? []) : [],
  )) {
    // The user's own function may be passed on as well as called.
    if (made.isFunction) functions.push(made.name);
    values.push(made.name);
  }
  // Without the file's text there is no telling whether it is called.
  const ofItsKind = isCall ? functions : own?.file.facts ? values : [...functions, ...values];
  const prefix = name.slice(0, name.lastIndexOf('.') + 1);
  const siblings = ofItsKind.flatMap((other) =>
    other.startsWith(prefix) && !other.includes('.', prefix.length) ? other.slice(prefix.length) : [],
  );
  const meant = nearestName(missing.name, distinct(siblings));
  if (!meant || meant === missing.name) return undefined;
  // p5 needs a stage under its own name, so there it is the function that has the slip.
  const slip = STAGE.test(missing.name) && own?.file.facts?.declarations.find((made) => made.name === meant);
  if (!slip || !own) return { fix: `Write ${meant} in place of ${missing.name}.` };
  return {
    fix: `Write ${missing.name} in place of ${meant} (${lineIn(own.file, slip.line)}).`,
    proposals: [{ kind: 'rename-stage', url: own.file.url, line: slip.line, from: meant, to: missing.name }],
  };
}

export function nowhere(scene: Scene, missing: MissingName): Explanation | undefined {
  const { model, files } = scene;
  const name = listedName(scene, missing);
  const isDeclared = files.some(({ facts }) => facts?.declarations.some((made) => made.name === name));
  if (!name || missing.how === 'early' || (missing.how === 'uncallable' && !missing.of && isDeclared)) {
    return undefined;
  }
  const library = files.find(
    (file) =>
      file.role === 'library' &&
      name === missing.name &&
      provides(model, file, { ...missing, of: undefined }),
  );
  if (library) {
    return {
      why: `${titleOf(library)} has code that defines ${name}, and that code has not taken effect. The inspector cannot tell why.`,
      fix: `Look in the manual of ${titleOf(library)} for what has to be called first, and for which p5 it is made.`,
      involves: [library],
    };
  }
  const [setter] = files.flatMap((file) =>
    (file.facts?.assignments ?? []).flatMap((made) =>
      file.role === 'own' && made.name === name && !made.of ? [{ file, ...made }] : [],
    ),
  );
  if (setter) {
    return {
      why: `${name} is never declared. It is only assigned, at ${lineIn(setter.file, setter.line)}.`,
      fix: `Write let ${name}; at the top of the file, and give it its value before it is read.`,
    };
  }
  return {
    why: `Nothing on this page defines ${name}.`,
    fix: `Define ${name}, or add the script that does.`,
  };
}
