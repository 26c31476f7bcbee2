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

/** For a tag that stands in for one of the parser's. */
export function keepInOrder(script: HTMLScriptElement): void {
  keptInOrder.add(script);
}
