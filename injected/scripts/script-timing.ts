// Times the document's scripts, and says when each has run.
import { listen } from '../../link/dom-link.ts';
import { P5_ADDRESS, SCRIPT_NOT_LOADED } from '../../trace/protocol.ts';
import { answered } from '../log/answers.ts';
import type { Span, SpanEnd } from '../log/spans.ts';
import { OWN_URL } from '../page/call-site.ts';
import { uncaughtFailure, type Failure } from '../page/failures.ts';
import { undoAll } from '../page/moment.ts';
import { later, now } from '../page/natives.ts';
import type { Undo } from '../page/patcher.ts';
import { describeDownload, downloadOf, styleSheetAbove, type Download } from './downloads.ts';
import { IdleClock } from './idle-clock.ts';
import { isRunnable, runsInOrder, whenItRuns } from './script-tags.ts';
import type { FinishedScript, Tools } from './tools.ts';

// An imported module runs shortly after its download is reported, with no event of its own.
const MODULE_RUN_WAIT = 50;
const SLOW_P5 = 2000;
const WORTH_EXPLAINING = 10;
const LARGE_FILE = 100_000;

type Needs = Pick<Tools, 'files' | 'log' | 'patcher' | 'scriptBoundary' | 'spans' | 'startUp'>;
type IsScript = (download: PerformanceResourceTiming) => boolean;

export function timeScripts(tools: Needs, isScript: IsScript): Undo {
  return new ScriptTiming(tools, isScript).watch();
}

class ScriptTiming {
  private readonly elementSpans = new WeakMap<HTMLScriptElement, Span>();
  private readonly errors = new WeakMap<HTMLScriptElement, Failure>();
  private readonly taggedUrls = new Set<string>();
  private readonly downloads: PerformanceResourceTiming[] = [];
  private readonly idle = new IdleClock();
  private parsedAt = 0;
  private inlineScript: HTMLScriptElement | undefined;
  /** One that no deferred script follows. Any other is counted with the script that does. */
  private inlineModule: { script: HTMLScriptElement; seenAt: number } | undefined;
  private loadHandlerRan = false;

  constructor(
    private readonly tools: Needs,
    private readonly isScript: IsScript,
  ) {}

  watch(): Undo {
    const { patcher } = this.tools;
    const additions = new MutationObserver(patcher.guarded((records) => this.onMutations(records)));
    additions.observe(document, { childList: true, subtree: true });
    const resources = new PerformanceObserver(patcher.guarded((list) => this.onResources(list.getEntries())));
    resources.observe({ type: 'resource' });

    const on = (target: Document | Window, name: string, handler: (event: Event) => void): Undo =>
      listen(target, name, patcher.guarded(handler));
    return undoAll(
      () => additions.disconnect(),
      () => resources.disconnect(),
      () => this.idle.stop(),
      on(document, 'load', ({ target }) => this.finish(target)),
      on(document, 'error', ({ target }) => this.finish(target, { reason: SCRIPT_NOT_LOADED })),
      on(window, 'error', (event) => this.onUncaught(event)),
      on(document, 'DOMContentLoaded', () => this.finishInlineModule()),
      on(document, 'readystatechange', () => {
        if (document.readyState === 'interactive') {
          this.parsedAt = now();
          this.idle.listenAnew();
        }
        this.finishInline();
        this.onResources([]);
      }),
    );
  }

  private onBoundary(script?: FinishedScript): void {
    const { files, scriptBoundary } = this.tools;
    scriptBoundary.announce(script, script && files.placeOf({ url: script.url }, script.element));
  }

  private onMutations(records: MutationRecord[]): void {
    // A busy parser may pause inside an inline script, and add its text later.
    if (records.some(({ target }) => target !== this.inlineScript)) this.finishInline();
    for (const { addedNodes } of records) {
      for (const node of addedNodes) if (node instanceof HTMLScriptElement) this.onTag(node);
    }
  }

  private onTag(script: HTMLScriptElement): void {
    // Not `script.src`: a tag that a trial has taken out of the page no longer resolves against it.
    const src = script.getAttribute('src');
    if (src && URL.canParse(src, document.baseURI)) this.taggedUrls.add(new URL(src, document.baseURI).href);
    if (this.elementSpans.has(script) || !script.isConnected || !isRunnable(script)) return;
    const parsing = document.readyState === 'loading';
    // A tag from innerHTML never runs. One from createElement does, and is async unless the page says otherwise.
    if (script.src && (parsing || script.async)) {
      if (this.begin(script).fields.runs === 'deferred') this.takeInlineModule();
      // The parser comes here straight from the last script, whose end was a boundary already.
      if (!parsing || this.loadHandlerRan) this.onBoundary();
      this.loadHandlerRan = false;
    } else if (!script.src && script.type !== 'module') {
      // The parser lets observers run just before an inline script; any other has already run.
      if (parsing && !script.nextSibling) {
        this.onBoundary();
        this.begin(script);
        this.inlineScript = script;
      } else {
        this.onBoundary({ url: document.URL, element: script });
      }
    } else if (parsing && !script.async) {
      this.takeInlineModule();
      this.inlineModule = { script, seenAt: now() };
      this.idle.waitFor(script);
    }
  }

  private begin(script: HTMLScriptElement): Span {
    const url = script.src || undefined;
    const span = this.tools.spans.open({
      kind: 'script',
      name: 'inline script',
      detail: url,
      tag: runsInOrder(script) ? (script.getAttribute('src') ?? undefined) : undefined,
      module: script.type === 'module' || undefined,
      runs: whenItRuns(script),
      source: { url: url ?? document.URL },
    });
    this.elementSpans.set(script, span);
    if (url) this.taggedUrls.add(url);
    if (url) this.idle.waitFor(script);
    if (url && P5_ADDRESS.test(url)) {
      later(
        this.tools.patcher.guarded(() => span.phase === 'open' && this.tools.log.startSending()),
        SLOW_P5,
      );
    }
    return span;
  }

  private finish(script: unknown, loadFailure?: Failure): void {
    if (!(script instanceof HTMLScriptElement)) return;
    this.loadHandlerRan ||= script.hasAttribute('onload');
    const failure = loadFailure ?? this.errors.get(script);
    const span = this.elementSpans.get(script) ?? this.begin(script);
    const endedAt = now();
    const download = downloadOf(script.src);
    this.idle.forget(script);
    if (span.fields.runs === 'deferred') this.idle.listenAnew();
    this.tools.spans.close(
      span,
      {
        state: failure ? 'rejected' : 'fulfilled',
        ...failure,
        status: (loadFailure && download?.responseStatus) || undefined,
        ...(download && describeDownload(download)),
        ...this.describeWait(script, span, download),
        contentType: (failure && download?.contentType) || undefined,
      },
      endedAt,
    );
    // A page whose p5 never arrives, or throws, is a p5 page all the same, and its author needs to hear why.
    if (failure && P5_ADDRESS.test(script.src)) this.tools.log.startSending();
    this.onBoundary(
      loadFailure
        ? undefined
        : { url: script.src || document.URL, element: script, span: span.id, error: failure?.reason },
    );
  }

  private describeWait(script: HTMLScriptElement, span: Span, download?: Download): Partial<SpanEnd> {
    const { runs } = span.fields;
    const ready = Math.max(span.start, download?.responseEnd ?? 0);
    // An inline script's end is seen late, so a tick may have come after it.
    const tick = script.src ? (this.idle.lastTick ?? 0) : 0;
    const mayHaveWaited = runs !== 'async' && now() - ready > WORTH_EXPLAINING;
    return {
      notBefore: Math.max(span.start, tick, runs === 'deferred' ? this.parsedAt : 0),
      styleSheet: mayHaveWaited ? styleSheetAbove(script, ready) : undefined,
    };
  }

  private finishInline(): void {
    const script = this.inlineScript;
    this.inlineScript = undefined;
    this.finish(script);
  }

  private takeInlineModule(): ScriptTiming['inlineModule'] {
    const taken = this.inlineModule;
    this.inlineModule = undefined;
    if (taken) this.idle.forget(taken.script);
    return taken;
  }

  /** It has no event of its own, so its run is taken to be the page's longest silence since its turn came. */
  private finishInlineModule(): void {
    const { script, seenAt } = this.takeInlineModule() ?? {};
    if (!script || this.elementSpans.has(script)) return;
    const { spans } = this.tools;
    const { start, end } = this.idle.longestSilence();
    const source = { url: document.URL };
    const span = spans.open(
      { kind: 'script', name: 'inline script', module: true, runs: 'deferred', source },
      seenAt,
    );
    spans.close(span, { state: 'fulfilled', arrived: seenAt, notBefore: start }, end);
  }

  private onUncaught(event: Event): void {
    // The error may be that of an inline module, which must not then be shown as done.
    if (document.readyState === 'interactive' && !document.currentScript) this.takeInlineModule();
    // Modules are never the current script.
    const script =
      document.currentScript ??
      [...document.scripts].find(
        ({ type, src }) => type === 'module' && src === (event as ErrorEvent).filename,
      );
    if (!(script instanceof HTMLScriptElement) || this.errors.has(script)) return;
    const failure = uncaughtFailure(event);
    if (failure) this.errors.set(script, failure);
  }

  /** Imported modules have no tag, so only their download can be timed. */
  private onResources(entries: PerformanceEntry[]): void {
    for (const entry of entries as PerformanceResourceTiming[]) {
      if (entry.name === OWN_URL) continue;
      if (this.isScript(entry)) this.downloads.push(entry);
      else if (entry.decodedBodySize >= LARGE_FILE && !this.tools.startUp.isOver) {
        this.tools.log.emit({ type: 'large-file', url: entry.name, size: entry.decodedBodySize });
      }
    }
    // Until parsing ends, a download may belong to a tag that is still to come.
    if (document.readyState === 'loading') return;
    for (const download of this.downloads.splice(0)) {
      const { name: url, startTime, responseEnd, responseStatus } = download;
      if (this.taggedUrls.has(url) || [...document.scripts].some(({ src }) => src === url)) continue;
      const span = this.tools.spans.open(
        { kind: 'script', name: 'module', detail: url, module: true, runs: 'imported', source: { url } },
        startTime,
      );
      this.tools.spans.close(
        span,
        { ...answered(responseStatus), ...describeDownload(download) },
        responseEnd,
      );
      later(
        this.tools.patcher.guarded(() => this.onBoundary({ url })),
        MODULE_RUN_WAIT,
      );
    }
  }
}
