// Which of a document's scripts may have been built from the user's files. A library's map is never asked for.
import type { EventOf, SourceLocation, TraceEvent } from '../../../trace/events.ts';
import {
  isHashedAsset,
  isNamedLikeABundle,
  isP5File,
  LIBRARY_PATH,
  PACKAGE_PATH,
} from '../../../trace/files/bundle-names.ts';
import { fileName, withoutQuery } from '../../../trace/files/file-names.ts';
import { withPlaces } from '../places.ts';

const MAX_SCRIPTS = 200;
const LARGEST_HELPER = 150_000;
const ADDON_FILE = /^p5(\.|play).*\.js$/i;
/** What Vite's development server adds to a page. */
export const DEV_CLIENT =
  /^https?:\/\/[^/]+(\/.*)?\/(@vite\/(client|env)|vite\/dist\/client\/env\.mjs)($|\?)/;
const DEV_DEPENDENCY = '/.vite/deps/';

interface SeenScript {
  /** The places in it at which p5 was found. */
  p5At: SourceLocation[];
  /** It has arrived, or the recording has a line of it. */
  hasRun?: boolean;
  hasLine?: boolean;
  holdsSketch?: boolean;
  isBundle?: boolean;
  size?: number;
}

export class ScriptSurvey {
  pageUrl = '';
  hasDevServer = false;
  readonly addons = new Map<number, EventOf<'addon'>>();
  readonly addonSources = new Map<number, EventOf<'addon-source'>>();
  private readonly scripts = new Map<string, SeenScript>();
  private readonly spans = new Map<number, string>();
  private last = 0;

  /** Takes the whole log, and gives the events that are new. */
  add(events: readonly TraceEvent[]): TraceEvent[] {
    const fresh = events.slice(events.findLastIndex(({ seq }) => seq <= this.last) + 1);
    this.last = fresh.at(-1)?.seq ?? this.last;
    for (const event of fresh) {
      this.note(event);
      withPlaces(event, (place) => {
        if (place.line) Object.assign(this.script(place.url), { hasRun: true, hasLine: true });
        return place;
      });
    }
    return fresh;
  }

  wanted(): { url: string; p5At: SourceLocation[] }[] {
    if (!/^(https?|file):/.test(this.pageUrl)) return [];
    return [...this.scripts]
      .flatMap(([url, script]) => (this.mayBeBuilt(url, script) ? [{ url, p5At: script.p5At }] : []))
      .slice(0, MAX_SCRIPTS);
  }

  private note(event: TraceEvent): void {
    if (event.type === 'document') this.pageUrl = event.partial ? '' : event.url;
    else if (event.type === 'runtime' && event.source) this.script(event.source.url).p5At.push(event.source);
    else if (event.type === 'sketch' && event.source) this.script(event.source.url).holdsSketch = true;
    else if (event.type === 'sketch-file') this.script(event.url).holdsSketch = true;
    else if (event.type === 'addon') this.addons.set(event.id, event);
    else if (event.type === 'addon-source') {
      this.addonSources.set(event.addon, event);
      this.script(event.source.url).isBundle ||= event.bundled;
    } else if (event.type === 'span' && event.kind === 'script' && event.detail) {
      this.spans.set(event.id, event.detail);
      this.hasDevServer ||= DEV_CLIENT.test(event.detail);
    } else if (event.type === 'span-end' && event.state === 'fulfilled') {
      const url = this.spans.get(event.span);
      if (url) Object.assign(this.script(url), { hasRun: true, size: event.size });
    }
  }

  private script(url: string): SeenScript {
    const script = this.scripts.get(url) ?? { p5At: [] };
    this.scripts.set(url, script);
    return script;
  }

  private mayBeBuilt(url: string, script: SeenScript): boolean {
    const { p5At, hasRun, hasLine, holdsSketch, isBundle, size = 0 } = script;
    const isPage = url === this.pageUrl.replace(/#.*/s, '');
    if (!hasRun || isPage || !/^(https?|file):/.test(url) || !URL.canParse(url)) return false;
    if (DEV_CLIENT.test(url) || isP5File(url)) return false;
    if (url.includes(DEV_DEPENDENCY)) return Boolean(hasLine) && !p5At.length;
    if (PACKAGE_PATH.test(url)) return false;
    if (holdsSketch ?? isBundle) return true;
    if (new URL(url).origin !== new URL(this.pageUrl).origin) return false;
    if (this.hasDevServer || isNamedLikeABundle(url) || isHashedAsset(url)) return true;
    const isLibrary = LIBRARY_PATH.test(withoutQuery(url)) || ADDON_FILE.test(fileName(url));
    return !isLibrary && (p5At.length > 0 || size <= LARGEST_HELPER);
  }
}
