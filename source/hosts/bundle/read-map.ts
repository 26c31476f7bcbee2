// A source map's text in, and out what is needed of it. Most of a map is about p5, and is left behind.
import {
  AnyMap,
  decodedMappings,
  traceSegment,
  type SourceMapSegment,
  type TraceMap,
} from '@jridgewell/trace-mapping';
import type { SourceLocation } from '../../../trace/events.ts';
import { packageOf } from '../../../trace/files/bundle-names.ts';
import { inlineMapText } from './map-address.ts';
import { moduleAddress } from './module-address.ts';

const IDENTIFIER = /[\p{L}_$][\p{L}\p{N}_$]*/uy;
const LINE_END = /\r\n|[\n\r\u2028\u2029]/;
// What closes the function that some bundlers put around everything, and calls it.
const CLOSING = /[\s(){};]/;

export interface MapRequest {
  code: string;
  /** The map's text, or its `data:` address. */
  map: string;
  /** What its sources are relative to. */
  base: string;
  pageUrl: string;
  /** The places in the script at which p5 was found. */
  p5At: SourceLocation[];
}

export interface SourceModule {
  /** Absent for the bundler's own code. */
  url?: string;
  kind: 'own' | 'package' | 'p5';
  text?: string;
}

/** At a place in the script, counted from 0, a variable that had another name. */
export interface Rename {
  line: number;
  column: number;
  module: number;
  built: string;
  written: string;
}

export interface ScriptMap {
  modules: SourceModule[];
  /** Whole for the user's modules, a segment for each line for a package, and only the bounds for p5. */
  mappings: SourceMapSegment[][];
  renames: Rename[];
  /** Where the last statement ends, counted from 0. */
  end: { line: number; column: number };
}

/** Throws if it is no source map. */
export function readMap({ code, map, base, pageUrl, p5At }: MapRequest): ScriptMap {
  const json = (map.startsWith('data:') ? inlineMapText(map) : map).replace(/^\)\]\}'.*\n/, '');
  const parsed = JSON.parse(json) as { sourceRoot?: string };
  // Without its root, since the library would tidy away the marks that tell what kind of source each is.
  const traced = new AnyMap({ ...parsed, sourceRoot: undefined } as never);
  const root = parsed.sourceRoot ? parsed.sourceRoot.replace(/\/?$/, '/') : '';
  const modules = traced.sources.map((source, index): SourceModule => {
    const url = source ? moduleAddress(root + source, base, pageUrl) : undefined;
    const text = traced.sourcesContent?.[index];
    const kind = url?.includes('/node_modules/') ? 'package' : 'own';
    return { url, kind, text: typeof text === 'string' ? text : undefined };
  });
  markP5(modules, traced, p5At, pageUrl);

  const lines = code.split(LINE_END);
  const all = decodedMappings(traced);
  return {
    modules,
    mappings: all.map((line) => line.filter((segment, at) => isWorthKeeping(modules, segment, line[at - 1]))),
    renames: renamesIn(traced, modules, lines),
    end: endOf(lines),
  };
}

/** The old p5.sound comes in p5's package. */
const isP5sAddon = ({ url = '' }: SourceModule): boolean => url.includes('/lib/addons/');

/** p5 is shown as one file: its package, with the packages that lie among its modules. */
function markP5(modules: SourceModule[], map: TraceMap, p5At: SourceLocation[], pageUrl: string): void {
  const order = [...new Set(decodedMappings(map).flatMap((line) => line.map(([, module]) => module)))];
  for (const { line = 1, column = 1 } of p5At) {
    const found = modules[traceSegment(map, line - 1, column - 1)?.[1] ?? -1];
    if (!found?.url) continue;
    const { url } = found;
    const name = packageOf(url);
    const folder = name ? url.slice(0, url.lastIndexOf(`/node_modules/${name}/`)) : undefined;
    const home = name && `${folder}/node_modules/${name}/`;
    const isIn = order.map((index) => {
      const module = modules[index ?? -1];
      return module === found || Boolean(home && module?.url?.startsWith(home) && !isP5sAddon(module));
    });
    const p5Url = new URL(`node_modules/${name ?? 'p5'}/p5.js`, pageUrl).href;
    for (const [at, index] of order.entries()) {
      const module = modules[index ?? -1];
      const isAmong = at > isIn.indexOf(true) && at < isIn.lastIndexOf(true) && module?.kind === 'package';
      if (module && (isIn[at] || isAmong)) Object.assign(module, { url: p5Url, kind: 'p5', text: undefined });
    }
  }
}

function isWorthKeeping(
  modules: SourceModule[],
  [, index, line]: SourceMapSegment,
  before: SourceMapSegment | undefined,
): boolean {
  const kind = modules[index ?? -1]?.kind;
  return kind === 'own' || !before || before[1] !== index || (kind === 'package' && before[2] !== line);
}

/** From the two texts, since not every bundler fills in `names`. */
function renamesIn(map: TraceMap, modules: SourceModule[], lines: string[]): Rename[] {
  const texts = modules.map(({ kind, text }) => (kind === 'own' ? text?.split(LINE_END) : undefined));
  const renames: Rename[] = [];
  for (const [line, segments] of decodedMappings(map).entries()) {
    for (const [column, module = -1, writtenLine = 0, writtenColumn = 0, name] of segments) {
      if (modules[module]?.kind !== 'own') continue;
      const built = identifierAt(lines[line], column);
      const written = map.names[name ?? -1] ?? identifierAt(texts[module]?.[writtenLine], writtenColumn);
      if (built && written) renames.push({ line, column, module, built, written });
    }
  }
  return renames;
}

function identifierAt(line: string = '', column: number): string | undefined {
  IDENTIFIER.lastIndex = column;
  return IDENTIFIER.exec(line)?.[0];
}

function endOf(lines: string[]): ScriptMap['end'] {
  for (let line = lines.length - 1; line >= 0; line--) {
    const text = (lines[line] ?? '').replace(/\/[/*][#@] ?(source(Mapping)?URL|debugId)=.*/, '');
    let column = text.length;
    while (column > 0 && CLOSING.test(text.charAt(column - 1))) column--;
    if (column > 0) return { line, column };
  }
  return { line: 0, column: 0 };
}
