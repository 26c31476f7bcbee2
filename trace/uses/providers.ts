// Who has made each name in one document.
import { groupBy, indexById } from '../collections.ts';
import type { PageFile } from '../files/page-files.ts';
import { chainsOf } from '../footprint/member-chains.ts';
import type { Taken } from '../log/file-facts.ts';
import type { Model } from '../model.ts';
import type { Party } from './parties.ts';
import { isPublic, isStopgap, lastPart } from './public-names.ts';

export class Providers {
  /** By path: `loadSound`, `p5.Oscillator`, `p5.Image.prototype.grain`. */
  private readonly members = new Map<string, Party[]>();
  private readonly globals = new Map<string, Party>();
  private readonly methods: Map<string, string[]>;
  private readonly sketchsNames: Set<string>;

  constructor(
    model: Model,
    private readonly parties: Party[],
  ) {
    const byId = indexById(parties);
    for (const { path, owners } of chainsOf(model.addons).values()) {
      const [first] = owners;
      // To call one of p5's own functions is not to ask for the addon that wraps it.
      if (!first || first.overrides || !byId.has(first.addon.id) || !isPublic(lastPart(path))) continue;
      if (isStopgap(first.member)) continue;
      const deepest = owners.findLastIndex(
        ({ overrides, member }) => !overrides || member.callsThrough === false,
      );
      const reached = owners.slice(deepest).flatMap(({ addon }) => byId.get(addon.id) ?? []);
      this.members.set(path, [...(this.members.get(path) ?? []), ...reached]);
    }
    this.methods = groupBy(
      [...this.members.keys()].filter((path) => path.includes('.prototype.')),
      lastPart,
    );

    const sketchFiles = parties.flatMap(({ kind, files }) => (kind === 'sketch' ? files : []));
    this.sketchsNames = new Set(
      sketchFiles.flatMap(({ facts }) => [
        ...(facts?.links?.declares ?? []),
        ...(facts?.links?.assigns ?? []),
      ]),
    );
    for (const party of parties) {
      if (party.kind !== 'sketch') {
        for (const name of party.files.flatMap(globalsOf)) this.globals.set(name, party);
      }
    }
  }

  isGlobal(name: string): boolean {
    return this.globals.has(name);
  }

  of({ name, from, module }: Taken, file: PageFile): Party[] {
    if (from === 'import') return this.imported(module ?? '', file);
    if (from === 'p5') return this.members.get(`p5.${name}`) ?? [];
    if (from === 'sketch') return this.members.get(name) ?? [];
    if (this.sketchsNames.has(name)) return [];
    const maker = this.globals.get(name);
    if (maker) return [maker];
    // To a library that knows nothing of p5, a name like `sampleRate` means something else.
    const knowsP5 =
      !file.facts?.published || file.addon || file.facts.links?.takes.some((taken) => taken.name === 'p5');
    return knowsP5 ? (this.members.get(name) ?? []) : [];
  }

  /** Those who have given one of p5's classes a method of this name. */
  ofMethod(name: string): Party[] {
    return (this.methods.get(name) ?? []).flatMap((path) => this.members.get(path) ?? []);
  }

  private imported(specifier: string, { url }: PageFile): Party[] {
    const isAddress = /^(\.{0,2}\/|\w+:)/.test(specifier);
    const address = isAddress && URL.canParse(specifier, url) ? new URL(specifier, url).href : undefined;
    // An import map is not recorded, so a bare name goes to the first file of that package.
    const isIt = (file: PageFile): boolean =>
      isAddress
        ? file.url === address
        : Boolean(file.script?.module) &&
          ['@', '/', '.'].some((end) => `${file.url}/`.includes(`/${specifier}${end}`));
    const party = this.parties.find(({ kind, files }) => kind !== 'sketch' && files.some(isIt));
    return party ? [party] : [];
  }
}

/** What the page saw it put on the window, and what it declares that the window does not list. */
export function globalsOf({ globals, facts }: PageFile): string[] {
  return [...globals, ...(facts?.links?.declares ?? [])].filter(isPublic);
}
