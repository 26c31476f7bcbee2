const RUNNABLE_TYPE = /^(|module|(text|application)\/(x-)?(java|ecma)script)$/i;

const keptInOrder = new WeakSet<object>();

export function isRunnable(script: HTMLScriptElement): boolean {
  return !script.noModule && RUNNABLE_TYPE.test(script.type.trim());
}

/** Whether the tag runs where it stands, before the ones below it. */
export function runsInOrder(script: HTMLScriptElement): boolean {
  return (
    keptInOrder.has(script) ||
    (document.readyState === 'loading' && !script.async && !script.defer && script.type !== 'module')
  );
}

/** Nothing for a script that runs where it stands. */
export function whenItRuns(script: HTMLScriptElement): 'deferred' | 'async' | undefined {
  if (!script.src || runsInOrder(script)) return undefined;
  return script.async ? 'async' : 'deferred';
}

/** For a tag that stands in for one of the parser's. */
export function keepInOrder(script: HTMLScriptElement): void {
  keptInOrder.add(script);
}
