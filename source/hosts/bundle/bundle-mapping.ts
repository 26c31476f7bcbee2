// Undoes the work of a bundler or a compiler, by the source maps of the scripts that it has made.
import type { TraceEvent } from '../../../trace/events.ts';
import type { Build, BuiltScript } from '../../../trace/log/build.ts';
import type { BrowserError, DocumentLog } from '../../../trace/log/document-log.ts';
import { MAX_LIST_LENGTH, MAX_TEXT_LENGTH } from '../../../trace/protocol.ts';
import type { HostMapping, MappingTools } from '../mapping.ts';
import { loadMap } from './load-map.ts';
import { MappedScript } from './mapped-script.ts';
import { ScriptSurvey } from './script-survey.ts';
import { WrittenEvents } from './written-events.ts';

const IMPORT_OR_EXPORT = /^\s*(import\b(?!\s*\()|export\b)/m;

const kindOf = (text: string | undefined): BuiltScript['modules'][number]['kind'] =>
  text === undefined ? undefined : IMPORT_OR_EXPORT.test(text) ? 'module' : 'classic';

export class BundleMapping implements HostMapping {
  private readonly survey = new ScriptSurvey();
  private readonly loads = new Map<string, Promise<void>>();
  private readonly scripts = new Map<string, MappedScript>();
  private readonly problems = new Map<string, BuiltScript['problem']>();
  private readonly texts = new Map<string, string>();
  private readonly written = new WrittenEvents(this.scripts, this.survey);
  /** Absent while nothing is known to be built. */
  private rewritten: WeakMap<TraceEvent, TraceEvent[]> | undefined;
  private build: { reached: number; value: Build } | undefined;
  private changes = 0;

  constructor(private readonly tools: MappingTools) {}

  async catchUp({ events }: DocumentLog): Promise<boolean> {
    const { survey, changes } = this;
    const hadDevServer = survey.hasDevServer;
    // An addon's name depends on its place, which is reported after it.
    const hasPlacedAddon = survey
      .add(events)
      .some((event) => event.type === 'addon-source' && this.scripts.has(event.source.url));
    if (hasPlacedAddon || survey.hasDevServer !== hadDevServer) this.startAgain();

    const { pageUrl, hasDevServer } = survey;
    for (const { url, p5At } of survey.wanted()) {
      const key = `${p5At.length} ${url}`;
      if (this.loads.has(key)) continue;
      const load = loadMap(this.tools, { url, p5At, pageUrl, hasDevServer }).then((loaded) => {
        if (loaded instanceof MappedScript) this.keep(url, loaded);
        else if (loaded) this.problems.set(url, loaded);
        if (loaded) this.startAgain();
      });
      this.loads.set(key, load);
    }
    await Promise.all(this.loads.values());
    return this.changes !== changes;
  }

  asWritten(log: DocumentLog): DocumentLog {
    const { rewritten } = this;
    if (!rewritten) return log;
    const events = log.events.flatMap((event) => {
      const written = rewritten.get(event) ?? this.written.events(event);
      rewritten.set(event, written);
      return written;
    });
    const browserErrors = log.browserErrors?.map((error): BrowserError => this.written.failure(error));
    const reached = this.written.reached.size;
    if (this.build?.reached !== reached) this.build = { reached, value: this.describeBuild() };
    return { ...log, events, browserErrors, build: this.build.value };
  }

  textOf(url: string): string | undefined {
    return this.texts.get(url);
  }

  private keep(url: string, script: MappedScript): void {
    this.scripts.set(url, script);
    for (const module of script.modules) {
      if (module.url && module.text !== undefined) this.texts.set(module.url, module.text);
    }
  }

  private startAgain(): void {
    this.rewritten = new WeakMap();
    this.build = undefined;
    this.changes++;
  }

  private describeBuild(): Build {
    const mapped = [...this.scripts].map(([url, { modules }]): BuiltScript => {
      const shown = new Set(
        modules.flatMap(({ url: address, kind }) =>
          address && (kind === 'own' || this.written.reached.has(address)) ? address : [],
        ),
      );
      return {
        url: this.written.ownUrl(url),
        modules: [...shown]
          .filter(({ length }) => length <= MAX_TEXT_LENGTH)
          .slice(0, MAX_LIST_LENGTH)
          .map((address) => ({ url: address, kind: kindOf(this.texts.get(address)) })),
      };
    });
    const unmapped = [...this.problems].map(([url, problem]) => ({ url, modules: [], problem }));
    return { devServer: this.survey.hasDevServer, scripts: [...mapped, ...unmapped] };
  }
}
