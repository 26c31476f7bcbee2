// An addon above p5's tag often skips itself without a sound, and nothing harmless can hear it ask for `p5`.
// So once p5 has arrived, the text of the scripts that ran before it is read.
import { now } from '../page/natives.ts';
import type { Undo } from '../page/patcher.ts';
import type { FinishedScript, Tools } from '../scripts/tools.ts';
import { globalP5 } from './p5-shape.ts';

const MAX_SCRIPTS = 30;
const USES: [pattern: RegExp, api: string][] = [
  [/\.registerAddon\b/, 'registerAddon'],
  [/\.register(Preload)?Method\b/, 'registerMethod'],
  [/\bp5\??\.(\w+\.)?prototype(\.[\w$]+\s*=(?!=)|\s*,)/, 'prototype'],
];
const NAMES_P5 = /\btypeof\s+p5\b|\b(window|globalThis|self)\??\.p5\b|\bp5\??\.(prototype|registerAddon)\b/;
const nativeFetch = window.fetch.bind(window);

type Needs = Pick<Tools, 'log' | 'patcher' | 'scriptBoundary'> & { copies: readonly unknown[] };

export function watchEarlyScripts(tools: Needs): Undo {
  const scripts: FinishedScript[] = [];
  const stop = tools.scriptBoundary.on((script) => {
    if (globalP5()) {
      stop();
      readAll(tools, scripts.splice(0));
    } else if (script && !tools.copies.length && scripts.length < MAX_SCRIPTS) scripts.push(script);
  });
  return stop;
}

function readAll({ log, patcher }: Needs, scripts: FinishedScript[]): void {
  const t = now();
  for (const { url, element, span } of scripts) {
    const report = patcher.guarded((text: string) => {
      const apis = NAMES_P5.test(text)
        ? USES.filter(([pattern]) => pattern.test(text)).map(([, api]) => api)
        : [];
      if (apis.length && span !== undefined) log.emit({ type: 'early-script', span, apis }, t);
    });
    if (element && !element.src) report(element.text);
    else if (isWorthReading(url)) void readText(url).then(report);
  }
}

/** Another site's script is asked for again only if it looks like an addon: it could be anything, such as a tracker. */
function isWorthReading(url: string): boolean {
  const { origin, pathname } = new URL(url);
  return origin === window.origin || /p5/i.test(pathname);
}

async function readText(url: string): Promise<string> {
  try {
    return await (await nativeFetch(url, { cache: 'force-cache' })).text();
  } catch {
    return '';
  }
}
