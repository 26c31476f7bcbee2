// Which file a piece of code is in, what that file is called, and whether it holds the sketch.
import type { SourceLocation } from '../../trace/events.ts';
import { isNamedLikeABundle, isP5File, PACKAGE_PATH } from '../../trace/files/bundle-names.ts';
import type { EventLog } from '../log/event-log.ts';
import { callers } from '../page/call-site.ts';
import { getOwnPropertyNames, isFunction, isObject, ownValue, type PageFunction } from '../page/natives.ts';

// Each costs a comparison of p5 with its earlier self.
const MAX_STATEMENTS = 300;
const MAX_FRAMES = 12;

/** A location, and the run of its file that it belongs to. In a bundle, each statement counts as a file. */
export interface Place {
  source: SourceLocation;
  evaluation: number;
  inline: boolean;
  bundled?: boolean;
  stack?: SourceLocation[];
}

const withoutFragment = (url: string): string => url.replace(/#.*/s, '');
const keyOf = ({ url, line, column }: SourceLocation): string => `${url}:${line}:${column}`;

/** The p5.js web editor turns each file into a blob, and lists their paths in `window.objectUrls`. */
export function editorPaths(): Map<string, string> {
  const paths = ownValue(window, 'objectUrls');
  const entries = (isObject(paths) ? getOwnPropertyNames(paths) : []).map((url) => [
    url,
    ownValue(paths, url),
  ]);
  return new Map(entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string'));
}

export class PageFiles {
  private readonly byElement = new WeakMap<object, number>();
  private readonly byUrl = new Map<string, number>();
  private readonly functions = new Map<string, WeakRef<PageFunction>>();
  private readonly bundles = new Set<string>();
  private readonly byStatement = new Map<string, number>();

  constructor(private readonly log: EventLog) {}

  placeOf(source: SourceLocation, script: unknown = document.currentScript): Place {
    const url = withoutFragment(source.url);
    const element = script instanceof HTMLScriptElement ? script : undefined;
    const inline = url === withoutFragment(document.URL);
    const running =
      element && (inline ? !element.src : withoutFragment(element.src) === url) ? element : undefined;
    const evaluation = (running ? this.byElement.get(running) : this.byUrl.get(url)) ?? this.log.nextId();
    if (running) this.byElement.set(running, evaluation);
    this.byUrl.set(url, evaluation);
    return { source, evaluation, inline, bundled: (!inline && this.isBundle(source)) || undefined };
  }

  /** Of the page's code that is running. Where the modules of a bundle end is worked out later, outside the page. */
  callerPlace(stack: SourceLocation[] = callers()): Place | undefined {
    const [site] = stack;
    if (!site) return this.currentScriptPlace();
    const place = this.placeOf(site);
    if (!place.bundled) {
      return document.currentScript ? place : { ...place, stack: stack.slice(0, MAX_FRAMES) };
    }

    // With its callers, since one helper may register the hooks of several addons.
    const key = stack.map(keyOf).join();
    if (!this.byStatement.has(key) && this.byStatement.size < MAX_STATEMENTS) {
      this.byStatement.set(key, this.log.nextId());
    }
    const evaluation = this.byStatement.get(key) ?? place.evaluation;
    return { ...place, evaluation, stack: stack.slice(0, MAX_FRAMES) };
  }

  /** A file that holds p5, and is not named like it, is taken for a bundle. */
  noteP5In(url: string): void {
    const path = this.pathOf(url);
    if (!isP5File(path) && !PACKAGE_PATH.test(path) && url !== document.URL) this.bundles.add(url);
  }

  isBundle({ url, column }: SourceLocation): boolean {
    if (!this.bundles.has(url) && url.startsWith(`${window.origin}/`) && isNamedLikeABundle(url, column)) {
      this.bundles.add(url);
    }
    return this.bundles.has(url);
  }

  /** For code that the stack does not place, such as an inline script that another script made. */
  currentScriptPlace(): Place | undefined {
    const script = document.currentScript;
    return script instanceof HTMLScriptElement
      ? this.placeOf({ url: script.src || document.URL })
      : undefined;
  }

  pathOf(url: string): string {
    return editorPaths().get(url) ?? url;
  }

  /** Firefox opens its debugger at a function, not at a line. */
  rememberFunction(source: SourceLocation | undefined, value: unknown): void {
    if (source && isFunction(value)) this.functions.set(keyOf(source), new WeakRef(value));
  }

  functionAt(source: SourceLocation): PageFunction | undefined {
    return this.functions.get(keyOf(source))?.deref();
  }
}
