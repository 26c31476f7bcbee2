// Addons and libraries that the page could do without. In any doubt, one is taken to be in use.
import { cached, distinct } from '../collections.ts';
import { filesOf, type PageFile } from '../files/page-files.ts';
import { cachedWhileDrawing } from '../fold/cached-while-drawing.ts';
import { isHousekeeping } from '../footprint/p5-versions.ts';
import type { Addon, Model, Span } from '../model.ts';
import { criticalPath } from '../start-up/critical-path.ts';
import { phasesOf } from '../start-up/script-phases.ts';
import { startUpsOf, type StartUp } from '../start-up/start-up.ts';
import { partiesOf, type Party } from './parties.ts';
import { globalsOf } from './providers.ts';
import { lastPart, publicMembers } from './public-names.ts';
import { usesOf } from './uses.ts';

export interface UnusedLibrary {
  party: Party;
  name: string;
  addon?: Addon;
  /** The script that would go. It holds nothing else. */
  script: Span;
  /** In milliseconds: its run, and as much of its download as start-up waited for. */
  time: number;
}

/** p5 calls these by itself. */
const CALLED_BY_P5 =
  /^(preload|setup|draw|windowResized|doubleClicked|(mouse|key|touch|device)[A-Z]\w*(ed|Wheel|Shaken))$/;

export const unusedLibraries = cachedWhileDrawing((model): UnusedLibrary[] => {
  const inUse = new Set([
    ...usesOf(model).map(({ provider }) => provider.id),
    ...model.edges.flatMap(({ from, to }) => [from, to]),
    ...model.addons.flatMap(({ parent }) => parent ?? []),
  ]);
  const known = new Set(model.documents.flatMap(({ id }) => (isAllKnown(model, id) ? id : [])));
  const timesIn = cached((startUp: StartUp) => criticalPath(model, startUp).scriptTimes);
  const timeOf = (script: Span): number => {
    const startUp = startUpsOf(model).find(({ document }) => document === script.document);
    return (startUp && timesIn(startUp).get(script.id)) ?? phasesOf(script)?.run ?? 0;
  };
  return partiesOf(model).flatMap((party) => {
    const {
      kind,
      name,
      addon,
      document,
      files: [file],
    } = party;
    if (kind === 'sketch' || inUse.has(party.id) || !known.has(document) || !file?.script) return [];
    const names = namesOf(file, addon);
    if (!names.length || names.some((made) => CALLED_BY_P5.test(made))) return [];
    if (mayActUnasked(model, file, addon)) return [];
    const others = filesOf(model, document).filter((other) => other !== file);
    if (others.some((other) => mayUse(other, names) || isCalledBack(other, file))) return [];
    // A plug-in works through the library that it names.
    if (others.some((other) => other.role === 'library' && !addon && mayUse(file, globalsOf(other)))) {
      return [];
    }
    return [{ party, name, addon, script: file.script, time: timeOf(file.script) }];
  });
});

/** A sketch that has failed, or that has a file which could not be read, may have meant to use anything. */
function isAllKnown(model: Model, document: string): boolean {
  const isKnown = ({ role, facts, script }: PageFile): boolean =>
    role === 'p5' ||
    (facts?.links !== undefined &&
      !facts.syntaxError &&
      (script?.state ?? 'fulfilled') === 'fulfilled' &&
      (role === 'library' || (!facts.skimmed && !facts.links.computes)));
  return (
    model.sketches.some((sketch) => sketch.document === document && sketch.firstFrameAt !== undefined) &&
    !model.throws.some((thrown) => thrown.document === document) &&
    filesOf(model, document).every(isKnown)
  );
}

function namesOf(file: PageFile, addon: Addon | undefined): string[] {
  return distinct([...globalsOf(file), ...publicMembers(addon?.adds ?? [])]);
}

function mayActUnasked(model: Model, { facts, url, script }: PageFile, addon: Addon | undefined): boolean {
  if (facts?.links?.actsAlone || script?.module) return true;
  if (!addon) return model.spans.some(({ kind, source }) => kind === 'request' && source?.url === url);
  const { hooks, adds, overrides, footprint } = addon;
  return (
    overrides.length + footprint.decorators.length + footprint.actions.length > 0 ||
    hooks.some(({ stage }) => !isHousekeeping(stage)) ||
    // A worker's messages are the library's own affair.
    footprint.listeners.some(({ event }) => !/^(message|error|load|statechange)$/.test(event)) ||
    adds.some(({ path }) => /^p5\.(renderers\.|Renderer)/.test(path))
  );
}

function mayUse({ role, facts }: PageFile, names: string[]): boolean {
  const { takes = [], mentions = [] } = facts?.links ?? {};
  return names.some(
    (name) =>
      mentions.includes(name) ||
      takes.some((taken) => taken.name === lastPart(name) && (taken.from === 'p5' || taken.name === name)) ||
      // The user's code may have p5 under another name.
      (role !== 'library' && mentions.includes(lastPart(name))),
  );
}

/** The sketch may define a function for the library to call. */
function isCalledBack({ role, facts }: PageFile, library: PageFile): boolean {
  const wanted = new Set(library.facts?.links?.takes.map(({ name }) => name));
  const isForIt = (name: string): boolean => wanted.has(name) && !/^(preload|setup|draw)$/.test(name);
  return (
    role === 'own' &&
    (facts?.declarations ?? []).some(
      ({ name, scope, isFunction }) => scope === 'global' && isFunction && isForIt(name),
    )
  );
}
