// A trial order has to be known before the page's first script, and only session storage can be read that early.
// It belongs to one tab, and is removed when the trial or the inspection ends.
import type { Trial } from '../trace/events.ts';

const KEY_PREFIX = 'p5-addon-inspector:trial:';

/** Each Play in the web editor has a new blob address, and is the same sketch. */
function key(): string {
  return KEY_PREFIX + (location.protocol === 'blob:' ? 'blob' : location.pathname);
}

const isTexts = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

export function readTrial(): Trial | undefined {
  try {
    const { hooks, scripts } = JSON.parse(sessionStorage.getItem(key()) ?? '{}') as Record<string, unknown>;
    return Array.isArray(hooks) && hooks.every(isTexts) && isTexts(scripts) ? { hooks, scripts } : undefined;
  } catch {
    return undefined;
  }
}

/** Returns false in a frame that has no storage, such as a fully sandboxed one. */
export function storeTrial(trial: Trial | undefined): boolean {
  try {
    if (trial) sessionStorage.setItem(key(), JSON.stringify(trial));
    else {
      for (const name of Object.keys(sessionStorage)) {
        if (name.startsWith(KEY_PREFIX)) sessionStorage.removeItem(name);
      }
    }
    return true;
  } catch {
    return false;
  }
}
