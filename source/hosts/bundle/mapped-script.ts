// One built script with its map: where a place in it was written, and what a name in it was called.
import { presortedDecodedMap, traceSegment, type TraceMap } from '@jridgewell/trace-mapping';
import type { SourceLocation } from '../../../trace/events.ts';
import { lineFinder } from '../../lines.ts';
import type { Rename, ScriptMap, SourceModule } from './read-map.ts';

// Further than any column, so that a name on the same line is nearer than any other.
const LINE_DISTANCE = 1e7;

export class MappedScript {
  readonly modules: SourceModule[];
  private readonly map: TraceMap;

  constructor(private readonly read: ScriptMap) {
    this.modules = read.modules;
    this.map = presortedDecodedMap({ version: 3, sources: [], names: [], mappings: read.mappings });
  }

  /** Nothing for code that the bundler has written. p5 has no line, since it is shown as one file. */
  written(ran: SourceLocation): SourceLocation | undefined {
    const segment = this.segmentAt(ran);
    const { url, kind } = this.modules[segment?.[1] ?? -1] ?? {};
    if (!segment || !url) return undefined;
    if (kind === 'p5') return { url, ran };
    return { url, line: (segment[2] ?? 0) + 1, column: (segment[3] ?? 0) + 1, ran };
  }

  /** Short names are used again and again, so it is the nearest use in the same module that tells. */
  writtenName(built: string, near: SourceLocation): string | undefined {
    const module = this.segmentAt(near)?.[1];
    const distance = ({ line, column }: Rename): number =>
      Math.abs((line + 1 - (near.line ?? 0)) * LINE_DISTANCE + column + 1 - (near.column ?? 1));
    return this.read.renames
      .filter((rename) => rename.module === module && rename.built === built)
      .sort((a, b) => distance(a) - distance(b))[0]?.written;
  }

  /** Where a module assigns to a member of that name, if there is just one such place. */
  onlyAssignment(name: string): SourceLocation | undefined {
    const assignment = new RegExp(`\\.${name.replace(/\W/g, '\\$&')}\\s*=(?!=)`, 'g');
    const [site, second] = this.modules.flatMap(({ url, text = '' }) =>
      url ? [...text.matchAll(assignment)].map(({ index }) => ({ url, line: lineFinder(text)(index) })) : [],
    );
    return second ? undefined : site;
  }

  private segmentAt({ line, column = 1 }: SourceLocation): ReturnType<typeof traceSegment> {
    const { end, mappings } = this.read;
    if (!line || line - 1 > end.line || (line - 1 === end.line && column - 1 > end.column)) return null;
    return traceSegment(this.map, line - 1, column - 1) ?? mappings[line - 1]?.[0] ?? null;
  }
}
